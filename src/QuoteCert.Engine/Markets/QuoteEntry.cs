using System.Diagnostics.CodeAnalysis;

namespace QuoteCert.Engine.Markets;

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

    /// <summary>Both sides expire then. Each entry replaces the time that the one before gave.</summary>
    public Timestamp? ValidUntil;

    public readonly QuoteSide? this[Side side] => side == Side.Buy ? Bid : Offer;
}

/// <summary>Size zero cancels the side.</summary>
public readonly record struct QuoteSide(Price Price, int Size);
