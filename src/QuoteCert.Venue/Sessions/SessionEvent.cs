using QuoteCert.Journal.Messages;

namespace QuoteCert.Venue.Sessions;

/// <summary>Something that happened in a session's own layer, in terms that every protocol shares.</summary>
public abstract record SessionEvent;

/// <summary>Reported once the venue's reply has been sent.</summary>
/// <param name="Sequence">The number that the client started from: the Logon's 34, or Establish's NextSeqNo.</param>
/// <param name="AccessKeyId">Null for a logon by password or without credentials.</param>
/// <param name="Uuid">Zero on FIX.</param>
public sealed record LoggedOn(int Sequence, string? AccessKeyId, ulong Uuid) : SessionEvent;

/// <summary>A logon that named this session was rejected.</summary>
public sealed record LogonRejected(string Reason) : SessionEvent;

/// <param name="LoggedOut">It ended with a Logout or Terminate, the client's own or one for a shutdown.</param>
public sealed record LinkEnded(bool LoggedOut, string Reason) : SessionEvent;

/// <summary>A Heartbeat or Sequence.</summary>
/// <param name="AnswersProbe">It is the answer to the venue's latest probe.</param>
public sealed record KeepAliveReceived(bool AnswersProbe) : SessionEvent;

/// <summary>The client asked for a sign of life: a Test Request, or a Sequence marked as lapsed.</summary>
public sealed record ProbeReceived : SessionEvent;

/// <summary>A Resend Request or RetransmitRequest, reported before it is answered.</summary>
/// <param name="To">The last number asked for; null for all that remain.</param>
/// <param name="Rejection">Why the venue will not serve it.</param>
public sealed record ResendRequested(MessageNumber From, int? To, string? Rejection) : SessionEvent
{
    /// <summary>The client flagged it as a repeat, as iLink 2 allows for as long as a gap stays open.</summary>
    public bool IsFlaggedRepeat { get; init; }
}

/// <summary>A replay has been sent as far as <paramref name="To"/>, and has finished or been paused there.</summary>
public sealed record Replayed(MessageNumber From, int To, bool Paused) : SessionEvent;

/// <summary>The venue saw a gap in the client's numbers, and sent a Resend Request or NotApplied.</summary>
public sealed record GapNoticed(int From) : SessionEvent;

/// <summary>The client moved its numbers on without resending: by Sequence Reset, or by Sequence.</summary>
public sealed record GapFilled(int Next) : SessionEvent;

/// <summary>A message never reached the engine: it was garbled, or drew a session or business reject.</summary>
/// <param name="Tag">The field at fault, if one was.</param>
public sealed record MessageRejected(string Reason, int? Tag = null) : SessionEvent
{
    /// <summary>It was a sound order or other message, of a kind that the exchange has and this venue lacks.</summary>
    public bool IsUnsupportedOrder { get; init; }
}

/// <summary>The client rejected a message of the venue's.</summary>
public sealed record RejectReceived(string Text) : SessionEvent;

/// <summary>The client did something that the venue tolerates, but that its developers should know of.</summary>
public sealed record SessionWarning(string Text) : SessionEvent;
