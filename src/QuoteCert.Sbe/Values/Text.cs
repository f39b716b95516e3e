using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace QuoteCert.Sbe.Values;

/// <summary>Text of a fixed width, padded with zero bytes. Empty is null.</summary>
/// <typeparam name="TWidth">One of <see cref="N20"/> and its kin.</typeparam>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly struct Text<TWidth> : IEquatable<Text<TWidth>>
    where TWidth : unmanaged
{
    private readonly TWidth _bytes;

    /// <summary>Takes as much of the text as fits.</summary>
    public Text(ReadOnlySpan<byte> text)
    {
        var room = MemoryMarshal.AsBytes(new Span<TWidth>(ref _bytes));
        text[..Math.Min(text.Length, room.Length)].CopyTo(room);
    }

    /// <summary>Takes as much of the text as fits.</summary>
    public Text(string? text)
    {
        if (text is not null)
        {
            var room = MemoryMarshal.AsBytes(new Span<TWidth>(ref _bytes));
            Encoding.Latin1.GetBytes(text.AsSpan(0, Math.Min(text.Length, room.Length)), room);
        }
    }

    /// <summary>The whole field, padding included.</summary>
    [UnscopedRef]
    public ReadOnlySpan<byte> Padded => MemoryMarshal.AsBytes(new ReadOnlySpan<TWidth>(in _bytes));

    /// <summary>The text, up to the first zero byte.</summary>
    [UnscopedRef]
    public ReadOnlySpan<byte> Bytes => Padded.IndexOf((byte)0) is >= 0 and var end ? Padded[..end] : Padded;

    public bool IsEmpty => Padded[0] == 0;

    public bool IsPrintable => Ascii.IsPrintable(Bytes);

    public static implicit operator Text<TWidth>(string? text) => new(text);

    public bool Equals(Text<TWidth> other) => Bytes.SequenceEqual(other.Bytes);

    public override bool Equals(object? obj) => obj is Text<TWidth> other && Equals(other);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }

    /// <summary>The text, with any unprintable byte as <c>\xNN</c>.</summary>
    public override string ToString() => Ascii.Escaped(Bytes);

    public static bool operator ==(Text<TWidth> left, Text<TWidth> right) => left.Equals(right);

    public static bool operator !=(Text<TWidth> left, Text<TWidth> right) => !left.Equals(right);
}

internal static class Ascii
{
    public static bool IsPrintable(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)' ', (byte)'~');

    public static string Escaped(ReadOnlySpan<byte> text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            _ = IsPrintable([character])
                ? escaped.Append((char)character)
                : escaped.Append(CultureInfo.InvariantCulture, $"\\x{character:X2}");
        }

        return escaped.ToString();
    }
}

// The widths of text fields. C# has no way to pass a number as a type argument.
[InlineArray(1)] public struct N1 { private byte _first; }
[InlineArray(2)] public struct N2 { private byte _first; }
[InlineArray(3)] public struct N3 { private byte _first; }
[InlineArray(4)] public struct N4 { private byte _first; }
[InlineArray(5)] public struct N5 { private byte _first; }
[InlineArray(6)] public struct N6 { private byte _first; }
[InlineArray(8)] public struct N8 { private byte _first; }
[InlineArray(10)] public struct N10 { private byte _first; }
[InlineArray(17)] public struct N17 { private byte _first; }
[InlineArray(20)] public struct N20 { private byte _first; }
[InlineArray(23)] public struct N23 { private byte _first; }
[InlineArray(30)] public struct N30 { private byte _first; }
[InlineArray(32)] public struct N32 { private byte _first; }
[InlineArray(40)] public struct N40 { private byte _first; }
[InlineArray(48)] public struct N48 { private byte _first; }
[InlineArray(75)] public struct N75 { private byte _first; }
[InlineArray(256)] public struct N256 { private byte _first; }
