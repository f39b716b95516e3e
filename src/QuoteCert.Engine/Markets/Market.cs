namespace QuoteCert.Engine;

/// <summary>What may be traded, by whom and under which rules. It never changes, so any thread may read it.</summary>
public sealed class Market
{
    private readonly Dictionary<int, Instrument> _bySecurityId;
    private readonly Dictionary<ShortText, Instrument> _byDescription;
    private readonly Dictionary<ShortText, InstrumentGroup> _byCode;

    /// <summary>Takes ownership of the definitions: each may belong to one market only.</summary>
    public Market(
        IEnumerable<InstrumentGroup> groups,
        IEnumerable<Instrument> instruments,
        IEnumerable<Participant> participants,
        TradingRules? rules = null)
    {
        Groups = Numbered(groups, (group, index) => group.Index = index);
        Instruments = Numbered(instruments, (instrument, index) => instrument.Index = index);
        Participants = Numbered([House, .. participants], (participant, index) => participant.Index = index);
        Rules = rules ?? new TradingRules();

        foreach (var members in Instruments.GroupBy(instrument => instrument.Group))
        {
            members.Key.Instruments = [.. members];
        }

        _bySecurityId = Instruments.ToDictionary(instrument => instrument.SecurityId);
        _byDescription = Instruments.ToDictionary(instrument => (ShortText)instrument.Description);
        _byCode = Groups.ToDictionary(group => (ShortText)group.Code);
    }

    public IReadOnlyList<InstrumentGroup> Groups { get; }

    public IReadOnlyList<Instrument> Instruments { get; }

    /// <summary>The house first, then the sessions.</summary>
    public IReadOnlyList<Participant> Participants { get; }

    /// <summary>The venue's own account: the other side of trades made by tests and operators.</summary>
    public Participant House { get; } = new() { Name = "HOUSE", Firm = "HOUSE" };

    public TradingRules Rules { get; }

    public Instrument? FindInstrument(int securityId) =>
        _bySecurityId.TryGetValue(securityId, out var found) ? found : null;

    public Instrument? FindInstrument(ReadOnlySpan<byte> description) => Find(_byDescription, description);

    public Instrument? FindInstrument(in ShortText description) =>
        _byDescription.TryGetValue(description, out var found) ? found : null;

    public Instrument? FindInstrument(string description) => Find(_byDescription, description);

    public InstrumentGroup? FindGroup(ReadOnlySpan<byte> code) => Find(_byCode, code);

    public InstrumentGroup? FindGroup(string code) => Find(_byCode, code);

    /// <summary>Whether any session has permission to quote the group.</summary>
    public bool IsQuotable(InstrumentGroup group) => Participants.Any(p => p.QuotableGroups.Contains(group));

    private static T? Find<T>(Dictionary<ShortText, T> names, ReadOnlySpan<byte> name)
        where T : class =>
        name.Length <= ShortText.Capacity && names.TryGetValue(new ShortText(name), out var found) ? found : null;

    private static T? Find<T>(Dictionary<ShortText, T> names, string name)
        where T : class =>
        name.Length <= ShortText.Capacity && name.All(letter => letter <= byte.MaxValue)
            ? names.GetValueOrDefault(name)
            : null;

    private static T[] Numbered<T>(IEnumerable<T> items, Action<T, int> number)
    {
        var all = items.ToArray();
        for (var index = 0; index < all.Length; index++)
        {
            number(all[index], index);
        }

        return all;
    }
}
