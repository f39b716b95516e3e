using System.Globalization;
using QuickFix.Fields;

namespace QuoteCert.ReferenceClient.Links;

/// <summary>Something that a link has learned. Messages are reported once each, in the venue's order.</summary>
internal abstract record Report
{
    /// <summary>When the session layer had it, by <see cref="Link.Elapsed"/>.</summary>
    public TimeSpan At { get; init; }
}

internal sealed record LinkUp : Report;

internal sealed record LinkDown(string Reason) : Report;

/// <param name="Uuid">Zero on FIX.</param>
internal readonly record struct MessageId(ulong Uuid, uint SeqNum);

/// <summary>
/// A numbered message as it was parsed: its fields in order, with those of groups after the rest. iLink 3 gives its
/// fields FIX's tags, so one reading serves every protocol.
/// </summary>
internal record Received(MessageId Id, ILookup<int, string> Fields) : Report
{
    protected const int ProcessedEntries = 9772, CancelledSymbol = 9774, UnsolicitedCancelType = 9775;

    /// <summary>The first value of a tag, at any depth.</summary>
    public string? this[int tag] => Fields[tag].FirstOrDefault();

    public string? Text => this[Tags.Text];

    protected int? Integer(int tag) => int.TryParse(this[tag], CultureInfo.InvariantCulture, out var n) ? n : null;
}

internal abstract record Acknowledgment(MessageId Id, ILookup<int, string> Fields) : Received(Id, Fields)
{
    public uint? QuoteId => Unsigned(this[Tags.QuoteID]);

    /// <summary>Nothing of the message was accepted.</summary>
    public bool IsRejection => Integer(Tags.QuoteStatus) == 5;

    /// <summary>Tag 300: 2 is a closed market, 98 a protection's block.</summary>
    public int? RejectReason => Integer(Tags.QuoteRejectReason);

    protected static uint? Unsigned(string? text) =>
        uint.TryParse(text, CultureInfo.InvariantCulture, out var n) ? n : null;
}

internal sealed record QuoteAck(MessageId Id, ILookup<int, string> Fields) : Acknowledgment(Id, Fields)
{
    /// <summary>What it answers, once the books have matched the two.</summary>
    public MassQuote? Quote { get; init; }

    public IReadOnlySet<uint> RejectedEntryIds { get; } =
        Fields[Tags.QuoteEntryID].Select(Unsigned).OfType<uint>().ToHashSet();
}

internal sealed record CancelAck(MessageId Id, ILookup<int, string> Fields) : Acknowledgment(Id, Fields)
{
    private const int TooManyRejects = 20;

    // The empty word matches any other cause, to which the client reacts as it does to a logout.
    private static readonly (string Word, char? Letter)[] PlainCauses =
        [("operator", 'D'), ("closed", 'E'), ("Protection", 'F'), ("disconnect", 'A'), ("", 'B')];

    public int? Cancelled => Integer(ProcessedEntries);

    public string? Group => this[CancelledSymbol] ?? InWords?.Group;

    /// <summary>Tag 9775, or what stands for it on plain FIX.</summary>
    public char? Cause => this[UnsolicitedCancelType] is [>= 'A' and var letter] ? letter
        : InWords is not var (why, _) ? null
        : PlainCauses.First(cause => why.Contains(cause.Word, StringComparison.Ordinal)).Letter;

    /// <summary>The venue cancelled of its own accord.</summary>
    public bool IsUnsolicited => Cause is not null || RejectReason == TooManyRejects;

    /// <summary>Plain FIX gives the cause and the group of the venue's cancels in words alone.</summary>
    private (string Why, string Group)? InWords =>
        Text?.Split(": group ") is [var why, var group] ? (why, group) : null;
}

/// <param name="IsBust">It cancels an earlier fill.</param>
internal sealed record Fill(MessageId Id, ILookup<int, string> Fields, bool IsBust) : Received(Id, Fields)
{
    /// <summary>It is marked PossDup or, on iLink 3, PossRetrans.</summary>
    public bool IsResent { get; init; }

    public string ExecId => this[Tags.ExecID] ?? "";

    public bool IsOnQuote => this[Tags.ClOrdID] is not [Order.IdPrefix, ..];

    public int? OrderSize => Integer(Tags.OrderQty);

    public int? CumulativeSize => Integer(Tags.CumQty);

    public int SecurityId => Integer(Tags.SecurityID) ?? 0;

    public bool Bought => Integer(Tags.Side) == 1;

    public int Size => Integer(Tags.LastQty) ?? 0;

    public int? Leaves => Integer(Tags.LeavesQty);
}

/// <summary>A message of the client's never reached the book: it was malformed, or over the rate limit.</summary>
internal sealed record Rejection(MessageId Id, ILookup<int, string> Fields) : Received(Id, Fields);
