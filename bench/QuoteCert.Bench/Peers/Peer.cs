namespace QuoteCert.Bench;

/// <summary>Something that takes quotes on a port.</summary>
internal sealed record Peer(string Name, int Port, BenchMarket Market, Child Process) : IDisposable
{
    public bool SpeaksILink3 { get; init; }

    /// <summary>Readies a session for a logon at sequence number 1.</summary>
    public Action<int>? StartNewWeek { get; init; }

    public IWire WireFor(int session) => SpeaksILink3 ? new ILink3Wire(session) : new ILink2Wire(Market, session);

    public Link Connect(int session, IWire wire)
    {
        StartNewWeek?.Invoke(session);
        return new Link(Port, wire);
    }

    public void Dispose() => Process.Dispose();
}
