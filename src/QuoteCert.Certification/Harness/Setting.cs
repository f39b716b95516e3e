using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Harness;

/// <summary>One value in the market that a test may change and must put back.</summary>
internal abstract record Setting
{
    /// <summary>The groups' states, and every block that a trip of the quoter's in them would impose.</summary>
    public static IEnumerable<Setting> Shared(Market market, Participant quoter, IEnumerable<InstrumentGroup> groups) =>
    [
        .. groups.Select(each => new StateSetting(each)),
        .. from linked in market.Participants
           where linked == quoter || (quoter.LinkGroup is not null && linked.LinkGroup == quoter.LinkGroup)
           from quotable in linked.QuotableGroups
           where groups.Any(tested => BlockSetting.TripReaches(tested, quotable))
           select new BlockSetting(linked, quotable),
    ];

    /// <summary>The same, with the thresholds and locks of groups that a test has to itself.</summary>
    public static IEnumerable<Setting> Locked(Market market, Participant quoter, IEnumerable<InstrumentGroup> groups) =>
    [
        .. groups.SelectMany(group => new Setting[] { new LimitsSetting(quoter, group), new LockSetting(group) }),
        .. Shared(market, quoter, groups),
    ];

    /// <summary>Thresholds are compared by reference, so that an operator who sets equal ones is noticed.</summary>
    public static bool AreSame(object? first, object? second) =>
        first is ProtectionLimits ? ReferenceEquals(first, second) : Equals(first, second);

    public abstract object? Read(Exchange exchange);

    public void Restore(Exchange exchange, object? value)
    {
        if (!Equals(Read(exchange), value))
        {
            exchange.Apply(Set(value));
        }
    }

    protected abstract Command Set(object? value);
}

internal sealed record StateSetting(InstrumentGroup Group) : Setting
{
    public override object Read(Exchange exchange) => exchange.View.StateOf(Group);

    protected override Command Set(object? value) => new SetMarketState(Group, (MarketState)value!);
}

internal sealed record LockSetting(InstrumentGroup Group) : Setting
{
    public override object? Read(Exchange exchange) => exchange.View.LockHolder(Group);

    protected override Command Set(object? value) => new LockGroup(Group, (Participant?)value);
}

internal sealed record LimitsSetting(Participant Quoter, InstrumentGroup Group) : Setting
{
    public override ProtectionLimits Read(Exchange exchange) =>
        exchange.ProtectionOf(Quoter, Group).Limits;

    protected override Command Set(object? value) => new SetProtections(Quoter, Group, (ProtectionLimits)value!);
}

internal sealed record BlockSetting(Participant Quoter, InstrumentGroup Group) : Setting
{
    public static bool TripReaches(InstrumentGroup tripped, InstrumentGroup other) =>
        other == tripped || (tripped.ProductLine is { Length: > 0 } && other.ProductLine == tripped.ProductLine);

    public override object Read(Exchange exchange) => exchange.View.IsBlocked(Quoter, Group);

    protected override Command Set(object? value) => new SetBlock(Quoter, Group, (bool)value!);
}
