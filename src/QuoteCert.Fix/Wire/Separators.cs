using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QuoteCert.Fix;

/// <summary>
/// Walks a message's separators, found 64 bytes at a time. A search from each field would make every field wait for the
/// one before it.
/// </summary>
internal ref struct Separators(ReadOnlySpan<byte> bytes)
{
    private const int BlockLength = 64;

    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _block = -BlockLength;
    private ulong _marks;

    /// <summary>The position of the next separator or, after the last, the length of the message.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next()
    {
        while (_marks == 0)
        {
            _block += BlockLength;
            if (_block >= _bytes.Length)
            {
                return _bytes.Length;
            }

            var rest = _bytes[_block..];
            _marks = rest.Length >= BlockLength ? Marks(rest) : MarksOfTail(rest);
        }

        var position = _block + BitOperations.TrailingZeroCount(_marks);
        _marks &= _marks - 1;
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Marks(ReadOnlySpan<byte> block) =>
        Vector512.Equals(Vector512.Create(block), Vector512.Create(FixFramer.Separator)).ExtractMostSignificantBits();

    private static ulong MarksOfTail(ReadOnlySpan<byte> tail)
    {
        Span<byte> block = stackalloc byte[BlockLength];
        tail.CopyTo(block);
        return Marks(block);
    }
}
