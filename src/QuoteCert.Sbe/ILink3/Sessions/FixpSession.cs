using System.Runtime.InteropServices;
using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>
/// The venue's side of one session for a week: its UUIDs and numbers. It outlives connections, and numbers and stores
/// business messages whether or not one is there. Until the first logon, the UUID is zero.
/// </summary>
public sealed class FixpSession(IFixpApplication application, IFixpStore store)
{
    private const int LogonTimesKept = 256;

    // Those before the last. A clock that is set back passes through these times again.
    private readonly Queue<ulong> _earlierLogonTimes = [];

    public ulong Uuid { get; private set; }

    public uint NextInbound { get; internal set; } = 1;

    public uint NextOutbound { get; private set; } = 1;

    public FixpHistory History { get; private set; } = new(0, 0, []);

    /// <summary>The interval of the latest Establish.</summary>
    public TimeSpan KeepAliveInterval { get; private set; }

    /// <summary>While set, business messages are numbered and stored but not transmitted.</summary>
    public bool Withholding { get; set; }

    /// <summary>While set, no Sequence is sent unless asked for here, and no silence ends the link.</summary>
    public bool Silent { get; set; }

    /// <summary>While set, a replay stops after this many messages.</summary>
    public int? PauseReplayAfter { get; set; }

    internal IFixpApplication Application => application;

    internal IFixpStore Store => store;

    internal FixpLink? Link { get; set; }

    /// <summary>The last business message under a UUID before the current one; zeros if there was none.</summary>
    internal FixpNumber Previous => History.Earlier is [.., var last] ? last : default;

    /// <summary>The last business message under any UUID.</summary>
    internal FixpNumber Latest => NextOutbound > 1 ? new FixpNumber(Uuid, NextOutbound - 1) : Previous;

    /// <summary>Fills in a business message's SeqNum, UUID and SendingTimeEpoch, stores it and sends it.</summary>
    public void Send(Span<byte> frame, FixpTime now)
    {
        var number = new FixpNumber(Uuid, NextOutbound++);
        Stamp(frame, Tags.SeqNum, number.SeqNum);
        Stamp(frame, Tags.Uuid, number.Uuid);
        Stamp(frame, Tags.SendingTimeEpoch, now.UnixNanos);

        var link = Withholding ? null : Link;
        store.RecordSent(frame, number, transmitted: link is not null);
        link?.Transmit(frame, now);
    }

    /// <summary>Sends a business message again under its own number, with PossRetransFlag set.</summary>
    public void SendDuplicate(ReadOnlySpan<byte> sent, FixpTime now)
    {
        var frame = sent.ToArray();
        Stamp(frame, Tags.PossRetransFlag, BooleanFlag.True);
        Link?.SendFrame(frame, now);
    }

    /// <summary>Sends a Sequence. One marked as lapsed asks for another in return.</summary>
    public void SendSequence(bool lapsed, FixpTime now) => Link?.SendSequence(lapsed, now);

    public void Terminate(Termination termination, FixpTime now) =>
        Link?.Terminate(termination, requestTime: now.UnixNanos, now);

    /// <summary>Ends the link without a word.</summary>
    public void Disconnect(string reason) => Link?.End(loggedOut: false, reason);

    /// <summary>Acts as if the client's latest business messages had never come.</summary>
    public void ForgetReceived(int count)
    {
        NextInbound = (uint)Math.Max(1, NextInbound - count);
        store.RecordState();
    }

    public void Restore(ulong uuid, uint nextInbound, uint nextOutbound, FixpHistory history) =>
        (Uuid, NextInbound, NextOutbound, History) = (uuid, nextInbound, nextOutbound, history);

    public void StartNewWeek() => Restore(0, 1, 1, new FixpHistory(0, History.LastLogonTime, []));

    internal static void Stamp<T>(Span<byte> frame, int tag, T value)
        where T : unmanaged
    {
        var field = Frame.Read(frame).Layout?.Find(tag)
            ?? throw new ArgumentException($"A business message must have tag {tag}.", nameof(frame));
        MemoryMarshal.Write(frame[(Frame.HeaderLength + field.Offset)..], value);
    }

    /// <summary>The last SeqNum sent under a UUID of this week. Null for a UUID that has none to resend.</summary>
    internal uint? LastSentUnder(ulong earlierUuid) =>
        History.Earlier.Where(last => last.Uuid == earlierUuid).Select(last => (uint?)last.SeqNum).FirstOrDefault();

    internal bool HasUsedUuid(ulong uuid) =>
        uuid == 0 || uuid == Uuid || uuid == History.NegotiatedUuid || LastSentUnder(uuid) is not null;

    internal bool HasUsedLogonTime(ulong time) => _earlierLogonTimes.Contains(time);

    internal void Negotiate(in Negotiate500 logon)
    {
        UseLogonTime(logon.RequestTimestamp);
        History = History with { NegotiatedUuid = logon.UUID, NegotiatedAt = logon.RequestTimestamp };
        store.RecordState();
    }

    internal void Establish(in Establish503 logon)
    {
        UseLogonTime(logon.RequestTimestamp);
        KeepAliveInterval = TimeSpan.FromMilliseconds(logon.KeepAliveInterval);
        if (logon.UUID != Uuid)
        {
            var earlier = NextOutbound > 1 ? History.Earlier.Append(Latest) : History.Earlier;
            Restore(logon.UUID, 1, 1, History with { Earlier = [.. earlier.TakeLast(FixpLimits.MostEarlierUuids)] });
        }

        store.RecordState();
    }

    private void UseLogonTime(ulong time)
    {
        if (_earlierLogonTimes.Count == LogonTimesKept)
        {
            _earlierLogonTimes.Dequeue();
        }

        _earlierLogonTimes.Enqueue(History.LastLogonTime);
        History = History with { LastLogonTime = time };
    }
}
