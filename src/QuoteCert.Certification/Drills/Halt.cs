using QuoteCert.Journal.Messages;

namespace QuoteCert.Certification.Drills;

/// <summary>What a client that knows it is being rejected may still send.</summary>
/// <param name="Spare">How many messages pass.</param>
/// <param name="PerSecond">How many more pass for each second that it has known.</param>
/// <param name="MayRetry">It cannot know when the halt ends, so after a pause it starts with a clean slate.</param>
internal sealed record Allowance(long Spare, double PerSecond, bool MayRetry)
{
    public static Allowance None { get; } = new(0, 0, MayRetry: false);
}

/// <summary>
/// Counts what the client sends in vain from now on. Only what it sends knowingly is held against it.
/// </summary>
internal sealed class Halt
{
    // A second, less what timers and networks may take off it.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(750);

    private readonly DrillStage _stage;
    private readonly Offence _offence;
    private readonly Allowance _allowance;
    private readonly Timestamp _start;
    private readonly Notice _firstNotice;
    private Notice _latestNotice;
    private Timestamp _lastAt;
    private Timestamp? _stoppedAt;
    private long _rejected;
    private long _knowing;

    public Halt(DrillStage stage, Offence offence, Allowance allowance)
    {
        (_stage, _offence, _allowance) = (stage, offence, allowance);
        _start = _lastAt = stage.Now;
        _firstNotice = _latestNotice = stage.Note();
    }

    public bool WasIgnored { get; private set; }

    public void CountQuotes(InstrumentGroup group, Func<bool> isHalted) => _stage.Listen<Answered>((sent, message) =>
    {
        if (isHalted() && sent.Quotes(group))
        {
            Count(message);
        }
    });

    public void Count(WireMessage? message)
    {
        if (_allowance.MayRetry && _stage.Now - _lastAt >= Pause)
        {
            _stoppedAt ??= _lastAt;
            (_latestNotice, _knowing) = (_stage.Note(), 0);
        }

        (_lastAt, _rejected) = (_stage.Now, _rejected + 1);
        var knownFor = _latestNotice.KnownFor;
        if (_latestNotice.IsKnown && ++_knowing > _allowance.Spare + (_allowance.PerSecond * knownFor.TotalSeconds))
        {
            WasIgnored = true;
            var actual = $"{Messages(_knowing)} in the {knownFor.TotalMilliseconds:#,0} ms after its grace period";
            _stage.Raise(_offence, actual, message);
        }
    }

    /// <summary>
    /// Lasts until the client has known for a while, and is not in the middle of a try that is unjudged.
    /// </summary>
    public async Task HoldAsync(TimeSpan hold)
    {
        await _stage.SettleAsync(_firstNotice, hold);
        await _stage.UntilAsync(
            () => WasIgnored || _stage.Now - _lastAt >= Pause || _latestNotice.KnownFor >= hold, _stage.Timeout);
    }

    public void Summarize()
    {
        if (!WasIgnored)
        {
            var did = $"The client had {Messages(_rejected)} rejected, in flight or trying again. It paused";
            _stage.Log.ClientTook(Reaction.Stop, (_stoppedAt ?? _lastAt) - _start, did);
        }
    }

    private static string Messages(long count) => count == 1 ? "1 message" : $"{count:N0} messages";
}
