using System.Text;

namespace QuoteCert.Engine;

/// <summary>What may be traded, by whom and under which rules. It never changes, so any thread may read it.</summary>
public sealed class Market
{
    private readonly Dictionary<int, Instrument> _bySecurityId;
    private readonly Dictionary<string, Instrument>.AlternateLookup<ReadOnlySpan<char>> _byDescription;
    private readonly Dictionary<string, InstrumentGroup>.AlternateLookup<ReadOnlySpan<char>> _byCode;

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
        _byDescription = Instruments.ToDictionary(i => i.Description).GetAlternateLookup<ReadOnlySpan<char>>();
        _byCode = Groups.ToDictionary(group => group.Code).GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public IReadOnlyList<InstrumentGroup> Groups { get; }

    public IReadOnlyList<Instrument> Instruments { get; }

    /// <summary>The house first, then the sessions.</summary>
    public IReadOnlyList<Participant> Participants { get; }

    /// <summary>The venue's own account: the other side of trades made by tests and operators.</summary>
    public Participant House { get; } = new() { Name = "HOUSE", Firm = "HOUSE" };

    public TradingRules Rules { get; }

    public Instrument? FindInstrument(int securityId) => _bySecurityId.GetValueOrDefault(securityId);

    public Instrument? FindInstrument(ReadOnlySpan<byte> description) => Find(_byDescription, description);

    public Instrument? FindInstrument(string description) => _byDescription.Dictionary.GetValueOrDefault(description);

    public InstrumentGroup? FindGroup(ReadOnlySpan<byte> code) => Find(_byCode, code);

    public InstrumentGroup? FindGroup(string code) => _byCode.Dictionary.GetValueOrDefault(code);

    /// <summary>Whether any session has permission to quote the group.</summary>
    public bool IsQuotable(InstrumentGroup group) => Participants.Any(p => p.QuotableGroups.Contains(group));

    private static T? Find<T>(Dictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> names, ReadOnlySpan<byte> name)
        where T : class
    {
        if (name.Length > ShortText.Capacity)
        {
            return null;
        }

        Span<char> text = stackalloc char[ShortText.Capacity];
        return names.TryGetValue(text[..Encoding.Latin1.GetChars(name, text)], out var found) ? found : null;
    }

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
