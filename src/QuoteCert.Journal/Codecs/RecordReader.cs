using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace QuoteCert.Journal.Codecs;

/// <summary>
/// Steps through the records of a batch and the fields of each. Whatever the bytes, it throws only
/// <see cref="InvalidDataException"/> or <see cref="NewerJournalException"/>, and allocates in proportion to them.
/// </summary>
internal sealed class RecordReader
{
    /// <summary>Some thousands of years, which leaves room to add and subtract times.</summary>
    private const long MostTicks = long.MaxValue / 4;

    private ArraySegment<byte> _records;
    private int _position;

    /// <summary>The end of the innermost part, or else of the record.</summary>
    private int _end;

    /// <summary>That of the file which the records came from.</summary>
    public int Format { get; private set; }

    public RecordKind Kind { get; private set; }

    public Timestamp Time { get; private set; }

    /// <summary>Where this record begins among those of its batch.</summary>
    public int Offset { get; private set; }

    public int NextOffset { get; private set; }

    public bool HasMore => _position < _end;

    /// <summary>A part of this record had fields beyond those that were read.</summary>
    public bool HasSkipped { get; private set; }

    public RecordReader Open(ArraySegment<byte> records, int format, int offset = 0)
    {
        (_records, Format, _position, _end, NextOffset) = (records, format, offset, offset, offset);
        return this;
    }

    /// <summary>Reads fields that are in no record.</summary>
    public RecordReader OpenFields(ArraySegment<byte> fields, int format = RecordWriter.Format)
    {
        (_records, Format, _position, _end) = (fields, format, 0, fields.Count);
        return this;
    }

    public bool Next()
    {
        (Offset, _position, _end, HasSkipped) = (NextOffset, NextOffset, _records.Count, false);
        if (!HasMore)
        {
            return false;
        }

        var header = Take(RecordWriter.HeaderLength).AsSpan();
        Kind = (RecordKind)header[4];
        Time = new Timestamp(BinaryPrimitives.ReadInt64LittleEndian(header[5..]));
        NextOffset = _end = _position + Fitting(BinaryPrimitives.ReadInt32LittleEndian(header));
        return Format > 1 || Kind is >= RecordKind.Message and <= RecordKind.Checkpoint
            ? true
            : throw new InvalidDataException($"a record is of unknown kind {Kind}");
    }

    /// <summary>Returns what <see cref="EndPart"/> needs. In format 1 a part has no length.</summary>
    public int BeginPart()
    {
        var outerEnd = _end;
        if (Format > 1)
        {
            var length = Fitting(int.CreateSaturating(Varint()));
            _end = _position + length;
        }

        return outerEnd;
    }

    /// <summary>Passes over any fields that a later version appended to the part.</summary>
    public void EndPart(int outerEnd)
    {
        if (Format > 1)
        {
            HasSkipped |= HasMore;
            (_position, _end) = (_end, outerEnd);
        }
    }

    public T Part<T>(Func<RecordReader, T> read)
    {
        var outerEnd = BeginPart();
        var part = read(this);
        EndPart(outerEnd);
        return part;
    }

    /// <summary>A field at the end of a record or part, which those written before it was added do not have.</summary>
    public T Appended<T>(Func<RecordReader, T> read, T otherwise) => Format > 1 && HasMore ? read(this) : otherwise;

    public long Number()
    {
        var bits = Varint();
        return (long)(bits >> 1) ^ -(long)(bits & 1);
    }

    public long? OptionalNumber() =>
        Format > 1 ? Flag() ? Number() : null
        : Number() is not -1 and var value ? value : null;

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

    public Price Price() => Format == 1 ? new(Number()) : OptionalPrice() ?? throw Unknown("an absent price");

    public Price? OptionalPrice() => OptionalNumber() is { } nanos ? new Price(nanos) : null;

    /// <summary>Always an appended field.</summary>
    public Timestamp? ValidUntil() =>
        Appended(static r => r.OptionalNumber(), otherwise: null) is { } nanos ? new Timestamp(nanos) : null;

    /// <summary>The record's time by both clocks. Format 1 has one time, which serves as both.</summary>
    public EngineTime EngineTime() => new(Time, Monotonic(Format == 1 ? Time.UnixNanos : Number()));

    public TimeSpan? OptionalMonotonic() => OptionalNumber() is { } stored ? Monotonic(stored) : null;

    public byte Byte() => HasMore ? _records[_position++] : throw Overrun();

    public T Packed<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public bool Flag() => Byte() != 0;

    public T Code<T>()
        where T : struct, Enum => OptionalCode<T>() ?? throw Unknown($"an absent {typeof(T).Name}");

    public T? OptionalCode<T>()
        where T : struct, Enum => Byte() switch
        {
            RecordWriter.NoCode => null,
            var code when Enum.IsDefined(Unsafe.BitCast<byte, T>(code)) => Unsafe.BitCast<byte, T>(code),
            var code => throw Unknown($"{typeof(T).Name} {code}"),
        };

    public ShortText Id() => Byte() is <= ShortText.Capacity and var length
        ? new ShortText(Take(length))
        : throw new InvalidDataException("an identifier is too long");

    public ArraySegment<byte> Bytes() => Take(Int());

    public string Text() => Encoding.UTF8.GetString(Bytes());

    public string? OptionalText() => Int() is not -1 and var length ? Encoding.UTF8.GetString(Take(length)) : null;

    public ArraySegment<byte> Rest() => Take(_end - _position);

    public PartyInfo Party() => Part(static r => new PartyInfo
    {
        Account = r.Id(),
        Operator = r.Id(),
        Manual = r.Flag(),
        SelfMatchId = r.Unsigned(),
        PartyDetailsId = r.Unsigned(),
        RequestId = r.Unsigned(),
        Location = r.Appended(static r => r.Id(), otherwise: default),
        Carried = r.Appended(static r => r.Bytes() is [_, ..] bytes ? new CarriedFields([.. bytes]) : null, null),
    });

    public ProtectionLimits Limits() => Part(static r => new ProtectionLimits
    {
        NewQuoteFill = r.Int(),
        Execution = r.Int(),
        TradedQuantity = r.Int(),
        BuySell = r.Int(),
        Delta = r.Int(),
        Vega = r.Int(),
        FillPercent = r.Int(),
        WindowMs = r.Int(),
    });

    /// <summary>Every item takes at least a byte, so a count beyond the record's end is false.</summary>
    public int Count() => Fitting(Int());

    public List<T> List<T>(Func<RecordReader, T> read)
    {
        var items = new List<T>();
        for (var count = Count(); count > 0; count--)
        {
            items.Add(Part(read));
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

    /// <summary>In format 1 this is damage. In any other, a later version may have added it.</summary>
    public Exception Unknown(string what) =>
        Format == 1 ? new InvalidDataException($"a record holds {what}") : new NewerJournalException(what);

    private static InvalidDataException Overrun() => new("a field runs past the end of its record");

    private ulong Varint()
    {
        ulong bits = 0;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Byte();
            bits |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return bits;
            }
        }

        throw new InvalidDataException("a number has no end");
    }

    private TimeSpan Monotonic(long stored) =>
        Format == 1 ? TimeSpan.FromTicks(stored / TimeSpan.NanosecondsPerTick)
        : stored is > -MostTicks and < MostTicks ? TimeSpan.FromTicks(stored)
        : throw new InvalidDataException("a time is out of range");

    private int Fitting(int count) => count >= 0 && count <= _end - _position ? count : throw Overrun();

    private ArraySegment<byte> Take(int count)
    {
        _position += Fitting(count);
        return _records.Slice(_position - count, count);
    }
}
