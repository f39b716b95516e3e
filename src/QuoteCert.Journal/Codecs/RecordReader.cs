using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace QuoteCert.Journal.Codecs;

/// <summary>
/// Steps through the records of a batch and the fields of each. Whatever the bytes, it throws only
/// <see cref="InvalidDataException"/>, and allocates in proportion to them.
/// </summary>
internal sealed class RecordReader
{
    private ArraySegment<byte> _records;
    private int _position;

    public RecordKind Kind { get; private set; }

    public Timestamp Time { get; private set; }

    /// <summary>Where this record begins among those of its batch.</summary>
    public int Offset { get; private set; }

    public int NextOffset { get; private set; }

    public bool HasMore => _position < NextOffset;

    public RecordReader Open(ArraySegment<byte> records, int offset = 0)
    {
        (_records, _position, NextOffset) = (records, offset, offset);
        return this;
    }

    /// <summary>Reads fields that are in no record.</summary>
    public RecordReader OpenFields(ArraySegment<byte> fields)
    {
        (_records, _position, NextOffset) = (fields, 0, fields.Count);
        return this;
    }

    public bool Next()
    {
        (Offset, _position, NextOffset) = (NextOffset, NextOffset, _records.Count);
        if (!HasMore)
        {
            return false;
        }

        var header = Take(RecordWriter.HeaderLength).AsSpan();
        Kind = (RecordKind)header[4];
        Time = new Timestamp(BinaryPrimitives.ReadInt64LittleEndian(header[5..]));
        NextOffset = _position + Fitting(BinaryPrimitives.ReadInt32LittleEndian(header));
        return Kind is >= RecordKind.Message and <= RecordKind.Checkpoint
            ? true
            : throw new InvalidDataException($"a record is of unknown kind {Kind}");
    }

    public long Number()
    {
        ulong bits = 0;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Byte();
            bits |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return (long)(bits >> 1) ^ -(long)(bits & 1);
            }
        }

        throw new InvalidDataException("a number has no end");
    }

    public int Int() => Number() is >= int.MinValue and <= int.MaxValue and var value
        ? (int)value
        : throw new InvalidDataException("a number is too large");

    public ulong Unsigned() => unchecked((ulong)Number());

    public Int128 Wide() => Unsigned() | ((Int128)Number() << 64);

    public decimal Decimal()
    {
        try
        {
            return new decimal([Int(), Int(), Int(), Int()]);
        }
        catch (ArgumentException e)
        {
            throw new InvalidDataException("a decimal is malformed", e);
        }
    }

    public Price Price() => new(Number());

    public byte Byte() => HasMore ? _records[_position++] : throw Overrun();

    public T Packed<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public bool Flag() => Byte() != 0;

    public T Code<T>()
        where T : struct, Enum => OptionalCode<T>() ?? throw new InvalidDataException($"a {typeof(T).Name} is missing");

    public T? OptionalCode<T>()
        where T : struct, Enum => Byte() switch
        {
            RecordWriter.NoCode => null,
            var code when Enum.IsDefined(Unsafe.BitCast<byte, T>(code)) => Unsafe.BitCast<byte, T>(code),
            var code => throw new InvalidDataException($"{code} is not a {typeof(T).Name}"),
        };

    public ShortText Id() => Byte() is <= ShortText.Capacity and var length
        ? new ShortText(Take(length))
        : throw new InvalidDataException("an identifier is too long");

    public ArraySegment<byte> Bytes() => Take(Int());

    public string Text() => Encoding.UTF8.GetString(Bytes());

    public string? OptionalText() => Int() is not -1 and var length ? Encoding.UTF8.GetString(Take(length)) : null;

    public ArraySegment<byte> Rest() => Take(NextOffset - _position);

    public PartyInfo Party() => new()
    {
        Account = Id(),
        Operator = Id(),
        Manual = Flag(),
        SelfMatchId = Unsigned(),
        PartyDetailsId = Unsigned(),
        RequestId = Unsigned(),
    };

    public ProtectionLimits Limits() => new()
    {
        NewQuoteFill = Int(),
        Execution = Int(),
        TradedQuantity = Int(),
        BuySell = Int(),
        Delta = Int(),
        Vega = Int(),
        FillPercent = Int(),
        WindowMs = Int(),
    };

    /// <summary>Every item takes at least a byte, so a count beyond the record's end is false.</summary>
    public int Count() => Fitting(Int());

    public List<T> List<T>(Func<RecordReader, T> read)
    {
        var items = new List<T>();
        for (var count = Count(); count > 0; count--)
        {
            items.Add(read(this));
        }

        return items;
    }

    public Dictionary<TKey, TValue> Map<TKey, TValue>(Func<RecordReader, (TKey, TValue)> read)
        where TKey : notnull => List(read).DistinctBy(pair => pair.Item1).ToDictionary();

    /// <summary>One of the market's instruments, groups or participants, by its index.</summary>
    public T One<T>(IReadOnlyList<T> all)
        where T : class => OneOrNone(all) ?? throw new InvalidDataException($"a {typeof(T).Name} is missing");

    public T? OneOrNone<T>(IReadOnlyList<T> all)
        where T : class => At(all, Int());

    public static T? At<T>(IReadOnlyList<T> all, int index)
        where T : class => index switch
        {
            -1 => null,
            >= 0 when index < all.Count => all[index],
            _ => throw new InvalidDataException($"the market has no {typeof(T).Name} {index}"),
        };

    private static InvalidDataException Overrun() => new("a field runs past the end of its record");

    private int Fitting(int count) => count >= 0 && count <= NextOffset - _position ? count : throw Overrun();

    private ArraySegment<byte> Take(int count)
    {
        _position += Fitting(count);
        return _records.Slice(_position - count, count);
    }
}
