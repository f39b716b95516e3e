using System.Text;

namespace QuoteCert.Fix.Wire;

/// <summary>Where one field's value lies in a message.</summary>
internal struct FieldSlot
{
    public int Start;
    public int Length;
    public long Number;
}

/// <summary>A message's fields in wire order. It lasts until its <see cref="FixParser"/> reads another.</summary>
public readonly ref struct FixMessage
{
    private readonly Span<int> _tags;
    private readonly Span<FieldSlot> _slots;

    internal FixMessage(ReadOnlySpan<byte> bytes, Span<int> tags, Span<FieldSlot> slots)
    {
        Bytes = bytes;
        _tags = tags;
        _slots = slots;
    }

    public ReadOnlySpan<byte> Bytes { get; }

    public ReadOnlySpan<int> Tags => _tags;

    /// <summary>Tag 35 if it is one character, as all of FIX 4.2's are; otherwise NUL.</summary>
    public char Type => this[Tag.MsgType] is [var type] ? (char)type : '\0';

    /// <summary>The value of the first field with the tag; empty if there is none.</summary>
    public ReadOnlySpan<byte> this[int tag] => Tags.IndexOf(tag) is >= 0 and var index ? ValueAt(index) : default;

    public ReadOnlySpan<byte> ValueAt(int index) => Bytes.Slice(_slots[index].Start, _slots[index].Length);

    /// <summary>The number that validation read: an integer as it is, a price or quantity in billionths.</summary>
    public long NumberAt(int index) => _slots[index].Number;

    public bool Has(int tag) => Tags.Contains(tag);

    public bool IsYes(int tag) => this[tag] is [(byte)'Y'];

    /// <summary>The field's one character; NUL if it is absent or longer.</summary>
    public char Char(int tag) => this[tag] is [var character] ? (char)character : '\0';

    public string Text(int tag) => Encoding.Latin1.GetString(this[tag]);

    public long? Integer(int tag) =>
        FixValue.ParseInteger(this[tag], out var value) == ValueStatus.Valid ? value : null;

    /// <summary>A price or quantity, in billionths.</summary>
    public long? Decimal(int tag) =>
        FixValue.ParseDecimal(this[tag], out var value) == ValueStatus.Valid ? value : null;

    public DateTime? Time(int tag) => FixValue.TryParseTimestamp(this[tag], out var time) ? time : null;

    /// <summary>The offset in <see cref="Bytes"/> just past the field's separator.</summary>
    public int EndOf(int index) => Math.Min(_slots[index].Start + _slots[index].Length + 1, Bytes.Length);

    internal Span<FieldSlot> Slots => _slots;

    /// <summary>Negates a tag that the dialect disregards, so that no reader mistakes it for one that counts.</summary>
    internal void Disregard(int index) => _tags[index] = -_tags[index];
}
