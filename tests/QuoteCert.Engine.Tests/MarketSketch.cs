namespace QuoteCert.Engine.Tests;

/// <summary>
/// The market that tests trade in. Group A has CALL, PUT and A3 to A5; B has B1; C has C1; X, which nobody may quote,
/// has X1. MM1 and MM2 quote A, B and C; MM3, of another firm, quotes A; TK1 only sends orders.
/// </summary>
internal sealed record MarketSketch
{
    public MatchingRule Matching { get; init; } = new(MatchingAlgorithm.Fifo);

    public TickTable Ticks { get; init; } = TickTable.Fixed(Price.From(1));

    public int Reference { get; init; } = 100;

    public int? Band { get; init; } = 50;

    public int MaxSize { get; init; } = 1_000;

    /// <summary>Puts A and B in one product line.</summary>
    public bool ProductLine { get; init; }

    /// <summary>Links MM1 and MM2.</summary>
    public bool Linked { get; init; }

    /// <summary>MM1's, in A.</summary>
    public ProtectionLimits Limits { get; init; } = ProtectionLimits.None;

    /// <summary>MM1's, over the product line.</summary>
    public ProtectionLimits? LineLimits { get; init; }

    public TradingRules Rules { get; init; } = new();

    public Market Build()
    {
        var line = ProductLine ? "line" : null;
        var link = Linked ? "link" : null;
        InstrumentGroup[] groups = [Group("A", line), Group("B", line), Group("C", null), Group("X", null)];
        (string Name, int Group, decimal Delta)[] options =
        [
            ("CALL", 0, 0.5m), ("PUT", 0, -0.3m), ("B1", 1, 0.15m), ("C1", 2, 0.5m), ("X1", 3, 0.5m),
            ("A3", 0, 0.5m), ("A4", 0, 0.5m), ("A5", 0, 0.5m),
        ];
        Participant[] participants =
        [
            new()
            {
                Name = "MM1",
                Firm = "001",
                QuotableGroups = groups[..3],
                LinkGroup = link,
                Protections = new Dictionary<InstrumentGroup, ProtectionLimits> { [groups[0]] = Limits },
                LineProtections = new[] { LineLimits }.OfType<ProtectionLimits>().ToDictionary(_ => "line"),
            },
            new() { Name = "MM2", Firm = "001", QuotableGroups = groups[..3], LinkGroup = link },
            new() { Name = "MM3", Firm = "002", QuotableGroups = groups[..1], CancelOrdersOnDisconnect = false },
            new() { Name = "TK1", Firm = "001" },
        ];
        var instruments =
            options.Select((option, index) => Option(index + 1, option.Name, groups[option.Group], option.Delta));
        return new Market(groups, instruments, participants, Rules);
    }

    public Instrument Option(int securityId, string name, InstrumentGroup group, decimal delta) => new()
    {
        SecurityId = securityId,
        Description = name,
        Group = group,
        PutCall = delta < 0 ? PutCall.Put : PutCall.Call,
        Strike = Price.From(1_000),
        Ticks = Ticks,
        ReferencePrice = Price.From(Reference),
        Band = Band is { } band ? Price.From(band) : null,
        MaxSize = MaxSize,
        Delta = delta,
        Vega = Math.Abs(delta) * 2.5m,
    };

    private InstrumentGroup Group(string code, string? line) =>
        new() { Code = code, Product = "test", ProductLine = line, Matching = Matching };
}
