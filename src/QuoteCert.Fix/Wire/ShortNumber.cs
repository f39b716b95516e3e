using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuoteCert.Fix.Wire;

/// <summary>
/// Reads the usual kind of number, unsigned and of one to eight characters, in one machine word. A loop over its digits
/// would mispredict whenever a price had a new length. False says only that the number is not of the usual kind.
/// </summary>
internal static class ShortNumber
{
    public const int MaxLength = sizeof(ulong);

    private const ulong EachByte = 0x0101_0101_0101_0101;

    /// <summary>What the last digit is worth, by the number of decimal places; and lastly with no point.</summary>
    private static readonly long[] PlaceValues =
        [FixValue.Scale, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1_000, 100, FixValue.Scale];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadWhole(ReadOnlySpan<byte> message, int start, int length, out long billionths)
    {
        var digits = Digits(message, start, length);
        billionths = Join(digits) * FixValue.Scale;
        return Strays(digits) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadDecimal(ReadOnlySpan<byte> message, int start, int length, out long billionths)
    {
        var digits = Digits(message, start, length);
        var point = Strays(digits);

        // One stray may be a point. It becomes zero, and the digits before it move up a byte to close the gap.
        digits ^= point * ('.' ^ '0');
        var closedUp = digits + ((digits & (point - (point != 0 ? 1UL : 0))) * 0xFF);
        billionths = Join(closedUp) * PlaceValues[BitOperations.LeadingZeroCount(point) / 8];
        return ((point & (point - 1)) | (digits & (point * 0xFF))) == 0 && (length > 1 || point == 0);
    }

    /// <summary>
    /// The eight bytes that end with the number, each digit as its value and all that precedes it as leading zeros.
    /// A number too near the start of the message for that reads as all strays.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Digits(ReadOnlySpan<byte> message, int start, int length) =>
        start + length - MaxLength is >= 0 and var first
            ? (BinaryPrimitives.ReadUInt64LittleEndian(message.Slice(first, MaxLength)) ^ (EachByte * '0'))
                & (ulong.MaxValue << (-8 * length))
            : ulong.MaxValue;

    /// <summary>One in each byte that is above 9.</summary>
    private static ulong Strays(ulong digits) => (((digits + (EachByte * 0x76)) | digits) >> 7) & EachByte;

    /// <summary>Joins eight digits into pairs, then fours, then one number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Join(ulong digits)
    {
        var pairs = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF_00FF_00FF_00FF;
        var fours = ((pairs * ((100 << 16) + 1)) >> 16) & 0x0000_FFFF_0000_FFFF;
        return (long)((fours * ((10_000UL << 32) + 1)) >> 32);
    }
}
