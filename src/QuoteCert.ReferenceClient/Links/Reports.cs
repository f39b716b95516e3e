using System.Globalization;
using QuickFix.Fields;

namespace QuoteCert.ReferenceClient.Links;

/// <summary>Something that a link has learned. Messages are reported once each, in the venue's order.</summary>
internal abstract record Report;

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

internal sealed record QuoteAck(MessageId Id, ILookup<int, string> Fields) : Received(Id, Fields)
{
    public string? QuoteId => this[Tags.QuoteID];

    /// <summary>No entry was accepted.</summary>
    public bool IsRejection => Integer(Tags.QuoteStatus) == 5;

    /// <summary>Tag 300: 2 is a closed market, 98 a protection's block.</summary>
    public int? RejectReason => Integer(Tags.QuoteRejectReason);

    public IEnumerable<string> RejectedEntryIds => Fields[Tags.QuoteEntryID];
}

internal sealed record CancelAck(MessageId Id, ILookup<int, string> Fields) : Received(Id, Fields)
{
    /// <summary>Plain FIX has no field for it.</summary>
    public string? Group => this[CancelledSymbol];

    public int? Cancelled => Integer(ProcessedEntries);

    /// <summary>Tag 9775. Null for a cancel that the client asked for, and on plain FIX.</summary>
    public char? Cause => this[UnsolicitedCancelType] is [>= 'A' and var letter] ? letter : null;
}

/// <param name="IsBust">It cancels an earlier fill.</param>
internal sealed record Fill(MessageId Id, ILookup<int, string> Fields, bool IsBust) : Received(Id, Fields)
{
    public int SecurityId => Integer(Tags.SecurityID) ?? 0;

    public bool Bought => Integer(Tags.Side) == 1;

    public int Size => Integer(Tags.LastQty) ?? 0;

    public int? Leaves => Integer(Tags.LeavesQty);
}

/// <summary>A message of the client's never reached the book: it was malformed, or over the rate limit.</summary>
internal sealed record Rejection(MessageId Id, ILookup<int, string> Fields) : Received(Id, Fields);
