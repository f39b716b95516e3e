using System.Collections.Frozen;

namespace QuoteCert.Engine.Markets;

/// <summary>What may be traded, by whom and under which rules. It never changes, so any thread may read it.</summary>
public sealed class Market
{
    private readonly FrozenDictionary<int, Instrument> _bySecurityId;
    private readonly NameIndex _byDescription;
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

        _bySecurityId = Instruments.ToDictionary(instrument => instrument.SecurityId).ToFrozenDictionary();
        _byDescription = new NameIndex(Instruments);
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

    public Instrument? FindInstrument(ReadOnlySpan<byte> description) =>
        description.Length <= ShortText.Capacity ? _byDescription.Find(new ShortText(description)) : null;

    public Instrument? FindInstrument(string description) =>
        CanBeName(description) ? _byDescription.Find(description) : null;

    /// <summary>Gives each entry the instrument that its unknown name describes, if there is one.</summary>
    public void Identify(Span<QuoteEntry> entries) => _byDescription.Identify(entries);

    public InstrumentGroup? FindGroup(ReadOnlySpan<byte> code) =>
        code.Length <= ShortText.Capacity ? _byCode.GetValueOrDefault(new ShortText(code)) : null;

    public InstrumentGroup? FindGroup(string code) => CanBeName(code) ? _byCode.GetValueOrDefault(code) : null;

    /// <summary>Whether any session has permission to quote the group.</summary>
    public bool IsQuotable(InstrumentGroup group) => Participants.Any(p => p.QuotableGroups.Contains(group));

    private static bool CanBeName(string text) =>
        text.Length <= ShortText.Capacity && text.All(letter => letter <= byte.MaxValue);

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
