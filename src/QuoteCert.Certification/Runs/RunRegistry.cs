using System.Security.Cryptography;
using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Drills;
using QuoteCert.Venue;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Runs;

/// <summary>The runs in use, on the venue's thread. The rest wait in the history until they are asked for.</summary>
internal sealed class RunRegistry : IVenueTask, IDisposable
{
    private const int MaxIdleRuns = 32;
    private const double MaxTimeoutSeconds = 7 * 24 * 3600;

    private readonly Exchange _exchange;
    private readonly Participants _participants;
    private readonly Action<string> _onChange;
    private readonly List<Run> _runs = [];

    public RunRegistry(Exchange exchange, Participants participants, Action<string> onChange)
    {
        (_exchange, _participants, _onChange) = (exchange, participants, onChange);
        History = new History(exchange.Settings.DataFolder);
        try
        {
            EndWhatWasCutShort();
        }
        catch
        {
            History.Dispose();
            throw;
        }
    }

    public History History { get; }

    /// <summary>Most recently used last.</summary>
    public IReadOnlyList<Run> Runs => _runs;

    public Run Create(RunRequest request)
    {
        var session = _participants.Find(request.Session) ?? throw new UserException(
            $"There is no session '{request.Session}'. "
            + $"Choose from: {string.Join(", ", _participants.Select(s => s.Name))}.");
        request.Interview.Validate();
        if (request.TimeoutSeconds is not (> 0 and <= MaxTimeoutSeconds))
        {
            throw new UserException(
                $"A timeout of {request.TimeoutSeconds} seconds is not possible. Give over 0, and a week at most.");
        }

        var header = new RunView
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            Session = session.Name,
            Protocol = request.Protocol,
            Interview = request.Interview,
            Evidence = request.Evidence,
            Seed = request.Seed ?? Random.Shared.Next(),
            TimeoutSeconds = request.TimeoutSeconds,
            CreatedAt = _exchange.Now.ToDateTimeOffset(),
            Contract = Contracts.View(Contracts.Default(session, request.Interview)),
        };
        History.SaveRun(header);
        return Find(header.Id);
    }

    public Run Find(string id)
    {
        var run = _runs.Find(run => run.Id == id) ?? Load(id);
        _runs.Remove(run);
        _runs.Add(run);
        if (_runs.Count > MaxIdleRuns
            && _runs.Find(other => !other.IsTesting && !other.IsLocked && other != run) is { } stalest)
        {
            _runs.Remove(stalest);
        }

        return run;
    }

    /// <summary>A session is tested by one run at a time, so a run that wants it takes it from any other.</summary>
    public async Task ClaimAsync(Run run)
    {
        if (_participants.Find(run.SessionName)?.Observer is Lookout)
        {
            throw new ConflictException($"{run.SessionName} is in a drill. Let that finish, or stop it.");
        }

        while (_runs.Find(HoldsTheSession) is { } other)
        {
            await other.StopAsync($"Run {run.Id} took over session {run.SessionName}.");
            other.Unlock();
        }

        bool HoldsTheSession(Run other) =>
            other != run && other.SessionName == run.SessionName && (other.IsTesting || other.IsLocked);
    }

    public void Poll() => _runs.ForEach(run => run.Poll());

    public void Flush()
    {
    }

    public void Dispose() => History.Dispose();

    // No lock outlives the venue, so one that is stored is stale.
    private Run Load(string id)
    {
        var header = History.FindRun(id)
            ?? throw new NotFoundException($"There is no run '{id}'. POST /api/runs starts one.");
        return new Run(header with { Locked = false }, History.AttemptsOf(id), _exchange, _participants, History, () => _onChange(id));
    }

    private void EndWhatWasCutShort()
    {
        foreach (var (run, test, view, undo) in History.Unfinished())
        {
            undo.Restore(_exchange);
            _exchange.Commit();
            var interrupted = view with
            {
                Status = Status.Failed,
                Interrupted = true,
                Reason = "Interrupted: the venue stopped while the test was running. Start it again.",
            };
            History.SaveAttempt(run, test, interrupted, undo: null);
        }

        Closure.ReopenWhatWasLeft(_exchange);
        foreach (var group in _exchange.Market.Groups.Where(group => _exchange.View.LockHolder(group) is not null))
        {
            _exchange.Apply(new LockGroup(group, Holder: null));
        }
    }
}
