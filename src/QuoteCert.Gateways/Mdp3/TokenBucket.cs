using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>A token bucket: so many a second, of which only a short time's worth can be saved up.</summary>
internal sealed class TokenBucket(int perSecond, TimeSpan savesFor)
{
    private readonly double _most = Math.Max(1, perSecond * savesFor.TotalSeconds);

    // It starts full.
    private double _saved = Math.Max(1, perSecond * savesFor.TotalSeconds);
    private TimeSpan _countedAt;

    public bool TryTake(int count, TimeSpan now)
    {
        if (now != _countedAt)
        {
            _saved = Math.Min(_most, _saved + ((now - _countedAt).TotalSeconds * perSecond));
            _countedAt = now;
        }

        if (_saved < count)
        {
            return false;
        }

        _saved -= count;
        return true;
    }

    /// <summary>The pace of a loop, in packets. It saves little, so as not to overrun a listener's buffer.</summary>
    public static TokenBucket ForLoop(FeedSettings settings) =>
        new(settings.LoopPacketsPerSecond, TimeSpan.FromMilliseconds(50));
}
