using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

/// <summary>The fields of one group entry, or of a message about one instrument, whatever order they came in.</summary>
internal ref struct EntryFields
{
    private const int Absent = -1;

    // Positions from the entry's start, so that they hold for the next entry too if it has the same tags.
    private int _symbol, _description, _securityId, _bidPrice, _bidSize, _offerPrice, _offerSize;
    private int _start;
    private readonly FixMessage _message;

    /// <summary>Stands before a group's first entry, ready for <see cref="ReadEntry"/>.</summary>
    public EntryFields(in FixMessage message) => _message = message;

    /// <summary>Reads all of a message about one instrument.</summary>
    public static EntryFields Of(in FixMessage message)
    {
        var fields = new EntryFields(message);
        fields.ReadEntry(start: 0, nextEntry: -1);
        return fields;
    }

    /// <summary>The position just past the entry.</summary>
    public int End { get; private set; }

    /// <summary>The positions of its fields in the message.</summary>
    public readonly Range Range => _start..End;

    /// <summary>Whether it has more than an ID, a symbol, a description, prices and sizes.</summary>
    public bool HasOtherFields { get; private set; }

    /// <summary>The fields that may say more of its instrument than the description does.</summary>
    public readonly Range Terms =>
        HasOtherFields ? Range : _symbol == Absent ? default : (_start + _symbol)..(_start + _symbol + 1);

    [UnscopedRef]
    public readonly ref readonly FixMessage Message => ref _message;

    /// <summary>The value that opens the entry.</summary>
    public readonly ReadOnlySpan<byte> Opening => _message.ValueAt(_start);

    public readonly ReadOnlySpan<byte> Symbol => ValueAt(_symbol);

    public readonly ReadOnlySpan<byte> Description => ValueAt(_description);

    public readonly ReadOnlySpan<byte> SecurityId => ValueAt(_securityId);

    /// <summary>What to call the instrument if the venue does not know it.</summary>
    public readonly ShortText Name =>
        ShortText.Clipped(_description != Absent ? Description : _securityId != Absent ? SecurityId : Symbol);

    /// <summary>Any other field of the entry; empty if it is absent.</summary>
    public readonly ReadOnlySpan<byte> this[int tag] =>
        _message.Tags[_start..End].IndexOf(tag) is >= 0 and var offset ? _message.ValueAt(_start + offset) : default;

    /// <summary>Reads from a position up to the next field with either tag, which opens another entry or set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadEntry(int start, int nextEntry, int nextSet = -1)
    {
        var tags = _message.Tags;
        var width = End - _start;
        if (start == End && width > 0 && tags[start..].StartsWith(tags.Slice(_start, width + 1)))
        {
            (_start, End) = (start, start + width);
        }
        else
        {
            Locate(start, nextEntry, nextSet);
        }
    }

    /// <summary>In billionths.</summary>
    public readonly long? Price(Side side) => NumberAt(side == Side.Buy ? _bidPrice : _offerPrice);

    /// <summary>In billionths.</summary>
    public readonly long? Size(Side side) => NumberAt(side == Side.Buy ? _bidSize : _offerSize);

    private void Locate(int start, int nextEntry, int nextSet)
    {
        _symbol = _description = _securityId = _bidPrice = _bidSize = _offerPrice = _offerSize = Absent;
        var tags = _message.Tags[start..];
        var offset = 0;
        HasOtherFields = false;
        do
        {
            switch (tags[offset])
            {
                case Tag.Symbol: _symbol = offset; break;
                case Tag.SecurityDesc: _description = offset; break;
                case Tag.SecurityID: (_securityId, HasOtherFields) = (offset, true); break;
                case Tag.BidPx: _bidPrice = offset; break;
                case Tag.BidSize: _bidSize = offset; break;
                case Tag.OfferPx: _offerPrice = offset; break;
                case Tag.OfferSize: _offerSize = offset; break;
                case not (Tag.QuoteEntryID or Tag.CheckSum): HasOtherFields = true; break;
            }
        }
        while (++offset < tags.Length && tags[offset] != nextEntry && tags[offset] != nextSet);

        (_start, End) = (start, start + offset);
    }

    private readonly ReadOnlySpan<byte> ValueAt(int offset) =>
        offset == Absent ? default : _message.ValueAt(_start + offset);

    private readonly long? NumberAt(int offset) => offset == Absent ? null : _message.NumberAt(_start + offset);
}
