using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace QuoteCert.Engine;

/// <summary>An identifier chosen by a client, held inline so that the quote path needs no strings.</summary>
[JsonConverter(typeof(AsJsonString))]
public readonly struct ShortText : IEquatable<ShortText>
{
    /// <summary>Room for a GUID, which is the longest identifier in common use.</summary>
    public const int Capacity = 39;

    private readonly Buffer _bytes;
    private readonly byte _length;

    /// <exception cref="ArgumentException">The text is longer than <see cref="Capacity"/>.</exception>
    public ShortText(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_bytes);
        _length = (byte)text.Length;
    }

    public bool IsEmpty => _length == 0;

    [UnscopedRef]
    public ReadOnlySpan<byte> Bytes => ((ReadOnlySpan<byte>)_bytes)[.._length];

    /// <summary>The number in decimal, which is how iLink 3's numeric identifiers are carried.</summary>
    public static ShortText From(ulong number)
    {
        Span<byte> digits = stackalloc byte[20];
        number.TryFormat(digits, out var length, provider: null);
        return new ShortText(digits[..length]);
    }

    /// <summary>As much of the text as fits: for names that are only ever quoted back in an error.</summary>
    public static ShortText Clipped(ReadOnlySpan<byte> text) => new(text[..Math.Min(text.Length, Capacity)]);

    public static implicit operator ShortText(string text) => new(Encoding.Latin1.GetBytes(text));

    public bool Equals(ShortText other) => Bytes.SequenceEqual(other.Bytes);

    public override bool Equals(object? obj) => obj is ShortText other && Equals(other);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }

    public override string ToString() => Encoding.Latin1.GetString(Bytes);

    public static bool operator ==(in ShortText left, in ShortText right) => left.Bytes.SequenceEqual(right.Bytes);

    public static bool operator !=(in ShortText left, in ShortText right) => !(left == right);

    [InlineArray(Capacity)]
    private struct Buffer
    {
        private byte _first;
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
