namespace QuoteCert.Web.Services;

/// <param name="Tick">The tick at the reference price.</param>
/// <param name="Band">How far above the reference price a bid, or below it an offer, may go.</param>
public sealed record InstrumentView(
    int SecurityId,
    string Description,
    string Group,
    string Product,
    bool Quotable,
    PutCall PutCall,
    decimal Strike,
    decimal Tick,
    decimal ReferencePrice,
    decimal Delta,
    decimal Vega,
    int MaxSize,
    decimal? Band = null,
    DateOnly? Expiry = null,
    string? Underlying = null);

/// <param name="LockedBy">The session whose run has the group to itself.</param>
public sealed record GroupView(
    string Code, string Product, bool Quotable, MarketState State, int Instruments, string? LockedBy = null);

public sealed record LevelView(decimal Price, long Size)
{
    internal static LevelView Of(BookLevel level) => new(level.Price.ToDecimal(), level.Size);
}

public sealed record BookView(IReadOnlyList<LevelView> Bids, IReadOnlyList<LevelView> Offers);

/// <param name="Strikes">How many rows the whole chain has.</param>
public sealed record ChainView(GroupView Group, int Strikes, IReadOnlyList<ChainRow> Rows);

public sealed record ChainRow(decimal Strike, DateOnly? Expiry = null, OptionView? Call = null, OptionView? Put = null);

/// <summary>An option's best prices, and what the chosen session quotes.</summary>
public sealed record OptionView(int SecurityId, string Description, decimal ReferencePrice, decimal Delta)
{
    public LevelView? Bid { get; init; }

    public LevelView? Offer { get; init; }

    public LevelView? SessionBid { get; init; }

    public LevelView? SessionOffer { get; init; }
}

public sealed record HouseOrder(
    int SecurityId, Side Side, decimal Price, int Size, TimeInForce TimeInForce = TimeInForce.Day);

public sealed record OrderResult(long OrderId, IReadOnlyList<TradeView> Trades);

public sealed record TradeView(
    long TradeId,
    decimal Price,
    int Size,
    DateTimeOffset Time,
    int SecurityId,
    string Description,
    Side Aggressor,
    string Buyer,
    string Seller,
    bool Busted)
{
    internal static TradeView Of(TradeRecord record) => new(
        record.Trade.TradeId,
        record.Trade.Price.ToDecimal(),
        record.Trade.Size,
        record.Time.ToDateTimeOffset(),
        record.Trade.Instrument.SecurityId,
        record.Trade.Instrument.Description,
        record.Trade.AggressorSide,
        record.Buyer.Name,
        record.Seller.Name,
        record.Busted);
}
