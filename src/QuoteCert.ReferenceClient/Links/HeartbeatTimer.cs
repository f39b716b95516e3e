namespace QuoteCert.ReferenceClient.Links;

/// <summary>The keep-alive rules, which every protocol shares.</summary>
internal sealed class HeartbeatTimer(TimeSpan interval, TimeSpan start)
{
    // Early, so that the heartbeat is there before the venue's timer runs out.
    private const double SendAfter = 0.6;

    // The venue's heartbeat is given time for its journey.
    private const double ProbeAfter = 1.2;

    private TimeSpan _lastSent = start;
    private TimeSpan _lastReceived = start;
    private TimeSpan? _probed;

    public void Sent(TimeSpan now) => _lastSent = now;

    public void Received(TimeSpan now) => (_lastReceived, _probed) = (now, null);

    public bool IsHeartbeatDue(TimeSpan now) => now - _lastSent >= interval * SendAfter;

    /// <summary>True once for each silence.</summary>
    public bool TakeProbe(TimeSpan now)
    {
        var isDue = _probed is null && now - _lastReceived >= interval * ProbeAfter;
        _probed = isDue ? now : _probed;
        return isDue;
    }

    public bool HasStopped(TimeSpan now) => now - _probed >= interval * ProbeAfter;
}
