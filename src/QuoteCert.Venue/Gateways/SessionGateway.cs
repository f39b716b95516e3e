using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>
/// One session's end of one protocol: it turns messages into commands, and the session's events into messages. It
/// outlives connections, so what happens while the client is away is numbered and stored for a resend.
/// </summary>
public abstract class SessionGateway(TradingSession session, Protocol protocol) : EngineListener
{
    public TradingSession Session { get; } = session;

    public Protocol Protocol { get; } = protocol;

    public abstract SequenceNumbers Numbers { get; }

    /// <summary>The interval that the client chose at logon.</summary>
    public abstract TimeSpan HeartbeatInterval { get; }

    /// <summary>What must survive a restart besides <see cref="Numbers"/>, as JSON.</summary>
    public virtual string? Memo => null;

    /// <summary>While set, application messages are numbered and stored but not transmitted, as if lost.</summary>
    public abstract bool Withholding { get; set; }

    /// <summary>While set, the venue sends no heartbeat, answers no probe and lets no silence end the link.</summary>
    public abstract bool Silent { get; set; }

    /// <summary>While set, a replay stops after this many messages, and live ones overtake the rest.</summary>
    public abstract int? PauseReplayAfter { get; set; }

    /// <summary>Takes up where a stopped venue left off.</summary>
    public abstract void Restore(SequenceNumbers numbers, string? memo);

    /// <summary>Returns to the start of the week. There is no connection when this is called.</summary>
    public abstract void Reset();

    /// <summary>Drops the link without a word. The session knows of it by the time this returns.</summary>
    public abstract void Disconnect(string reason);

    /// <summary>Sends a Logout or Terminate and ends the link. The session knows of it on return.</summary>
    public abstract void LogOut(string reason);

    /// <summary>Asks the client for a sign of life: a Test Request, or a Sequence marked as lapsed.</summary>
    public abstract void SendProbe();

    /// <summary>Sends a Heartbeat or Sequence, which shows the client the next number.</summary>
    public abstract void SendKeepAlive();

    /// <summary>Acts as if the client's latest numbered messages were lost, so that its next reveals a gap.</summary>
    public abstract void ForgetReceived(int count);
}

/// <param name="Uuid">The iLink 3 UUID that the numbers count under; zero on FIX.</param>
public readonly record struct SequenceNumbers(ulong Uuid, int NextInbound, int NextOutbound);

/// <summary>Where an outbound message stands in its session's numbering.</summary>
public readonly record struct MessageNumber(ulong Uuid, int Sequence);
