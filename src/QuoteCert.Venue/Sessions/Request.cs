using QuoteCert.Journal.Messages;

namespace QuoteCert.Venue.Sessions;

/// <summary>
/// One message from a client, and all that came of it. A session that nobody observes refills one request for every
/// message, so that the quote path allocates nothing. An observed session makes a new one each time, which may be kept.
/// </summary>
public abstract class Request
{
    private List<Outbound<IParticipantEvent>>? _events;

    /// <summary>Kept only while the session is observed.</summary>
    public WireMessage? Message { get; private set; }

    /// <summary>Tag 34 or SeqNum. Null for a message that has none.</summary>
    public long? Sequence { get; private set; }

    /// <summary>As the client sent it. Null for a message that did not reach the engine.</summary>
    public ClientCommand? Command { get; internal set; }

    /// <summary>What the command caused for its own participant. Kept only while the session is observed.</summary>
    public IReadOnlyList<Outbound<IParticipantEvent>> Events => _events ?? [];

    internal virtual void Refill(WireMessage? message, long? sequence) =>
        (Message, Sequence, Command) = (message, sequence, null);

    internal void Add(Outbound<IParticipantEvent> report) => (_events ??= []).Add(report);
}

/// <typeparam name="TEcho">The fields that a reply repeats, though the engine has no use for them.</typeparam>
public sealed class Request<TEcho> : Request
    where TEcho : struct
{
    /// <summary>Empty until the message has been read.</summary>
    public TEcho Echo { get; set; }

    internal override void Refill(WireMessage? message, long? sequence)
    {
        base.Refill(message, sequence);
        Echo = default;
    }
}

/// <summary>An engine event, with the message that tells the client of it.</summary>
/// <param name="Message">Null if the protocol sends none for it.</param>
/// <param name="Number">That of the session's latest message once the event had been sent.</param>
public sealed record Outbound<T>(T What, WireMessage? Message, MessageNumber Number);
