using QuoteCert.Engine;
using QuoteCert.Fix;

namespace QuoteCert.Venue.Gateways.Fix;

/// <summary>The fields of one group entry, or of a message about one instrument, whatever order they came in.</summary>
internal ref struct EntryFields
{
    // Positions in the message. Zero is absent, since that place belongs to BeginString.
    private int _start, _symbol, _description, _securityId, _bidPrice, _bidSize, _offerPrice, _offerSize;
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

    /// <summary>The value that opens the entry.</summary>
    public readonly ReadOnlySpan<byte> Opening => _message.ValueAt(_start);

    public readonly ReadOnlySpan<byte> Symbol => ValueAt(_symbol);

    public readonly ReadOnlySpan<byte> Description => ValueAt(_description);

    public readonly ReadOnlySpan<byte> SecurityId => ValueAt(_securityId);

    /// <summary>What to call the instrument if the venue does not know it.</summary>
    public readonly ShortText Name => ShortText.Clipped(_description > 0 ? Description : _securityId > 0 ? SecurityId : Symbol);

    /// <summary>Any other field of the entry; empty if it is absent.</summary>
    public readonly ReadOnlySpan<byte> this[int tag] =>
        _message.Tags[_start..End].IndexOf(tag) is >= 0 and var offset ? _message.ValueAt(_start + offset) : default;

    /// <summary>Reads from a position up to the next field with either tag, which opens another entry or set.</summary>
    public void ReadEntry(int start, int nextEntry, int nextSet = -1)
    {
        _symbol = _description = _securityId = _bidPrice = _bidSize = _offerPrice = _offerSize = 0;
        _start = start;
        var tags = _message.Tags;
        var index = start;
        do
        {
            switch (tags[index])
            {
                case Tag.Symbol: _symbol = index; break;
                case Tag.SecurityDesc: _description = index; break;
                case Tag.SecurityID: _securityId = index; break;
                case Tag.BidPx: _bidPrice = index; break;
                case Tag.BidSize: _bidSize = index; break;
                case Tag.OfferPx: _offerPrice = index; break;
                case Tag.OfferSize: _offerSize = index; break;
            }
        }
        while (++index < tags.Length && tags[index] != nextEntry && tags[index] != nextSet);

        End = index;
    }

    /// <summary>In billionths.</summary>
    public readonly long? Price(Side side) => NumberAt(side == Side.Buy ? _bidPrice : _offerPrice);

    /// <summary>In billionths.</summary>
    public readonly long? Size(Side side) => NumberAt(side == Side.Buy ? _bidSize : _offerSize);

    private readonly ReadOnlySpan<byte> ValueAt(int index) => index > 0 ? _message.ValueAt(index) : default;

    private readonly long? NumberAt(int index) => index > 0 ? _message.NumberAt(index) : null;
}
