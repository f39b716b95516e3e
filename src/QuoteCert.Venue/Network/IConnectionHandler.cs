namespace QuoteCert.Venue.Network;

/// <summary>A protocol's side of one connection. Every call is on the venue's thread, between commands.</summary>
public interface IConnectionHandler
{
    /// <summary>
    /// Takes at most one message from the front of the input, so that a test can act between any two. Returns the bytes
    /// used or discarded, or zero to wait for more.
    /// </summary>
    int Receive(ReadOnlySpan<byte> input);

    /// <summary>
    /// The moment for timers, and to go on with a replay. It comes every few milliseconds, and whenever a connection
    /// that had no room has been drained.
    /// </summary>
    void Poll();

    /// <summary>The connection has ended, whoever ended it. This is the last call.</summary>
    void OnClosed(string reason);
}
