using QuoteCert.Configuration.Reading;

namespace QuoteCert.Configuration.Instruments;

/// <summary>A group as the configuration and the instrument file define it together. The configuration wins.</summary>
internal sealed class GroupTerms
{
    private const int MostLeadPercent = 50;

    private static readonly Column[] Overridable =
    [
        Column.Product, Column.Quotable, Column.Algorithm, Column.Tick, Column.TickTable, Column.Band, Column.MaxSize,
    ];

    private static readonly Dictionary<string, MatchingAlgorithm> Algorithms =
        Enum.GetValues<MatchingAlgorithm>().ToDictionary(algorithm => $"{(char)algorithm}");

    private static readonly Dictionary<string, MarketState> States = new()
    {
        ["open"] = MarketState.Open,
        ["preOpen"] = MarketState.PreOpen,
        ["paused"] = MarketState.Paused,
        ["closed"] = MarketState.Closed,
    };

    private readonly InstrumentRow _first;
    private readonly Dictionary<Column, Value?> _overrides;

    /// <param name="first">The group's first option, which speaks for the rest.</param>
    /// <param name="sessions">The names of those who could be lead market makers.</param>
    public GroupTerms(string code, YamlKeys keys, InstrumentRow first, IReadOnlyList<string> sessions)
    {
        _first = first;
        _overrides = Overridable.ToDictionary(column => column, Value? (column) => keys[column.Heading()]);
        var (line, state) = (keys["productLine"], keys["state"]);
        var matching = ReadMatching(keys, AlgorithmOf(Of(first, Column.Algorithm)), sessions);
        keys.RefuseOthers();

        Quotable = Of(first, Column.Quotable)?.Flag() ?? true;
        Group = new InstrumentGroup
        {
            Code = code,
            Product = Codes.ProductOf(
                Of(first, Column.Product) ?? first.Required(Column.Product, $", or set groups.{code}.product")),
            ProductLine = line?.Text,
            InitialState = state?.OneOf(States) ?? MarketState.Open,
            Matching = matching,
        };
    }

    public InstrumentGroup Group { get; }

    public bool Quotable { get; }

    public Value? Of(InstrumentRow row, Column column) => _overrides.GetValueOrDefault(column) ?? row[column];

    public TickTable TicksOf(InstrumentRow row)
    {
        var (tick, table) = (_overrides[Column.Tick], _overrides[Column.TickTable]);
        if ((tick ?? table) is null)
        {
            (tick, table) = (row[Column.Tick], row[Column.TickTable]);
        }

        if (table?.Whole(0) is not (> 0 and var code))
        {
            tick ??= row.Required(Column.Tick, $", or set groups.{Group}.tick or groups.{Group}.tickTable");
            return TickTable.Fixed(tick.Price(least: new Price(1)));
        }

        return tick is not null ? throw tick.Fault($"Tick table {code} is given too. Keep one of them.")
            : TickTable.Variable.FirstOrDefault(known => known.Code == code) ?? throw table.Fault(
                $"Choose from {string.Join(", ", TickTable.Variable.Select(known => known.Code))}, "
                + $"or set groups.{Group}.tick.");
    }

    /// <summary>What holds for a whole group may be repeated on its later rows, but not contradicted.</summary>
    public void CheckAgreement(InstrumentRow row)
    {
        Check(Column.Group, value => value.Text == Group.Code);
        Check(Column.Product, value => Codes.ProductOf(value) == Group.Product);
        Check(Column.Quotable, value => value.Flag() == Quotable);
        Check(Column.Algorithm, value => AlgorithmOf(value) == Group.Matching.Algorithm);

        void Check(Column column, Func<Value, bool> agrees)
        {
            if (Of(row, column) is { } value && !agrees(value))
            {
                throw value.Fault(
                    $"It differs from line {_first.Location.Line}, the first of group {Group}. Make them the same"
                    + (column == Column.Group ? "." : $", or set groups.{Group}.{column.Heading()}."));
            }
        }
    }

    private static MatchingAlgorithm AlgorithmOf(Value? algorithm) =>
        algorithm is null || algorithm.Is("fifo") ? MatchingAlgorithm.Fifo
        : Algorithms.TryGetValue(algorithm.Text.ToUpperInvariant(), out var known) ? known
        : throw algorithm.Fault($"Set the group's algorithm to one of: {string.Join(", ", Algorithms.Keys)}.");

    private static MatchingRule ReadMatching(YamlKeys keys, MatchingAlgorithm algorithm, IReadOnlyList<string> sessions)
    {
        var rule = new MatchingRule(algorithm);
        return rule with
        {
            TopMinimum = UsedBy("SAOQ", "topMinimum")?.Whole(1) ?? rule.TopMinimum,
            TopCap = UsedBy("SAOQ", "topCap")?.Whole(1) ?? rule.TopCap,
            ProRataMinimum = UsedBy("CAOQ", "proRataMinimum")?.Whole(1) ?? rule.ProRataMinimum,
            LeadMarketMakers = UsedBy("TSQ", "leadMarketMakers") is { } leads ? ReadLeads(leads, sessions) : [],
        };

        YamlValue? UsedBy(string letters, string key) => keys[key] is { } value && !letters.Contains((char)algorithm)
            ? throw value.Location.Fault(
                $"{key} has no effect under algorithm {(char)algorithm}. "
                + $"Remove it, or set algorithm to one of: {string.Join(", ", letters.AsEnumerable())}.")
            : keys[key];
    }

    private static Dictionary<string, int> ReadLeads(YamlValue leads, IReadOnlyList<string> sessions)
    {
        var shares = leads.Named("session", sessions)
            .ToDictionary(lead => lead.Key, lead => lead.Value.Percent(1, MostLeadPercent));
        return shares.Values.Sum() <= MostLeadPercent ? shares : throw leads.Location.Fault(
            $"the lead market makers' shares come to {shares.Values.Sum()}%. Lower them to {MostLeadPercent}% in all.");
    }
}
