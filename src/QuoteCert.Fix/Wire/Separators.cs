using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QuoteCert.Fix.Wire;

/// <summary>
/// Finds a message's separators 64 bytes at a time. A search from each field would make every field wait for the one
/// before it.
/// </summary>
internal sealed class Separators
{
    private const int BlockLength = 64;
    private const int Stride = 10;

    private int[] _positions = new int[256];

    /// <summary>The position of each, and then the length of the message. They last until the next search.</summary>
    public ReadOnlySpan<int> Find(ReadOnlySpan<byte> bytes)
    {
        var (count, block) = (0, 0);
        for (; block <= bytes.Length - BlockLength; block += BlockLength)
        {
            count = Add(Marks(bytes.Slice(block, BlockLength)), block, count);
        }

        count = Add(MarksOfTail(bytes, bytes.Length - block), block, count);
        _positions[count] = bytes.Length;
        return _positions.AsSpan(0, count + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Marks(ReadOnlySpan<byte> block) =>
        Vector512.Equals(Vector512.Create(block), Vector512.Create(FixFramer.Separator)).ExtractMostSignificantBits();

    private static ulong MarksOfTail(ReadOnlySpan<byte> bytes, int length)
    {
        if (bytes.Length >= BlockLength)
        {
            return length == 0 ? 0 : Marks(bytes[^BlockLength..]) >> (BlockLength - length);
        }

        Span<byte> block = stackalloc byte[BlockLength];
        bytes.CopyTo(block);
        return Marks(block);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(ulong marks, int block, int count)
    {
        if (_positions.Length - count <= 2 * BlockLength)
        {
            Array.Resize(ref _positions, 2 * _positions.Length);
        }

        // Ten at a time, though some may be spare, because how many a block has is too hard to predict.
        var end = count + BitOperations.PopCount(marks);
        for (; count < end; count += Stride)
        {
            var room = _positions.AsSpan(count, Stride);
            (room[0], room[1]) = (Take(ref marks, block), Take(ref marks, block));
            (room[2], room[3]) = (Take(ref marks, block), Take(ref marks, block));
            (room[4], room[5]) = (Take(ref marks, block), Take(ref marks, block));
            (room[6], room[7]) = (Take(ref marks, block), Take(ref marks, block));
            (room[8], room[9]) = (Take(ref marks, block), Take(ref marks, block));
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(ref ulong marks, int block)
    {
        var position = block + BitOperations.TrailingZeroCount(marks);
        marks &= marks - 1;
        return position;
    }
}
