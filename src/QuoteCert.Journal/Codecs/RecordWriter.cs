using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace QuoteCert.Journal.Codecs;

/// <summary>Builds records in one reusable buffer. <see cref="RecordReader"/> is its mirror.</summary>
internal sealed class RecordWriter
{
    /// <summary>The format that is written. docs/durability.md says how to extend it without raising this.</summary>
    public const int Format = 2;

    /// <summary>The length of the body, the kind and the time.</summary>
    public const int HeaderLength = 13;

    /// <summary>Stands for an enumerated value that is absent.</summary>
    public const byte NoCode = byte.MaxValue;

    private const int LongestNumber = 10;
    private const int Growth = 8;

    private byte[] _bytes = new byte[4096];
    private int _length;
    private int _recordStart;

    public int Length => _length;

    public ArraySegment<byte> Written => new(_bytes, 0, _length);

    public void Clear() => _length = 0;

    public RecordWriter Begin(RecordKind kind, Timestamp time)
    {
        _recordStart = _length;
        var header = Take(HeaderLength);
        header[4] = (byte)kind;
        BinaryPrimitives.WriteInt64LittleEndian(header[5..], time.UnixNanos);
        return this;
    }

    /// <summary>Begins a record that has both times. The monotonic one is its first field.</summary>
    public RecordWriter Begin(RecordKind kind, EngineTime time) => Begin(kind, time.Wall).Number(time.Monotonic.Ticks);

    public void End() =>
        BinaryPrimitives.WriteInt32LittleEndian(_bytes.AsSpan(_recordStart), _length - _recordStart - HeaderLength);

    /// <summary>Appends bytes for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Take(int count)
    {
        if (_bytes.Length - _length < count)
        {
            Grow(count);
        }

        _length += count;
        return _bytes.AsSpan(_length - count, count);
    }

    /// <summary>Appends a packed struct for the caller to fill.</summary>
    public ref T Take<T>()
        where T : unmanaged => ref MemoryMarshal.AsRef<T>(Take(Unsafe.SizeOf<T>()));

    /// <summary>A zigzag varint: seven bits to a byte, with the sign in the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordWriter Number(long value)
    {
        var bits = (ulong)((value << 1) ^ (value >> 63));
        return bits < 0x80 ? Byte((byte)bits) : Varint(bits);
    }

    public RecordWriter Unsigned(ulong value) => Number(unchecked((long)value));

    public RecordWriter Wide(Int128 value) => Number(unchecked((long)value)).Number((long)(value >> 64));

    public RecordWriter Decimal(decimal value)
    {
        Array.ForEach(decimal.GetBits(value), part => Number(part));
        return this;
    }

    public RecordWriter OptionalNumber(long? value) => value is { } present ? Flag(true).Number(present) : Flag(false);

    public RecordWriter ValidUntil(Timestamp? time) => OptionalNumber(time?.UnixNanos);

    /// <summary>Any price may be absent, so that zero and negative prices are ordinary ones.</summary>
    public RecordWriter Price(Price? price) => OptionalNumber(price?.Nanos);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordWriter Byte(byte value)
    {
        if (_length == _bytes.Length)
        {
            Grow(1);
        }

        _bytes[_length++] = value;
        return this;
    }

    public RecordWriter Flag(bool value) => Byte(value ? (byte)1 : (byte)0);

    public RecordWriter Code<T>(T value)
        where T : struct, Enum => Byte(Unsafe.BitCast<T, byte>(value));

    public RecordWriter Code<T>(T? value)
        where T : struct, Enum => value is { } present ? Code(present) : Byte(NoCode);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordWriter Id(in ShortText id)
    {
        // Copying all of it and taking back the padding is quicker than copying a part.
        var space = Take(1 + Unsafe.SizeOf<ShortText>());
        space[0] = (byte)id.Length;
        MemoryMarshal.Write(space[1..], id);
        _length -= Unsafe.SizeOf<ShortText>() - id.Length;
        return this;
    }

    public RecordWriter Bytes(ReadOnlySpan<byte> bytes) => Number(bytes.Length).Rest(bytes);

    public RecordWriter Text(string? text)
    {
        var length = text is null ? -1 : Encoding.UTF8.GetByteCount(text);
        Encoding.UTF8.GetBytes(text, Number(length).Take(Math.Max(length, 0)));
        return this;
    }

    /// <summary>Bytes with no length before them.</summary>
    public RecordWriter Rest(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Take(bytes.Length));
        return this;
    }

    public RecordWriter Party(in PartyInfo party)
    {
        var start = BeginPart();
        return Id(party.Account).Id(party.Operator).Flag(party.Manual)
            .Unsigned(party.SelfMatchId).Unsigned(party.PartyDetailsId).Unsigned(party.RequestId)
            .Id(party.Location).Bytes(party.Carried?.Bytes).EndPart(start);
    }

    public RecordWriter Limits(ProtectionLimits limits) => Part(limits, static (w, limits) => w
        .Number(limits.NewQuoteFill).Number(limits.Execution).Number(limits.TradedQuantity).Number(limits.BuySell)
        .Number(limits.Delta).Number(limits.Vega).Number(limits.FillPercent).Number(limits.WindowMs));

    /// <summary>A count, and then each item as a part.</summary>
    public RecordWriter List<T>(IReadOnlyCollection<T> items, Func<RecordWriter, T, RecordWriter> write) =>
        List((IReadOnlyList<T>)[.. items], write);

    /// <summary>By index, since an enumerator would copy each of a checkpoint's large items twice more.</summary>
    public RecordWriter List<T>(IReadOnlyList<T> items, Func<RecordWriter, T, RecordWriter> write)
    {
        Number(items.Count);
        for (var index = 0; index < items.Count; index++)
        {
            var start = BeginPart();
            write(this, items[index]).EndPart(start);
        }

        return this;
    }

    /// <summary>Fields with their length before them, so that more can be appended by a later version.</summary>
    public RecordWriter Part<T>(T part, Func<RecordWriter, T, RecordWriter> write)
    {
        var start = BeginPart();
        return write(this, part).EndPart(start);
    }

    /// <summary>Leaves one byte for the length, which is enough for nearly every part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BeginPart() => Byte(0)._length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordWriter EndPart(int start)
    {
        if (_length - start >= 0x80)
        {
            return EndLongPart(start);
        }

        _bytes[start - 1] = (byte)(_length - start);
        return this;
    }

    /// <summary>Moves the fields along to make room for a length of several bytes.</summary>
    private RecordWriter EndLongPart(int start)
    {
        var count = _length - start;
        var extra = int.Log2(count) / 7;
        Take(extra);
        _bytes.AsSpan(start, count).CopyTo(_bytes.AsSpan(start + extra));
        _length = start - 1;
        Varint((ulong)count);
        _length += count;
        return this;
    }

    private RecordWriter Varint(ulong bits)
    {
        var space = Take(LongestNumber);
        var used = 0;
        for (; bits >= 0x80; bits >>= 7)
        {
            space[used++] = (byte)(bits | 0x80);
        }

        space[used++] = (byte)bits;
        _length -= LongestNumber - used;
        return this;
    }

    // Pages that are never written cost nothing, whereas each buffer outgrown on the way to a large checkpoint does.
    private void Grow(int count)
    {
        var size = Math.Min(Array.MaxLength, Math.Max((long)Growth * _bytes.Length, (long)_length + count));
        var larger = GC.AllocateUninitializedArray<byte>((int)size);
        Written.CopyTo(larger);
        _bytes = larger;
    }
}
