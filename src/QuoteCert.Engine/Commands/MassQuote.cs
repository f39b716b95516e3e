using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace QuoteCert.Engine;

public sealed record MassQuote : ClientCommand
{
    public QuoteDialect Dialect { get; set; }

    public ShortText QuoteId { get; set; }

    /// <summary>Lifts a protection block on the message's group.</summary>
    public bool ResetProtection { get; set; }

    /// <summary>Which acknowledgments the client wants. The engine always answers; the gateway holds back.</summary>
    public ResponseLevel ResponseLevel { get; set; } = ResponseLevel.Always;

    /// <summary>The entries of every quote set, in message order.</summary>
    public List<QuoteEntry> Entries { get; init; } = [];

    /// <summary>
    /// Makes room for a message's entries, which are too large to build and then copy in. They hold whatever the last
    /// message left, so set every field.
    /// </summary>
    public Span<QuoteEntry> Refill(int count)
    {
        CollectionsMarshal.SetCount(Entries, count);
        return CollectionsMarshal.AsSpan(Entries);
    }

    public override MassQuote Copy() => this with { Entries = [.. Entries] };
}

/// <summary>
/// A quote on one instrument. A side that is null stays as it is; with both null the quote is cancelled.
/// </summary>
[SuppressMessage("Design", "CA1051", Justification = "The quote path reads these where they lie; a property copies.")]
public record struct QuoteEntry
{
    /// <summary>Null when the client named no instrument that the market has.</summary>
    public Instrument? Instrument;

    /// <summary>What the client called it, when <see cref="Instrument"/> is null.</summary>
    public ShortText UnknownName;

    public ShortText EntryId;
    public ShortText SetId;
    public QuoteSide? Bid;
    public QuoteSide? Offer;

    public readonly QuoteSide? this[Side side] => side == Side.Buy ? Bid : Offer;
}

/// <summary>Size zero cancels the side.</summary>
public readonly record struct QuoteSide(Price Price, int Size);

public enum ResponseLevel : byte
{
    Never,
    OnError,
    Always,
}
