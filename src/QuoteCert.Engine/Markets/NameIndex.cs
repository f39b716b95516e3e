using System.Numerics;
using QuoteCert.Engine.Memory;

namespace QuoteCert.Engine.Markets;

/// <summary>
/// Instruments by description. In a large market each step of a search waits for memory, and unlike a Dictionary this
/// can take the first step for a whole message's names before the second, so that the waits overlap.
/// </summary>
internal sealed class NameIndex
{
    // Open addressing, at most a third full.
    private readonly (int Hash, Instrument? Instrument)[] _slots;

    /// <exception cref="ArgumentException">Two instruments have one description.</exception>
    public NameIndex(IReadOnlyList<Instrument> instruments)
    {
        _slots = new (int, Instrument?)[BitOperations.RoundUpToPowerOf2((uint)(3 * instruments.Count) + 1)];
        foreach (var instrument in instruments)
        {
            ref var slot = ref SlotOf(instrument.Name);
            slot = slot.Instrument is null
                ? (instrument.Name.GetHashCode(), instrument)
                : throw new ArgumentException($"Two instruments are called '{instrument}'.", nameof(instruments));
        }
    }

    public Instrument? Find(in ShortText name) => SlotOf(name).Instrument;

    /// <inheritdoc cref="Market.Identify"/>
    public void Identify(Span<QuoteEntry> entries)
    {
        foreach (ref var entry in entries)
        {
            CpuCache.Prefetch(ref _slots[entry.UnknownName.GetHashCode() & (_slots.Length - 1)]);
        }

        foreach (ref var entry in entries)
        {
            entry.Instrument = Likeliest(entry.UnknownName.GetHashCode());
            CpuCache.PrefetchObject(entry.Instrument);
        }

        foreach (ref var entry in entries)
        {
            if ((entry.Instrument is { } likeliest && likeliest.Name == entry.UnknownName)
                || (entry.Instrument = Find(entry.UnknownName)) is not null)
            {
                entry.UnknownName = default;
            }
        }
    }

    private Instrument? Likeliest(int hash)
    {
        for (var index = hash; ; index++)
        {
            ref var slot = ref _slots[index & (_slots.Length - 1)];
            if (slot.Hash == hash || slot.Instrument is null)
            {
                return slot.Instrument;
            }
        }
    }

    /// <summary>Where the name is, or would go.</summary>
    private ref (int Hash, Instrument? Instrument) SlotOf(in ShortText name)
    {
        var hash = name.GetHashCode();
        for (var index = hash; ; index++)
        {
            ref var slot = ref _slots[index & (_slots.Length - 1)];
            if (slot.Instrument is null || (slot.Hash == hash && slot.Instrument.Name == name))
            {
                return ref slot;
            }
        }
    }
}
