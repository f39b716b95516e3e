using System.Collections.Frozen;

namespace QuoteCert.Engine.Markets;

/// <summary>
/// What may be traded, by whom and under which rules. Its only change is to gain instruments. Lists and indexes are
/// then replaced and never altered, so any thread may read it.
/// </summary>
public sealed class Market
{
    public const int MaxAddedInstruments = 10_000;

    private readonly FrozenDictionary<int, Instrument> _bySecurityId;
    private readonly NameIndex _byDescription;
    private readonly Dictionary<ShortText, InstrumentGroup> _byCode;
    private volatile Instrument[] _instruments;

    // Indexed apart, so that an addition does not index a large market again.
    private volatile Additions _added = new([]);

    /// <summary>Takes ownership of the definitions: each may belong to one market only.</summary>
    public Market(
        IEnumerable<InstrumentGroup> groups,
        IEnumerable<Instrument> instruments,
        IEnumerable<Participant> participants,
        TradingRules? rules = null)
    {
        Groups = Numbered(groups, (group, index) => group.Index = index);
        _instruments = Numbered(instruments, (instrument, index) => instrument.Index = index);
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

    /// <summary>Those configured, then those added. A list that has been read stays as it was.</summary>
    public IReadOnlyList<Instrument> Instruments => _instruments;

    /// <summary>Those listed by <see cref="Add"/>.</summary>
    public IReadOnlyList<Instrument> AddedInstruments => _added.Instruments;

    /// <summary>The house first, then the sessions.</summary>
    public IReadOnlyList<Participant> Participants { get; }

    /// <summary>The venue's own account: the other side of trades made by tests and operators.</summary>
    public Participant House { get; } = new() { Name = "HOUSE", Firm = "HOUSE" };

    public TradingRules Rules { get; }

    public Instrument? FindInstrument(int securityId) =>
        _bySecurityId.TryGetValue(securityId, out var found) || _added.BySecurityId.TryGetValue(securityId, out found)
            ? found
            : null;

    public Instrument? FindInstrument(ReadOnlySpan<byte> description) =>
        description.Length <= ShortText.Capacity ? FindByName(new ShortText(description)) : null;

    public Instrument? FindInstrument(string description) =>
        CanBeName(description) ? FindByName(description) : null;

    /// <summary>Gives each entry the instrument that its unknown name describes, if there is one.</summary>
    public void Identify(Span<QuoteEntry> entries)
    {
        _byDescription.Identify(entries);
        if (_added is not { Instruments.Length: > 0 } added)
        {
            return;
        }

        foreach (ref var entry in entries)
        {
            if (entry.Instrument is null && added.ByDescription.Find(entry.UnknownName) is { } found)
            {
                (entry.Instrument, entry.UnknownName) = (found, default);
            }
        }
    }

    public InstrumentGroup? FindGroup(ReadOnlySpan<byte> code) =>
        code.Length <= ShortText.Capacity ? _byCode.GetValueOrDefault(new ShortText(code)) : null;

    public InstrumentGroup? FindGroup(string code) => CanBeName(code) ? _byCode.GetValueOrDefault(code) : null;

    /// <summary>Whether any session has permission to quote the group.</summary>
    public bool IsQuotable(InstrumentGroup group) => Participants.Any(p => p.QuotableGroups.Contains(group));

    /// <summary>Why the instrument cannot be added, and the remedy; null if it can.</summary>
    public string? WhyNotAdd(Instrument instrument) => AdditionRules.FirstBroken(this, instrument);

    /// <summary>For the engine and for recovery. Anything else gives the engine a command, which is stored.</summary>
    /// <exception cref="ArgumentException">An ID or a description is taken.</exception>
    public void Add(IReadOnlyList<Instrument> instruments)
    {
        if (instruments.Any(i => (FindInstrument(i.SecurityId) ?? FindByName(i.Name)) is not null))
        {
            throw new ArgumentException("An instrument is listed already.", nameof(instruments));
        }

        var added = new Additions([.. _added.Instruments, .. instruments]);

        // In this order, so that whatever another thread finds in a group or by name is in the whole list too.
        _instruments = [.. _instruments, .. Numbered(instruments, (i, index) => i.Index = _instruments.Length + index)];
        _added = added;
        foreach (var members in instruments.GroupBy(instrument => instrument.Group))
        {
            members.Key.Instruments = [.. members.Key.Instruments, .. members];
        }
    }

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

    private Instrument? FindByName(in ShortText name) => _byDescription.Find(name) ?? _added.ByDescription.Find(name);

    private sealed class Additions(Instrument[] instruments)
    {
        public Instrument[] Instruments { get; } = instruments;

        public Dictionary<int, Instrument> BySecurityId { get; } = instruments.ToDictionary(i => i.SecurityId);

        public NameIndex ByDescription { get; } = new(instruments);
    }
}
