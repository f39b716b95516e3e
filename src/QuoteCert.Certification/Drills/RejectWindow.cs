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

    // How long after a grace period the client went on offending, at most.
    private TimeSpan? _late;

    public RejectWindow(DrillContext context, FindingKind kind, RejectAllowance allowance)
    {
        (_context, _kind, _allowance) = (context, kind, allowance);
        _start = _lastAt = context.Elapsed;
        _firstMark = _latestMark = context.Mark();
    }

    public bool WasIgnored => _late is not null;

    private bool HasPaused => _context.Elapsed - _lastAt >= Pause;

    private bool IsHopeless => _late >= DeliveryMark.LongestLag;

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
        if (_allowance.MayRetry && HasPaused)
        {
            _stoppedAt ??= _lastAt;
            (_latestMark, _knowing) = (_context.Mark(), 0);
        }

        (_lastAt, _rejected) = (_context.Elapsed, _rejected + 1);
        var knownFor = _latestMark.KnownFor;
        if (_latestMark.IsKnown && ++_knowing > _allowance.Spare + (_allowance.PerSecond * knownFor.TotalSeconds))
        {
            _late = _late > knownFor ? _late : knownFor;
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
            () => HasPaused || (WasIgnored ? IsHopeless : _latestMark.KnownFor >= hold), _context.Timeout);
        Summarize(hasStopped: HasPaused);
    }

    /// <summary>Lasts until the client has ended the rejects itself, or has had the timeout in which to.</summary>
    public async Task HoldUntilAsync(Func<bool> hasEnded)
    {
        await _context.UntilAsync(() => hasEnded() || _firstMark.KnownAt is not null, TimeSpan.MaxValue);
        await _context.UntilAsync(() => hasEnded() || IsHopeless, _context.Timeout);
        Summarize(hasStopped: hasEnded() || _context.Elapsed - _lastAt >= DeliveryMark.LongestLag);
    }

    private void Summarize(bool hasStopped)
    {
        if (_late is not { } late)
        {
            var did = $"The client had {Messages(_rejected)} rejected, in flight or trying again. It paused";
            _context.Log.ClientTook(Reaction.Stop, (_stoppedAt ?? _lastAt) - _start, did);
        }
        else if (hasStopped && !IsHopeless)
        {
            _context.Log.AdviseGrace(_context.Log.Current, _kind, late);
        }
    }

    private static string Messages(long count) => count == 1 ? "1 message" : $"{count:N0} messages";
}
