using QuoteCert.Venue.Settings;
using QuoteCert.Venue.Simulation;

namespace QuoteCert.Configuration.Instruments;

/// <summary>The market that needs no configuration: dummy options on five products, and three sessions.</summary>
public static class BuiltInMarket
{
    public const string Password = "demo";
    public const string Firm = "001";

    private const int StrikesPerGroup = 50;
    private const int BandTicks = 50;

    // With the band, this keeps every price a test may ask for well above zero.
    private const int LeastReferenceTicks = 100;

    private static readonly DateOnly Expiry = new(2099, 12, 18);

    private static readonly Chain[] Chains =
    [
        new("IA", "interest-rate", Future: 9600, StrikeStep: 12.5m, Tick: 0.25m, Volatility: 0.05),
        new("IB", "interest-rate", Future: 9700, StrikeStep: 12.5m, Tick: 0.25m, Volatility: 0.05),
        new("NA", "energy", Future: 7500, StrikeStep: 50, Tick: 1, Volatility: 0.35),
        new("NB", "energy", Future: 3500, StrikeStep: 25, Tick: 1, Volatility: 0.45),
        new("QA", "equity", Future: 600_000, StrikeStep: 2500, Tick: 25, Volatility: 0.18),
        new("QB", "equity", Future: 240_000, StrikeStep: 1000, Tick: 10, Volatility: 0.24),
        new("FA", "fx", Future: 11_000, StrikeStep: 25, Tick: 1, Volatility: 0.09),
        new("FB", "fx", Future: 13_000, StrikeStep: 25, Tick: 1, Volatility: 0.09),
        new("CA", "commodity", Future: 450, StrikeStep: 2, Tick: 0.125m, Volatility: 0.28),
        new("CB", "commodity", Future: 600, StrikeStep: 2, Tick: 0.125m, Volatility: 0.30),
        new("XX", "commodity", Future: 1000, StrikeStep: 5, Tick: 0.25m, Volatility: 0.25, Quotable: false),
    ];

    /// <summary>The asset classes that the exchange's interview asks about.</summary>
    public static IReadOnlyList<string> Products { get; } = ["interest-rate", "energy", "equity", "fx", "commodity"];

    /// <summary>Public by design. The second lets a client rehearse key rotation.</summary>
    public static IReadOnlyList<AccessKey> Keys { get; } =
    [
        new("demo", "dGVzdC1rZXktZm9yLWxvY2FsLXNpbXVsYXRvci0-Pz8"),
        new("demo2", "c2Vjb25kLWtleS1mb3ItbG9jYWwtc2ltdWxhdG9yLTI"),
    ];

    public static VenueSettings Create()
    {
        var groups = Chains.Select(chain => new InstrumentGroup { Code = chain.Code, Product = chain.Product })
            .ToList();
        var instruments = groups.SelectMany((group, index) => Options(group, Chains[index], 1000 * (index + 1)));
        var quotable = groups.Where((_, index) => Chains[index].Quotable).ToList();
        var sessions = Sessions(quotable);
        return new VenueSettings
        {
            Market = new Market(groups, instruments, sessions.Select(session => session.Participant)),
            Sessions = sessions,
        };
    }

    /// <summary>Two quoters and a taker.</summary>
    internal static IReadOnlyList<SessionSettings> Sessions(IReadOnlyList<InstrumentGroup> quotable)
    {
        Participant[] participants =
        [
            new() { Name = "MM1", Firm = Firm, QuotableGroups = quotable },
            new() { Name = "MM2", Firm = Firm, QuotableGroups = quotable },
            new() { Name = "TK1", Firm = Firm },
        ];
        return [.. participants.Select(p => new SessionSettings(p) { Password = Password, Keys = Keys })];
    }

    private static IEnumerable<Instrument> Options(InstrumentGroup group, Chain chain, int securityId)
    {
        var future = new Underlying(securityId, $"{chain.Code}Z9", Price.From(chain.Future));
        var ticks = TickTable.Fixed(Price.From(chain.Tick));
        for (var row = 0; row < StrikesPerGroup; row++)
        {
            var strike = Price.From(chain.Future + ((row - (StrikesPerGroup / 2)) * chain.StrikeStep));
            foreach (var putCall in (PutCall[])[PutCall.Call, PutCall.Put])
            {
                var value = Black76.Value(putCall, (double)chain.Future, (double)strike.ToDecimal(), chain.Volatility);
                var valueInTicks = (long)Math.Round(value.Premium / (double)chain.Tick);
                yield return new Instrument
                {
                    SecurityId = ++securityId,
                    Description = $"{future.Symbol} {(putCall == PutCall.Call ? 'C' : 'P')}{strike}",
                    Group = group,
                    PutCall = putCall,
                    Strike = strike,
                    Ticks = ticks,
                    ReferencePrice = ticks.Small * Math.Max(valueInTicks, LeastReferenceTicks),
                    Band = ticks.Small * BandTicks,
                    Delta = Math.Round((decimal)value.Delta, 2),
                    Vega = Math.Round((decimal)value.Vega, 2),
                    Expiry = Expiry,
                    Underlying = future,
                };
            }
        }
    }

    private sealed record Chain(
        string Code,
        string Product,
        decimal Future,
        decimal StrikeStep,
        decimal Tick,
        double Volatility,
        bool Quotable = true);
}
