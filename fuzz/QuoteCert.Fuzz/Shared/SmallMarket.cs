using QuoteCert.Configuration.Instruments;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Fuzz;

/// <summary>Groups IA and IB of four options each, and sessions MM1 and MM2, for tiny checkpoints.</summary>
internal static class SmallMarket
{
    /// <param name="without">Groups and sessions to leave out.</param>
    public static VenueSettings Create(ProtectionLimits? firstGroupLimits = null, string[]? without = null)
    {
        var groups = ((string[])["IA", "IB"]).Except(without ?? [])
            .Select(code => new InstrumentGroup { Code = code, Product = "interest-rate" })
            .ToList();
        var protections = new Dictionary<InstrumentGroup, ProtectionLimits>
        {
            [groups[0]] = firstGroupLimits ?? ProtectionLimits.None,
        };
        var quoters = ((string[])["MM1", "MM2"]).Except(without ?? [])
            .Select(name =>
                new Participant { Name = name, Firm = "001", QuotableGroups = groups, Protections = protections })
            .ToList();
        return new VenueSettings
        {
            Market = new Market(groups, groups.SelectMany(Options), quoters),
            Sessions =
            [
                .. quoters.Select(q =>
                    new SessionSettings(q) { Password = BuiltInMarket.Password, Keys = BuiltInMarket.Keys }),
            ],
            Ports = PortSettings.Auto,
        };
    }

    public static Instrument Option(
        InstrumentGroup group, int strike, int? securityId = null, Underlying? future = null) => new()
        {
            SecurityId = securityId ?? (group.Code == "IA" ? 1_000 : 2_000) + strike,
            Description = $"{group.Code}Z9 C{strike}",
            Group = group,
            PutCall = PutCall.Call,
            Strike = Price.From(strike),
            Ticks = TickTable.Fixed(Price.From(0.25m)),
            ReferencePrice = Price.From(25),
            Underlying = future,
        };

    private static IEnumerable<Instrument> Options(InstrumentGroup group) =>
        Enumerable.Range(100, 4).Select(strike => Option(group, strike));
}
