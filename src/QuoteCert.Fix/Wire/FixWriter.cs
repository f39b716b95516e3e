using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace QuoteCert.Fix.Wire;

/// <summary>Builds one message at a time in a buffer that it reuses.</summary>
public sealed class FixWriter
{
    /// <summary>Room before the body for BeginString and BodyLength, which is known only at the end.</summary>
    private const int BodyStart = 24;

    /// <summary>A tag, an equals sign and a separator.</summary>
    private const int FieldOverhead = 13;

    private const int TimestampLength = 21;

    private readonly byte[] _timestamp = new byte[TimestampLength];
    private long _timestampMillisecond = -1;
    private byte[] _buffer = new byte[1024];
    private int _end = BodyStart;

    /// <summary>Discards whatever was being written.</summary>
    public FixWriter Begin(char type)
    {
        _end = BodyStart;
        return Add(Tag.MsgType, type);
    }

    /// <summary>FIX has no empty values, so an empty one is left out. No value can end its field early.</summary>
    public FixWriter Add(int tag, ReadOnlySpan<byte> value)
    {
        if (value.IsEmpty)
        {
            return this;
        }

        // Values are too short for Replace to be worth its call.
        var space = Open(tag, value.Length);
        for (var index = 0; index < space.Length; index++)
        {
            space[index] = value[index] == FixFramer.Separator ? (byte)'?' : value[index];
        }

        return Close(value.Length);
    }

    public FixWriter AddUpperCase(int tag, ReadOnlySpan<byte> value)
    {
        Add(tag, value);
        foreach (ref var character in _buffer.AsSpan(_end - 1 - value.Length, value.Length))
        {
            character -= (byte)(char.IsAsciiLetterLower((char)character) ? 'a' - 'A' : 0);
        }

        return this;
    }

    public FixWriter Add(int tag, string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return this;
        }

        var space = Open(tag, text.Length);
        var length = Encoding.Latin1.GetBytes(text, space);
        space[..length].Replace(FixFramer.Separator, (byte)'?');
        return Close(length);
    }

    public FixWriter Add(int tag, char character)
    {
        Open(tag, 1)[0] = (byte)character;
        return Close(1);
    }

    public FixWriter Add(int tag, bool flag) => Add(tag, flag ? 'Y' : 'N');

    public FixWriter Add(int tag, long number)
    {
        number.TryFormat(Open(tag, 20), out var length, provider: null);
        return Close(length);
    }

    public FixWriter Add(int tag, long? number) => number is { } present ? Add(tag, present) : this;

    /// <summary>Writes a UTC time to the millisecond.</summary>
    public FixWriter Add(int tag, DateTime time)
    {
        var millisecond = time.Ticks / TimeSpan.TicksPerMillisecond;
        if (millisecond != _timestampMillisecond)
        {
            _timestampMillisecond = millisecond;
            time.TryFormat(_timestamp, out _, "yyyyMMdd-HH':'mm':'ss.fff", provider: null);
        }

        _timestamp.CopyTo(Open(tag, TimestampLength));
        return Close(TimestampLength);
    }

    public FixWriter Add(int tag, DateOnly date) => Add(tag, FixValue.Of(date));

    /// <summary>Writes a price or quantity held in billionths, with no padding.</summary>
    public FixWriter AddDecimal(int tag, long? value)
    {
        if (value is not { } billionths)
        {
            return this;
        }

        var space = Open(tag, FixValue.MaxNumberLength);
        var length = billionths < 0 ? 1 : 0;
        space[0] = (byte)'-';
        var (whole, fraction) = Math.DivRem(Math.Abs(billionths), FixValue.Scale);
        whole.TryFormat(space[length..], out var digits, provider: null);
        length += digits;
        if (fraction != 0)
        {
            space[length++] = (byte)'.';
            fraction.TryFormat(space[length..], out digits, "D9", provider: null);
            length += space.Slice(length, digits).TrimEnd((byte)'0').Length;
        }

        return Close(length);
    }

    /// <summary>Appends fields that are encoded already, each with its separator.</summary>
    public FixWriter AddEncoded(ReadOnlySpan<byte> fields)
    {
        fields.CopyTo(Reserve(fields.Length));
        _end += fields.Length;
        return this;
    }

    /// <summary>The whole message, with its length and checksum. It lasts until the next is begun.</summary>
    public ReadOnlySpan<byte> Finish()
    {
        Span<byte> digits = stackalloc byte[10];
        (_end - BodyStart).TryFormat(digits, out var count, provider: null);
        var opening = "8=FIX.4.2\u00019="u8;
        var start = BodyStart - opening.Length - count - 1;
        opening.CopyTo(_buffer.AsSpan(start));
        digits[..count].CopyTo(_buffer.AsSpan(start + opening.Length));
        _buffer[BodyStart - 1] = FixFramer.Separator;

        var sum = FixFramer.Checksum(_buffer.AsSpan(start.._end));
        Add(Tag.CheckSum, [(byte)('0' + (sum / 100)), (byte)('0' + (sum / 10 % 10)), (byte)('0' + (sum % 10))]);
        return _buffer.AsSpan(start.._end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Open(int tag, int maxLength)
    {
        var space = Reserve(maxLength + FieldOverhead);
        var length = WriteTag(space, tag);
        space[length++] = (byte)'=';
        _end += length;
        return space.Slice(length, maxLength);
    }

    /// <summary>Inlined, so that a constant tag becomes a constant word. Returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteTag(Span<byte> space, int tag)
    {
        if (tag is < 0 or >= 10_000)
        {
            tag.TryFormat(space, out var written, provider: null);
            return written;
        }

        var length = tag switch { < 10 => 1, < 100 => 2, < 1_000 => 3, _ => 4 };
        var digits = (tag / 1_000) | ((tag / 100 % 10) << 8) | ((tag / 10 % 10) << 16) | ((tag % 10) << 24);
        BinaryPrimitives.WriteInt32LittleEndian(space, (digits | 0x3030_3030) >> (8 * (4 - length)));
        return length;
    }

    private FixWriter Close(int length)
    {
        _end += length;
        _buffer[_end++] = FixFramer.Separator;
        return this;
    }

    private Span<byte> Reserve(int length)
    {
        if (_end + length > _buffer.Length)
        {
            Array.Resize(ref _buffer, (_end + length) * 2);
        }

        return _buffer.AsSpan(_end);
    }
}
