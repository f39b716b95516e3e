using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Certification.Harness.TestContext;

namespace QuoteCert.Certification.Drills;

/// <summary>Follows the recovery of all that the venue has numbered since an earlier moment.</summary>
internal sealed class TimedRecovery
{
    private readonly DrillContext _context;
    private readonly Gap _gap;
    private readonly Recovery _recovery;
    private TimeSpan? _completeAt;
    private StepFailedException? _mistake;

    public TimedRecovery(DrillContext context, SequenceNumbers before)
    {
        _context = context;
        _gap = context.GapSince(before);
        _recovery = new Recovery(_gap);
        context.Listen<SessionEvent>(Follow);
    }

    public async Task JudgeAsync(TimeSpan from)
    {
        if (_gap.From > _gap.To)
        {
            return;
        }

        await _context.UntilAsync(() => _completeAt is not null, _context.Timeout);
        if (_completeAt is { } complete)
        {
            _context.Log.ClientTook(Reaction.Recover, complete - from, $"The client had recovered {_gap}");
        }
        else if (_mistake is { Finding: var finding })
        {
            var (subject, expected, actual, remedy) = finding;
            var kind = FindingKind.GapNotRecovered with { Subject = subject, Expected = expected, Remedy = remedy };
            _context.Raise(kind, actual, _mistake.Offender, finding.Tag);
        }
        else
        {
            var actual = $"{Seconds(_context.Timeout)} without {_recovery.Expected(_context.Terms)}";
            var kind = FindingKind.GapNotRecovered with { Remedy = _recovery.RemedyOn(_context.Session) };
            _context.Raise(kind.Advising(await _context.AwaitLateAsync(() => _completeAt is not null)), actual);
        }
    }

    /// <summary>
    /// A bad request matters only if no good one follows: certification is where requests are judged.
    /// </summary>
    private void Follow(SessionEvent happened, WireMessage? message)
    {
        try
        {
            if (_completeAt is null)
            {
                _recovery.Follow(new Inbound<object>(happened, message), _context.Terms);
                _completeAt = _recovery.IsComplete ? _context.Elapsed : null;
            }
        }
        catch (StepFailedException mistake)
        {
            _mistake = mistake;
        }
    }
}
