using QuoteCert.Configuration.Reading;

namespace QuoteCert.Configuration.Instruments;

/// <summary>Checks the rows of an instrument file, and makes groups and options of them.</summary>
internal sealed class Listing
{
    private const int MaxInstruments = 500_000;

    // The widths of the fields that carry them in iLink 3 and MDP 3.0.
    private const int DescriptionLength = Instrument.MaxNameLength;
    private const int GroupLength = 6;

    private const int MostLots = 999_999_999;
    private const int MostVega = 1_000_000;

    private static readonly Price LeastPrice = Price.Zero - Price.Max;

    private readonly Dictionary<string, (Value Key, YamlValue Value)> _configured;
    private readonly IReadOnlyList<string> _sessions;
    private readonly Omissions _omissions;
    private readonly ErrorList _errors;
    private readonly OrderedDictionary<string, GroupTerms> _groups = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Instrument> _instruments = [];
    private readonly Dictionary<int, (SourceLocation Place, Underlying? Future)> _ids = [];
    private readonly Dictionary<string, SourceLocation> _descriptions = [];
    private readonly HashSet<TickTable> _ticks = [];
    private readonly Dictionary<string, string> _plainCodes = [];
    private readonly HashSet<string> _lines = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="groups">The configuration's <c>groups</c> key.</param>
    public Listing(
        InstrumentSource source,
        YamlValue? groups,
        IReadOnlyList<string> sessions,
        Omissions omissions,
        ErrorList errors)
    {
        (_sessions, _omissions, _errors) = (sessions, omissions, errors);
        _configured = (groups?.Entries("group") ?? [])
            .ToDictionary(group => group.Key.Text, StringComparer.OrdinalIgnoreCase);
        foreach (var row in source.Rows(omissions, errors))
        {
            if (ReadOption(row) is { } option)
            {
                _instruments.Add(_instruments.Count < MaxInstruments ? option : throw row.Location.Fault(
                    $"there are more than {MaxInstruments:N0} options. Pick some groups with instruments.groups."));
            }
        }

        errors.StopIfAny();
        var named = _configured.Values.Select(group => group.Key).Concat(source.Groups ?? []);
        if (named.FirstOrDefault(code => !_groups.ContainsKey(code.Text)) is { } unknown)
        {
            var advice = _groups.Count == 0 ? "Check its code." : NameSuggestions.Advice(unknown.Text, _groups.Keys);
            throw unknown.Location.Fault($"no option is in group {NameSuggestions.Quote(unknown.Text)}. {advice}");
        }

        if (_instruments.Count == 0)
        {
            throw source.File?.Fault("The file has no options. Add some, or remove this line for the built-in ones.")
                ?? new UserException("instruments.groups is empty. Name some groups, or remove it.");
        }
    }

    public IReadOnlyList<GroupTerms> Groups => _groups.Values;

    public IReadOnlyList<Instrument> Instruments => _instruments;

    /// <summary>Null if its group or tick is wrong. Any other wrong value is listed, and left at its default.</summary>
    private Instrument? ReadOption(InstrumentRow row)
    {
        var id = _errors.Try(() => ClaimId(row.Required(Column.SecurityId)));
        var description = _errors.Try(() => ClaimDescription(row.Required(Column.Description)));
        var terms = _errors.Try(() => GroupOf(row));
        var putCall = _errors.Try<PutCall?>(
            () => Codes.PutCallOf(row.Required(Column.PutCall), row[Column.Description]));
        var strike = _errors.Try(() => row.Required(Column.Strike).Price(LeastPrice));
        var expiry = _errors.Try(() => row[Column.Expiry]?.Date());
        var ticks = terms is null ? null : _errors.Try(() => Shared(terms.TicksOf(row)));
        var reference = _errors.Try(() => row.Required(Column.ReferencePrice).Price(Price.Zero));
        var (leastDelta, mostDelta) = (putCall == PutCall.Call ? 0 : -1, putCall == PutCall.Put ? 0 : 1);
        return terms is null || ticks is null ? null : new Instrument
        {
            SecurityId = id,
            Description = description ?? "",
            Group = terms.Group,
            PutCall = putCall ?? default,
            Strike = strike,
            Ticks = ticks,
            ReferencePrice = OnTick(reference, ticks, row.Location),
            Band = _errors.Try(() => Codes.BandOf(terms.Of(row, Column.Band))),
            MaxSize = _errors.Try(() => terms.Of(row, Column.MaxSize)?.Whole(1, MostLots)) ?? Instrument.DefaultMaxSize,
            Delta = _errors.Try(() => row[Column.Delta]?.Ratio(leastDelta, mostDelta)) ?? 0,
            Vega = _errors.Try(() => row[Column.Vega]?.Decimal(0, MostVega)) ?? 0,
            Expiry = expiry,
            Underlying = _errors.Try(() => UnderlyingOf(row)),
        };
    }

