namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>What one connection needs from the venue. Until it is established, it belongs to no session.</summary>
public interface IFixpTransport
{
    /// <summary>Whether a replay may go on. Live messages are sent regardless.</summary>
    bool HasRoom { get; }

    void Send(ReadOnlySpan<byte> frame);

    /// <summary>Ends the connection once what has been sent has gone.</summary>
    void Close(string reason);

    FixpSession? FindSession(string session, string firm);

    /// <summary>The connection was rejected before it was established. Nothing else records these two.</summary>
    /// <param name="claimed">The session that it named, if there is one.</param>
    /// <param name="request">Empty if it was rejected for sending nothing.</param>
    void OnLogonRejected(FixpSession? claimed, ReadOnlySpan<byte> request, ReadOnlySpan<byte> reply, string reason);
}

/// <summary>Keeps a session's messages, so that the session itself holds nothing for each one.</summary>
public interface IFixpStore
{
    /// <summary>Called before the frame is acted on.</summary>
    /// <param name="seqNum">Null for a session message, or a frame that cannot be read.</param>
    void RecordReceived(ReadOnlySpan<byte> frame, uint? seqNum = null);

    /// <param name="number">Given for the first sending of a business message.</param>
    void RecordSent(ReadOnlySpan<byte> frame, FixpNumber? number, bool transmitted);

    /// <summary>The frame need only stay valid until the next call.</summary>
    bool TryFindSent(FixpNumber number, out ReadOnlySpan<byte> frame);

    /// <summary>The session's <see cref="FixpSession.History"/> has changed, or its numbers with no message.</summary>
    void RecordState();
}

/// <summary>The venue above a session.</summary>
public interface IFixpApplication
{
    /// <summary>Whether the session is logged on, over this protocol or any other.</summary>
    bool IsLoggedOn { get; }

    /// <summary>Those that it need not be told of again, which must include each that it has just been told.</summary>
    SchemaWarningKinds KnownWarnings { get; }

    /// <summary>The decoded secret of one of the session's access keys.</summary>
    byte[]? FindSecret(string accessKeyId);

    /// <summary>An Establish has passed every check, and is about to be answered.</summary>
    void OnEstablishing(IFixpTransport transport);

    void OnEstablished(uint nextSeqNo, string accessKeyId);

    /// <summary>The link is gone already, so whatever is sent now waits for the next one.</summary>
    void OnEnded(bool loggedOut, string reason);

    /// <summary>Anything but a session message, in sequence. Its root block is whole; its groups may not be.</summary>
    void OnBusinessMessage(in SbeMessage message);

    void OnSequence(bool answersProbe, bool isProbe);

    /// <param name="to">Null for all that remain.</param>
    void OnRetransmitRequest(FixpNumber from, uint? to, string? rejection);

    void OnReplayed(FixpNumber from, uint to, bool paused);

    void OnNotApplied(uint from);

    void OnSkippedAhead(uint next);

    /// <summary>A message broke a rule of the session, which is about to be terminated for it.</summary>
    void OnViolation(string reason);

    void OnSchemaWarning(SchemaWarning warning);

    /// <summary>Messages that were asked for are no longer in the store, and a Sequence went in their place.</summary>
    void OnAgedOut(FixpNumber from, uint to);
}

public readonly record struct FixpNumber(ulong Uuid, uint SeqNum);

/// <summary>What a session must remember for a week besides its numbers. It is stored by these names.</summary>
/// <param name="NegotiatedUuid">The latest one negotiated. It becomes current when it is established.</param>
/// <param name="LastLogonTime">The latest RequestTimestamp accepted, which stops a logon from being replayed.</param>
/// <param name="Earlier">The last message under each earlier UUID that had any, oldest first.</param>
/// <param name="NegotiatedAt">The RequestTimestamp of the latest Negotiate, or zero if that is not known.</param>
public sealed record FixpHistory(
    ulong NegotiatedUuid, ulong LastLogonTime, IReadOnlyList<FixpNumber> Earlier, ulong NegotiatedAt = 0);

public sealed record FixpLimits(TimeSpan LogonTimeout, TimeSpan ShortestKeepAlive)
{
    public const uint LargestSeqNum = 999_999_999;
    public const int MostMessagesPerReplay = 2_500;
    public const int MostEarlierUuids = 256;

    public static TimeSpan LongestKeepAlive { get; } = TimeSpan.FromSeconds(60);

    public static TimeSpan ClockTolerance { get; } = TimeSpan.FromSeconds(5);
}
