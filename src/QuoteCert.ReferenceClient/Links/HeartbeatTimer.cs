namespace QuoteCert.ReferenceClient.Links;

/// <summary>The keep-alive rules, which every protocol shares.</summary>
internal sealed class HeartbeatTimer(TimeSpan interval, DateTimeOffset start)
{
    // Early, so that the heartbeat is there before the venue's timer runs out.
    private const double SendAfter = 0.6;

    // The venue's heartbeat is given time for its journey.
    private const double ProbeAfter = 1.2;

    private DateTimeOffset _lastSent = start;
    private DateTimeOffset _lastReceived = start;
    private DateTimeOffset? _probed;

    public void Sent(DateTimeOffset now) => _lastSent = now;

    public void Received(DateTimeOffset now) => (_lastReceived, _probed) = (now, null);

    public bool IsHeartbeatDue(DateTimeOffset now) => now - _lastSent >= interval * SendAfter;

    /// <summary>True once for each silence.</summary>
    public bool TakeProbe(DateTimeOffset now)
    {
        var isDue = _probed is null && now - _lastReceived >= interval * ProbeAfter;
        _probed = isDue ? now : _probed;
        return isDue;
    }

    public bool HasStopped(DateTimeOffset now) => now - _probed >= interval * ProbeAfter;
}
