using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuoteCert.Venue.Journaling;

/// <summary>A zigzag varint: seven bits to a byte, with the sign in the lowest, and the top bit set if more follow.</summary>
internal static class Varint
{
    public const int MaxLength = 10;

    /// <summary>Returns the length. It may write past that, so give it <see cref="MaxLength"/> bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<byte> space, long value)
    {
        var bits = (ulong)((value << 1) ^ (value >> 63));
        if (bits >= 1UL << 56)
        {
            return WriteByteByByte(space, bits);
        }

        // Spreading the bits by halves needs no branch on the length, which sizes make unpredictable.
        var spread = (bits & 0x0FFF_FFFF) | ((bits >> 28) << 32);
        spread = (spread & 0x0000_3FFF_0000_3FFF) | ((spread & 0x0FFF_C000_0FFF_C000) << 2);
        spread = (spread & 0x007F_007F_007F_007F) | ((spread & 0x3F80_3F80_3F80_3F80) << 1);
        var last = BitOperations.Log2(spread) >> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(space, spread | (0x8080_8080_8080_8080 & ((1UL << (8 * last)) - 1)));
        return last + 1;
    }

    private static int WriteByteByByte(Span<byte> space, ulong bits)
    {
        var length = 0;
        for (; bits >= 0x80; bits >>= 7)
        {
            space[length++] = (byte)(bits | 0x80);
        }

        space[length++] = (byte)bits;
        return length;
    }
}