    private GroupTerms GroupOf(InstrumentRow row)
    {
        var code = row.Required(Column.Group).Identifier(GroupLength);
        if (_groups.TryGetValue(code, out var terms))
        {
            terms.CheckAgreement(row);
            return terms;
        }

        // A stray full stop would split a group in two.
        if (NameSuggestions.Fold(code) is var plain && !_plainCodes.TryAdd(plain, code))
        {
            _omissions.Add(row.Location, $"'{code}' and '{_plainCodes[plain]}' are taken as two groups");
        }

        var settings = _configured.GetValueOrDefault(code).Value
            ?? new YamlValue(code, new YamlNode(row.Location), _errors);
        terms = settings.Read(keys => new GroupTerms(code, keys, row, _sessions));
        if (terms.Group.ProductLine is { } line && !_lines.Add(line) && _lines.TryGetValue(line, out var same)
            && same != line)
        {
            throw settings.Location.Fault($"product lines '{same}' and '{line}' differ only in case. Use one of them.");
        }

        return _groups[code] = terms;
    }

    private TickTable Shared(TickTable ticks) =>
        !_ticks.Add(ticks) && _ticks.TryGetValue(ticks, out var same) ? same : ticks;

    // The tests price their orders by stepping from the reference, so it has to be a price that can be quoted.
    private Price OnTick(Price price, TickTable ticks, SourceLocation place)
    {
        var tick = ticks.TickAt(price);
        var nearest = tick * Math.Max(1, (price.Nanos + (tick.Nanos / 2)) / tick.Nanos);
        if (nearest != price)
        {
            _omissions.Add(place, "the reference price was moved to the nearest tick above zero");
        }

        return nearest;
    }

    private Underlying? UnderlyingOf(InstrumentRow row)
    {
        if ((row[Column.Underlying] ?? row[Column.UnderlyingId] ?? row[Column.UnderlyingPrice]) is null)
        {
            return null;
        }

        const string OrNone = ", or leave out the underlying's symbol, ID and price alike";
        var id = row.Required(Column.UnderlyingId, OrNone);
        var future = new Underlying(
            id.Whole(1),
            row.Required(Column.Underlying, OrNone).Identifier(DescriptionLength),
            row.Required(Column.UnderlyingPrice, OrNone).Price(LeastPrice));
        _ids.TryAdd(future.SecurityId, (row.Location, future));
        var (place, known) = _ids[future.SecurityId];
        return known == future ? known : throw id.Fault(known is null
            ? $"It is the ID of the option on line {place.Line}. Give the future an ID of its own."
            : $"On line {place.Line} that is {known.Symbol} at {known.Price}, "
                + $"and here {future.Symbol} at {future.Price}. "
                + "Make them the same, or give each future its own ID.");
    }

    private int ClaimId(Value id) => id.Whole(1) is var number && _ids.TryAdd(number, (id.Location, null))
        ? number
        : throw id.Fault($"It is already used on line {_ids[number].Place.Line}. Give each instrument its own ID.");

    private string ClaimDescription(Value description) =>
        _descriptions.TryAdd(description.Identifier(DescriptionLength), description.Location)
            ? description.Text
            : throw description.Fault(
                $"It is already used on line {_descriptions[description.Text].Line}. Give each option its own.");
}
