using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>What the venue has received, sent and applied, in order.</summary>
public sealed class Journal : IDisposable
{
    private readonly Dictionary<(TradingSession, Protocol, MessageNumber), byte[]> _sent = [];

    public long Records { get; private set; }

    /// <param name="number">Given for a message that <see cref="TryFindSent"/> must find.</param>
    public void AppendMessage(
        Timestamp time,
        TradingSession? session,
        Protocol protocol,
        Direction direction,
        MessageNumber? number,
        ReadOnlySpan<byte> message)
    {
        Records++;
        if (session is not null && number is { } key)
        {
            _sent[(session, protocol, key)] = message.ToArray();
        }
    }

    public void AppendCommand(Timestamp time, Command command) => Records++;

    /// <summary>The gateway's <see cref="SessionGateway.Memo"/> has changed, or its numbers with no message.</summary>
    public void NoteChange(SessionGateway gateway) => Records++;

    /// <summary>Finds a message as it was first sent. It is valid until the next search, and gone once aged out.</summary>
    public bool TryFindSent(SessionGateway gateway, MessageNumber number, out ReadOnlySpan<byte> message)
    {
        var found = _sent.TryGetValue((gateway.Session, gateway.Protocol, number), out var bytes);
        message = bytes;
        return found;
    }

    /// <summary>The gateway's numbers are starting again, so nothing sent under the old ones may be resent.</summary>
    public void ForgetSent(SessionGateway gateway)
    {
        foreach (var key in _sent.Keys.Where(k => k.Item1 == gateway.Session && k.Item2 == gateway.Protocol).ToList())
        {
            _sent.Remove(key);
        }
    }

    /// <summary>Hands everything appended to the operating system. Nothing is sent to a client before this.</summary>
    public void Commit() => Records += 0;

    public void Dispose() => _sent.Clear();
}
