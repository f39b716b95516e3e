using QuoteCert.Engine;
using QuoteCert.Venue;

namespace QuoteCert.Certification;

/// <summary>
/// Counts what the client sends in vain from now on. Only what it sends knowingly is held against it.
/// </summary>
/// <param name="spare">How many such messages pass.</param>
/// <param name="perSecond">How many more pass for each second that it has known.</param>
internal sealed class Halt(DrillStage stage, Offence offence, long spare, double perSecond)
{
    private readonly Timestamp _start = stage.Now;
    private Timestamp _lastAt = stage.Now;
    private long _inFlight;
    private long _knowing;

    public Notice Notice { get; } = stage.Note();

    public bool WasIgnored { get; private set; }

    public void CountQuotes(InstrumentGroup group, Func<bool> isHalted) => stage.Listen<Answered>((answered, message) =>
    {
        if (isHalted() && answered.Quotes(group))
        {
            Count(message);
        }
    });

    public void Count(WireMessage? message)
    {
        if (!Notice.IsKnown)
        {
            (_inFlight, _lastAt) = (_inFlight + 1, stage.Now);
        }
        else if (++_knowing > spare + (perSecond * Notice.KnownFor.TotalSeconds))
        {
            WasIgnored = true;
            var actual =
                $"{Messages(_knowing)} within {Notice.KnownFor.TotalMilliseconds:#,0} ms of the grace period's end";
            stage.Raise(offence, actual, message);
        }
    }

    public void Summarize()
    {
        if (!WasIgnored)
        {
            var tries = _knowing == 0 ? "" : $" and {Messages(_knowing)} later to try again";
            var did = $"With {Messages(_inFlight)} refused in flight{tries}, the client stopped";
            stage.Log.ClientTook(Reaction.Stop, _lastAt - _start, did);
        }
    }

    private static string Messages(long count) => count == 1 ? "1 message" : $"{count:N0} messages";
}
