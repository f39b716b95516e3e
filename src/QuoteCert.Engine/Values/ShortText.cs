using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using static System.Buffers.Binary.BinaryPrimitives;

namespace QuoteCert.Engine.Values;

/// <summary>An identifier chosen by a client, held inline so that the quote path needs no strings.</summary>
[JsonConverter(typeof(AsJsonString))]
public readonly struct ShortText : IEquatable<ShortText>
{
    /// <summary>Room for a GUID, which is the longest identifier in common use.</summary>
    public const int Capacity = 39;

    private const int WordBytes = sizeof(ulong);
    private const int LengthShift = 56;

    // The text, padded with zeros, with its length in the last byte. Words stay in registers, where bytes that were
    // copied in would stall the very next read.
    private readonly ulong _word0, _word1, _word2, _word3, _word4;

    /// <exception cref="ArgumentException">The text is longer than <see cref="Capacity"/>.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortText(ReadOnlySpan<byte> text)
    {
        if (text.Length <= WordBytes)
        {
            this = new ShortText(Word(text), 0, text.Length);
        }
        else if (text.Length <= 2 * WordBytes)
        {
            var rest = ReadUInt64LittleEndian(text[^WordBytes..]) >> (8 * ((2 * WordBytes) - text.Length));
            this = new ShortText(ReadUInt64LittleEndian(text), rest, text.Length);
        }
        else
        {
            this = Long(text);
        }
    }

    private ShortText(ulong word0, ulong word1, int length) =>
        (_word0, _word1, _word2, _word3, _word4) = (word0, word1, 0, 0, (ulong)length << LengthShift);

    public int Length => (int)(_word4 >> LengthShift);

    public bool IsEmpty => _word4 == 0;

    [UnscopedRef]
    public ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(new ReadOnlySpan<ShortText>(in this))[..Length];

    /// <summary>The number in decimal, which is how iLink 3's numeric identifiers are carried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortText From(ulong number)
    {
        if (number is < 10 or >= 100_000_000)
        {
            return number < 10 ? new ShortText('0' + number, 0, length: 1) : Long(number);
        }

        // Eight digits in one word: each step divides every part at once, by 10,000, by 100 and by 10.
        var fours = (number / 10_000) | ((number % 10_000) << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        var pairs = hundreds | ((fours - (hundreds * 100)) << 16);
        var tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
        var digits = tens | ((pairs - (tens * 10)) << 8);
        var leadingZeros = BitOperations.TrailingZeroCount(digits) / 8;
        return new ShortText((digits | 0x3030_3030_3030_3030) >> (8 * leadingZeros), 0, WordBytes - leadingZeros);
    }

    /// <summary>As much of the text as fits: for names that are only ever quoted back in an error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortText Clipped(ReadOnlySpan<byte> text) => new(text[..Math.Min(text.Length, Capacity)]);

    public static implicit operator ShortText(string text) => new(Encoding.Latin1.GetBytes(text));

    public bool Equals(ShortText other) => this == other;

    public override bool Equals(object? obj) => obj is ShortText other && Equals(other);

    public override int GetHashCode()
    {
        const ulong Golden = 0x9E37_79B9_7F4A_7C15;
        var high = Math.BigMul(_word0 + _word2 + _word4 + Golden, (_word1 + _word3) ^ ~Golden, out var low);
        return (high ^ low).GetHashCode();
    }

    public override string ToString() => Encoding.Latin1.GetString(Bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator ==(in ShortText left, in ShortText right) =>
        ((left._word0 ^ right._word0) | (left._word1 ^ right._word1) | (left._word2 ^ right._word2)
            | (left._word3 ^ right._word3) | (left._word4 ^ right._word4)) == 0;

    public static bool operator !=(in ShortText left, in ShortText right) => !(left == right);

    /// <summary>Up to eight bytes, by reads that overlap rather than run past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word(ReadOnlySpan<byte> text)
    {
        var (middle, last) = (text.Length / 2, text.Length - 1);
        return text.Length >= 4
            ? ReadUInt32LittleEndian(text) | ((ulong)ReadUInt32LittleEndian(text[^4..]) << (8 * (text.Length - 4)))
            : text.IsEmpty ? 0 : text[0] | ((ulong)text[middle] << (8 * middle)) | ((ulong)text[last] << (8 * last));
    }

    private static ShortText Long(ReadOnlySpan<byte> text)
    {
        Span<byte> bytes = stackalloc byte[Capacity + 1];
        text.CopyTo(bytes[..Capacity]);
        bytes[Capacity] = (byte)text.Length;
        return MemoryMarshal.Read<ShortText>(bytes);
    }

    private static ShortText Long(ulong number)
    {
        Span<byte> digits = stackalloc byte[20];
        number.TryFormat(digits, out var length, provider: null);
        return new ShortText(digits[..length]);
    }

    public sealed class AsJsonString : JsonConverter<ShortText>
    {
        public override ShortText Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString() is { Length: <= Capacity } text
                ? text
                : throw new JsonException($"Expected text of at most {Capacity} characters.");

        public override void Write(Utf8JsonWriter writer, ShortText value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
