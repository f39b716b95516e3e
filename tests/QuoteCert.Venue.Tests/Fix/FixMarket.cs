using QuoteCert.Configuration.Instruments;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>
/// Groups IA and IB, and XX which nobody may quote. Every option has a tick of 0.25, a reference price of 25 and a band
/// of 10. The sessions and their credentials are the built-in market's.
/// </summary>
public static class FixMarket
{
    /// <summary>Their security IDs are 10001, 10002, 20001 and 30001.</summary>
    public const string Call = "IAZ9 C100", Put = "IAZ9 P100", OtherCall = "IBZ9 C100", Forbidden = "XXZ9 C100";

    /// <summary>A description such as real exchanges have.</summary>
    public const string Spread = "UD:1N: VT 0819 = 9";

    public static VenueSettings Create(TradingRules? rules = null, int strikes = 10, MatchingRule? matching = null)
    {
        var groups = ((string[])["IA", "IB", "XX"])
            .Select(code => new InstrumentGroup
            {
                Code = code,
                Product = "interest-rate",
                Matching = matching ?? new(MatchingAlgorithm.Fifo),
            })
            .ToArray();
        var instruments = groups
            .SelectMany((group, index) => Enumerable.Range(0, strikes * 2).Select(row => Option(group, index, row)))
            .Append(Option(groups[0], 0, strikes * 2, Spread));
        Participant[] participants =
        [
            new() { Name = "MM1", Firm = "001", QuotableGroups = groups[..2] },
            new() { Name = "MM2", Firm = "001", QuotableGroups = groups[..2] },
            new() { Name = "TK1", Firm = "001" },
        ];
        return new VenueSettings
        {
            Market = new Market(groups, instruments, participants, rules),
            Sessions = [.. participants.Select(WithCredentials)],
            Ports = PortSettings.Auto,
        };
    }

    private static SessionSettings WithCredentials(Participant participant) =>
        new(participant) { Password = BuiltInMarket.Password, Keys = BuiltInMarket.Keys };

    private static Instrument Option(InstrumentGroup group, int index, int row, string? description = null) => new()
    {
        SecurityId = (10_000 * (index + 1)) + row + 1,
        Description = description ?? $"{group.Code}Z9 {(row % 2 == 0 ? 'C' : 'P')}{100 + (row / 2)}",
        Group = group,
        PutCall = row % 2 == 0 ? PutCall.Call : PutCall.Put,
        Strike = Price.From(100 + (row / 2)),
        Ticks = TickTable.Fixed(Price.From(0.25m)),
        ReferencePrice = Price.From(25),
        Band = Price.From(10),
        Expiry = new DateOnly(2029, 12, 14),
        Underlying = new Underlying(10_000 * (index + 1), $"{group.Code}Z9", Price.From(100)),
    };
}
