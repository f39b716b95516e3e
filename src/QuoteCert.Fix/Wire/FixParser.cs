using System.Runtime.CompilerServices;

namespace QuoteCert.Fix;

/// <summary>Splits messages into fields. Its index grows to fit the largest frame, and is then reused.</summary>
public sealed class FixParser
{
    private const int MaxTagDigits = 9;

    private int[] _tags = new int[256];
    private FieldSlot[] _slots = new FieldSlot[256];

    /// <summary>Fails at the first thing that is not <c>tag=value</c>; the message has the fields before it.</summary>
    public bool TryParse(ReadOnlySpan<byte> bytes, out FixMessage message)
    {
        var (count, position) = (0, 0);
        var separators = new Separators(bytes);
        while (position < bytes.Length && ReadTag(bytes, position, out var tag) is > 0 and var start)
        {
            if (count == _tags.Length)
            {
                Array.Resize(ref _tags, count * 2);
                Array.Resize(ref _slots, count * 2);
            }

            var end = separators.Next();
            if (Tag.LengthOf(tag) is not 0 and var lengthTag && count > 0 && _tags[count - 1] == lengthTag)
            {
                for (var declaredEnd = start + DeclaredLength(bytes, _slots[count - 1], start); end < declaredEnd;)
                {
                    end = separators.Next();
                }
            }

            _tags[count] = tag;
            _slots[count++] = new FieldSlot { Start = start, Length = end - start };
            position = end + 1;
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

    /// <summary>Where the value starts, or zero. A negative tag is read, so that a Reject can name it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadTag(ReadOnlySpan<byte> bytes, int position, out int tag)
    {
        // Most tags, and nearly all of a quote's, have three digits.
        if (bytes[position..] is [var a, var b, var c, (byte)'=', ..]
            && (uint)(a - '0') <= 9 && (uint)(b - '0') <= 9 && (uint)(c - '0') <= 9)
        {
            tag = (a * 100) + (b * 10) + c - ('0' * 111);
            return position + 4;
        }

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
