using System.Buffers.Binary;
using System.IO.Hashing;

namespace QuoteCert.Journal.Storage;

/// <summary>
/// The frame around the records of one commit, which survive a crash together or not at all. The length is at both
/// ends, so that the journal can be read in either direction.
/// </summary>
internal static class Batch
{
    public const int HeaderLength = 12;
    public const int TrailerLength = 4;
    public const int Overhead = HeaderLength + TrailerLength;

    /// <summary>Fills in the header and trailer, for which the batch has left room.</summary>
    public static void Seal(Span<byte> batch, int offset)
    {
        BinaryPrimitives.WriteInt32LittleEndian(batch, batch.Length);
        BinaryPrimitives.WriteInt32LittleEndian(batch[^TrailerLength..], batch.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(batch[4..], BodyCheck(batch));
        BinaryPrimitives.WriteUInt32LittleEndian(batch[8..], HeaderCheck(batch, offset));
    }

    /// <summary>The length of the whole batch, or null if these bytes are not the header of one.</summary>
    public static int? LengthFrom(ReadOnlySpan<byte> header, int offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(header) is >= Overhead and var length
        && BinaryPrimitives.ReadUInt32LittleEndian(header[8..]) == HeaderCheck(header, offset)
            ? length
            : null;

    public static bool IsIntact(ReadOnlySpan<byte> batch) =>
        BinaryPrimitives.ReadUInt32LittleEndian(batch[4..]) == BodyCheck(batch);

    // Every byte of the traffic passes through this, and it is three times as quick as a CRC.
    private static uint BodyCheck(ReadOnlySpan<byte> batch) => (uint)XxHash3.HashToUInt64(batch[HeaderLength..]);

    // Mixing in the offset means that a batch is valid only where it was written.
    private static uint HeaderCheck(ReadOnlySpan<byte> header, int offset) =>
        Crc32.HashToUInt32(header[..8]) ^ (uint)offset;
}

/// <summary>Where a batch begins.</summary>
internal readonly record struct Position(int Segment, int Offset);
