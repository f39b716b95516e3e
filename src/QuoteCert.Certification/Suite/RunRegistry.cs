using System.Security.Cryptography;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Cases;

namespace QuoteCert.Certification.Suite;

/// <summary>The runs in use, on the venue's thread. The rest wait in the history until they are asked for.</summary>
internal sealed class RunRegistry(TestHarness harness)
{
    private const int MaxIdleRuns = 32;
    private const double MaxTimeoutSeconds = 7 * 24 * 3600;

    // Most recently used last.
    private readonly List<Run> _runs = [];

    /// <summary>Marks the attempts that a crash cut short as interrupted.</summary>
    public async Task RecoverAsync()
    {
        foreach (var (run, test, view) in await harness.History.RunAsync(database => database.UnfinishedAttempts()))
        {
            var ended = Transcript.CutShort(view);
            harness.Save(run, $"{test}/{view.Attempt}", database => database.SaveAttempt(run, test, ended));
        }
    }

    /// <summary>A run that cannot be stored is not created.</summary>
    public async Task<Run> CreateAsync(RunRequest request)
    {
        var participant = harness.Participants.Find(request.Session) ?? throw new UserException(
            $"There is no session '{request.Session}'. "
            + $"Choose from: {string.Join(", ", harness.Participants.Select(s => s.Name))}.");
        request.Interview.Validate();
        if (request.TimeoutSeconds is not (> 0 and <= MaxTimeoutSeconds))
        {
            throw new UserException(
                $"A timeout of {request.TimeoutSeconds} seconds is not possible. Give over 0, and a week at most.");
        }

        var header = new RunView
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            Session = participant.Name,
            Protocol = request.Protocol,
            Interview = request.Interview,
            Evidence = request.Evidence,
            Seed = request.Seed ?? Random.Shared.Next(),
            TimeoutSeconds = request.TimeoutSeconds,
            CreatedAt = harness.Exchange.Now.ToDateTimeOffset(),
            Contract = TestInstruments.View(TestInstruments.Default(participant, request.Interview)),
            Tests =
            [
                .. from test in Catalog.For(request.Protocol)
                   let isMandatory = test.MandatoryIf?.Invoke(request.Interview) ?? false
                   select new TestView { Id = test.Id, Mandatory = isMandatory },
            ],
        };
        await harness.History.RunAsync(database =>
        {
            database.InTransaction(() => database.SaveRun(header));
            return true;
        });
        return await FindAsync(header.Id);
    }

    public async Task<Run> FindAsync(string id)
    {
        var run = _runs.Find(run => run.Id == id) ?? await LoadAsync(id);
        _runs.Remove(run);
        _runs.Add(run);
        if (_runs.Count > MaxIdleRuns
            && _runs.Find(other => other is { IsTesting: false, IsLocked: false, SaveError: null }) is { } oldest
            && oldest != run)
        {
            _runs.Remove(oldest);
        }

        return run;
    }

    /// <summary>A session is tested by one run at a time, so a run that wants it takes it from any other.</summary>
    public async Task ClaimAsync(Run run)
    {
        if (harness.JobOf(run.SessionName) is { } job && !_runs.Exists(other => other.Id == job.Id))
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

    // No lock outlives the venue, so one that is stored is stale.
    private async Task<Run> LoadAsync(string id)
    {
        var (header, attempts) =
            await harness.History.RunAsync(database => (database.FindRun(id), database.AttemptsOf(id)));
        return header is null
            ? throw new NotFoundException($"There is no run '{id}'. POST /api/runs starts one.")
            : _runs.Find(run => run.Id == id)
                ?? new Run(header with { Locked = false, Contract = ContractOf(header) }, attempts, harness);
    }

    // Options expire, and a run may outlast the one that it last used.
    private ContractView ContractOf(RunView run) =>
        run.ClosedAt is null && harness.Participants.Find(run.Session) is { } participant
        && TestInstruments.Nearest(participant.Participant, run) is { } listed
            ? TestInstruments.View(listed)
            : run.Contract;
}
