using System.Security.Cryptography;
using QuoteCert.Certification.Scripts;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>One drill, from the wait for the client to the verdict. It belongs to the venue's thread.</summary>
internal sealed class Drill
{
    private readonly IReadOnlyList<Exercise> _exercises;
    private readonly DrillLog _log;
    private readonly DrillStage _stage;
    private DrillView _header;

    public Drill(VenueParticipant session, DrillRequest request, Action<string> onChange)
    {
        _header = new DrillView
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            Session = session.Name,
            Protocol = request.Protocol,
            Seed = request.Seed ?? Random.Shared.Next(),
            TimeoutSeconds = request.TimeoutSeconds,
            GraceMs = request.GraceMs,
            Allow = request.Allow,
            FailOn = request.FailOn,
            CreatedAt = session.Exchange.Now.ToDateTimeOffset(),
        };
        _exercises = Exercises.Chosen(request.Tests);
        _log = new DrillLog(session.Exchange, request, _exercises, () => onChange(Id));
        _stage = new DrillStage(session.SessionOn(request.Protocol), request, _log);
        Playing = PlayAsync();
    }

    public string Id => _header.Id;

    public Task Playing { get; }

    public DrillView View => _log.FillIn(_header);

    public void Warn(string warning) => _log.Warn(_log.Pages[0], warning);

    public void Poll()
    {
        if (!Playing.IsCompleted)
        {
            _stage.Poll();
        }
        else if (Playing.IsFaulted)
        {
            Playing.GetAwaiter().GetResult();
        }
    }

    public Task StopAsync(string reason)
    {
        _stage.Interrupt(reason);
        return Playing;
    }

    private async Task PlayAsync()
    {
        _stage.Session.Observer = _stage.Observer;
        _log.Begin(_log.Habits);
        foreach (var (exercise, page) in _exercises.Zip(_log.Pages))
        {
            var notRun = _log.Current.View.Interrupted ? "The drill was interrupted."
                : _stage.ClientStayedOut && _stage.Resting == 0 ? Skip()
                : await PlayAsync(exercise, page);
            _log.End(page, notRun);
        }

        _stage.Session.Observer = null;
        _header = _header with { EndedAt = _stage.Now.ToDateTimeOffset() };
        _log.End(_log.Habits, _stage.Pace.Messages == 0 ? "The client sent no Mass Quote." : null);
    }

    /// <summary>A client that leaves at its first trade would otherwise pass by missing all that is hard.</summary>
    private string Skip()
    {
        if (_stage.StayedOutAfterATrade && !_log.HasFound(Offence.NoQuotes))
        {
            _log.Raise(_log.Habits, Offence.NoQuotes, "none at all after a trade, so the later tests could not be run");
        }

        return "The client was no longer quoting.";
    }

    /// <summary>Returns why the test could not be carried out, or null if it was.</summary>
    private async Task<string?> PlayAsync(Exercise exercise, DrillLog.Page page)
    {
        _log.Begin(page);
        _stage.BeginTest(Seeds.Derive(_header.Seed, exercise.Test.Id));
        try
        {
            if (exercise != _exercises[0] && !await _stage.UntilAsync(() => _stage.Resting > 0, _stage.Timeout))
            {
                _stage.StayedOut(Offence.NoQuotes, $"no quote resting for {DrillStage.Seconds(_stage.Timeout)}");
                return "The client was no longer quoting.";
            }

            _stage.ClientStayedOut = false;
            await exercise.Play(_stage);
        }
        catch (NotRunException obstacle)
        {
            return obstacle.Message;
        }
        catch (OperationCanceledException interruption)
        {
            _log.Interrupt(interruption.Message);
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // A test that meets something it did not foresee must cost one drill, not the venue.
            _log.Interrupt($"A fault in QuoteCert. Please report it: {fault.Message}");
        }

        return null;
    }
}
