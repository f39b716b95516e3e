namespace QuoteCert.Engine.Books;

/// <summary>How one group is trading now.</summary>
internal sealed class GroupState(InstrumentGroup group, Market market)
{
    public InstrumentGroup Group { get; } = group;

    public Allocator Allocator { get; } = new(group.Matching);

    public MarketState State { get; set; } = group.InitialState;

    public Participant? LockHolder { get; set; }

    public bool TakesOrders => State is MarketState.Open or MarketState.PreOpen;

    public bool LocksOut(Participant participant) =>
        LockHolder is { } holder && holder != participant && participant != market.House;

    /// <summary>A quote may rest beyond the band on its passive side, and a test must still trade with it.</summary>
    public bool WaivesBand(Participant participant) => LockHolder is not null && participant == market.House;
}
