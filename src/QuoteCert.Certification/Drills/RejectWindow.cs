using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Certification.Drills;

/// <summary>What a client that knows it is being rejected may still send.</summary>
/// <param name="Spare">How many messages pass.</param>
/// <param name="PerSecond">How many more pass for each second that it has known.</param>
/// <param name="MayRetry">It cannot know when the rejects end, so the count starts again after a pause.</param>
internal sealed record RejectAllowance(long Spare, double PerSecond, bool MayRetry)
{
    public static RejectAllowance None { get; } = new(0, 0, MayRetry: false);
}

/// <summary>
/// Counts the client's rejected messages from now on. Those that were in flight are not held against it.
/// </summary>
internal sealed class RejectWindow
{
    // A second, less what timers and networks may take off it.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(750);

    private readonly DrillContext _context;
    private readonly FindingKind _kind;
    private readonly RejectAllowance _allowance;
    private readonly TimeSpan _start;
    private readonly DeliveryMark _firstMark;
    private DeliveryMark _latestMark;
    private TimeSpan _lastAt;
    private TimeSpan? _stoppedAt;
    private long _rejected;
    private long _knowing;

    public RejectWindow(DrillContext context, FindingKind kind, RejectAllowance allowance)
    {
        (_context, _kind, _allowance) = (context, kind, allowance);
        _start = _lastAt = context.Elapsed;
        _firstMark = _latestMark = context.Mark();
    }

    public bool WasIgnored { get; private set; }

    public void CountQuotes(InstrumentGroup group, Func<bool> isRejecting) =>
        _context.Listen<AnsweredQuote>((sent, message) =>
        {
            if (isRejecting() && sent.Quotes(group))
            {
                Count(message);
            }
        });

    public void Count(WireMessage? message)
    {
        if (_allowance.MayRetry && _context.Elapsed - _lastAt >= Pause)
        {
            _stoppedAt ??= _lastAt;
            (_latestMark, _knowing) = (_context.Mark(), 0);
        }

        (_lastAt, _rejected) = (_context.Elapsed, _rejected + 1);
        var knownFor = _latestMark.KnownFor;
        if (_latestMark.IsKnown && ++_knowing > _allowance.Spare + (_allowance.PerSecond * knownFor.TotalSeconds))
        {
            WasIgnored = true;
            var actual = $"{Messages(_knowing)} in the {knownFor.TotalMilliseconds:#,0} ms after its grace period";
            _context.Raise(_kind, actual, message);
        }
    }

    /// <summary>
    /// Lasts until the client has known for a while, and any retry that it has begun can be judged.
    /// </summary>
    public async Task HoldAsync(TimeSpan hold)
    {
        await _context.DeliveredAsync(_firstMark, hold);
        await _context.UntilAsync(
            () => WasIgnored || _context.Elapsed - _lastAt >= Pause || _latestMark.KnownFor >= hold, _context.Timeout);
    }

    public void Summarize()
    {
        if (!WasIgnored)
        {
            var did = $"The client had {Messages(_rejected)} rejected, in flight or trying again. It paused";
            _context.Log.ClientTook(Reaction.Stop, (_stoppedAt ?? _lastAt) - _start, did);
        }
    }

    private static string Messages(long count) => count == 1 ? "1 message" : $"{count:N0} messages";
}
