using QuoteCert.Fix.Definitions;

namespace QuoteCert.Fix.Sessions;

/// <summary>Something that happened in the session layer.</summary>
public abstract record FixSessionEvent
{
    /// <param name="KeyId">The access key that signed the Logon, if one did.</param>
    public sealed record LoggedOn(long Number, string? KeyId) : FixSessionEvent;

    /// <param name="Graceful">Whether it was an orderly logout, rather than a fault or a lost link.</param>
    public sealed record Ended(bool Graceful, string Reason) : FixSessionEvent;

    /// <param name="AnswersProbe">Whether it repeats the ID of the venue's outstanding Test Request.</param>
    public sealed record HeartbeatReceived(bool AnswersProbe) : FixSessionEvent;

    public sealed record TestRequestReceived : FixSessionEvent;

    /// <summary>The client asked for messages. <paramref name="Last"/> is zero for an open end.</summary>
    public sealed record ResendRequested(long First, long Last, string? Rejection, bool IsPossDup = false)
        : FixSessionEvent;

    /// <summary>A resend has finished, or been paused, at <paramref name="Last"/>.</summary>
    /// <param name="Lost">How many messages were gap-filled because the store no longer has them.</param>
    public sealed record Resent(long First, long Last, long Lost, bool Paused) : FixSessionEvent;

    /// <summary>The venue asked the client for what it missed.</summary>
    public sealed record GapFound(long Expected) : FixSessionEvent;

    public sealed record SequenceResetReceived(long NewNumber) : FixSessionEvent;

    public sealed record Rejected(FixFault Fault) : FixSessionEvent;

    /// <summary>The client rejected one of the venue's messages.</summary>
    public sealed record RejectReceived(string Text) : FixSessionEvent;
}
