using System.Runtime.CompilerServices;

namespace QuoteCert.Fix.Wire;

/// <summary>Splits messages into fields. Its index grows to fit the largest frame, and is then reused.</summary>
public sealed class FixParser
{
    private const int MaxTagDigits = 9;

    private readonly Separators _separators = new();
    private int[] _tags = [];
    private FieldSlot[] _slots = [];

    /// <summary>Fails at the first thing that is not <c>tag=value</c>; the message has the fields before it.</summary>
    public bool TryParse(ReadOnlySpan<byte> bytes, out FixMessage message)
    {
        var ends = _separators.Find(bytes);
        if (_tags.Length < ends.Length)
        {
            (_tags, _slots) = (new int[ends.Length], new FieldSlot[ends.Length]);
        }

        // Each turn reads one field of any kind, and then the run of usual ones that follows it.
        var (count, position) = (0, 0);
        while (position < bytes.Length && ReadTag(bytes, position, out var tag) is > 0 and var start)
        {
            if (Tag.LengthOf(tag) is not 0 and var lengthTag && count > 0 && _tags[count - 1] == lengthTag)
            {
                for (var declaredEnd = start + DeclaredLength(bytes, _slots[count - 1], start); ends[0] < declaredEnd;)
                {
                    ends = ends[1..];
                }
            }

            _tags[count] = tag;
            _slots[count++] = new FieldSlot { Start = start, Length = ends[0] - start };
            var usual = ReadUsualFields(bytes, ends, _tags.AsSpan(count), _slots.AsSpan(count));
            (count, position) = (count + usual, ends[usual] + 1);
            ends = ends[(usual + 1)..];
        }

        message = new FixMessage(bytes, _tags.AsSpan(0, count), _slots.AsSpan(0, count));
        return position >= bytes.Length;
    }

    /// <summary>Parses a whole frame. Returns why FIX counts it as garbled, or null.</summary>
    public string? Read(ReadOnlySpan<byte> frame, out FixMessage message) =>
        !TryParse(frame, out message)
            ? $"Field {message.Tags.Length + 1} does not begin with a tag number and an equals sign. "
                + "Send tag=value, with no separator inside a value."
            : message.Tags is not [Tag.BeginString, Tag.BodyLength, Tag.MsgType, ..]
                ? "MsgType (35) is not the third field. Begin with tags 8, 9 and 35, in that order."
                : null;

    /// <summary>
    /// Reads the fields that follow the first of these separators, up to one whose tag is not usual, and returns how
    /// many. It is apart so that its loop makes no calls, and keeps everything in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ReadUsualFields(
        ReadOnlySpan<byte> bytes, ReadOnlySpan<int> separators, Span<int> tags, Span<FieldSlot> slots)
    {
        var ends = separators[1..];
        var position = separators[0] + 1;
        tags = tags[..ends.Length];
        slots = slots[..ends.Length];
        for (var index = 0; index < ends.Length; index++)
        {
            if (position > bytes.Length - UsualTags.Window
                || !UsualTags.TryRead(bytes.Slice(position, UsualTags.Window), out var tag, out var length))
            {
                return index;
            }

            var (start, end) = (position + length, ends[index]);
            ref var slot = ref slots[index];
            (tags[index], slot.Start, slot.Length) = (tag, start, end - start);
            position = end + 1;
        }

        return ends.Length;
    }

    /// <summary>Where the value starts, or zero. A negative tag is read, so that a Reject can name it.</summary>
    private static int ReadTag(ReadOnlySpan<byte> bytes, int position, out int tag)
    {
        var negative = bytes[position] == '-';
        var first = negative ? position + 1 : position;
        var end = first;
        var number = 0;
        for (; (uint)end < (uint)bytes.Length && (uint)(bytes[end] - '0') is <= 9 and var digit; end++)
        {
            number = (number * 10) + (int)digit;
        }

        tag = negative ? -number : number;
        return end - first is > 0 and <= MaxTagDigits && end < bytes.Length && bytes[end] == '=' ? end + 1 : 0;
    }

    /// <summary>Data may hold separators, so its declared length is believed if a field could end there.</summary>
    private static int? DeclaredLength(ReadOnlySpan<byte> bytes, FieldSlot lengthField, int start) =>
        FixValue.ParseInteger(bytes.Slice(lengthField.Start, lengthField.Length), out var length) == ValueStatus.Valid
        && length >= 0
        && length < bytes.Length - start - 1
        && bytes[start + (int)length] == FixFramer.Separator
            ? (int)length
            : null;
}
