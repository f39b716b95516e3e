using System.Buffers.Binary;

namespace QuoteCert.Journal.Storage;

/// <summary>Reads and verifies batches through a window, so that neighbours share one system call.</summary>
internal sealed class BatchReader
{
    private const int WindowLength = 64 * 1024;

    private byte[] _window = new byte[WindowLength];
    private (Segment? Segment, int Offset, int Count) _held;
    private (Segment? Segment, int Offset) _verified;

    /// <summary>The offset of the batch after one that was read.</summary>
    public static int After(int offset, ArraySegment<byte> records) => offset + records.Count + Batch.Overhead;

    /// <summary>The records of the batch at an offset, which are good until the next call.</summary>
    /// <exception cref="UserException">No intact batch is there.</exception>
    public ArraySegment<byte> Read(Segment segment, int offset) =>
        TryRead(segment, offset, out var records) ? records : throw segment.Damaged(offset, "a checksum fails");

    public bool TryRead(Segment segment, int offset, out ArraySegment<byte> records)
    {
        records = default;
        if (LengthAt(segment, offset) is not { } length || length > segment.Length - offset)
        {
            return false;
        }

        var batch = Fetch(segment, offset, length);
        if (_verified != (segment, offset) && !Batch.IsIntact(batch))
        {
            return false;
        }

        _verified = (segment, offset);
        records = batch[Batch.HeaderLength..^Batch.TrailerLength];
        return true;
    }

    /// <summary>The offset of the batch that ends at an offset.</summary>
    public int Before(Segment segment, int end)
    {
        var trailer = Fetch(segment, end - Batch.TrailerLength, Batch.TrailerLength, backwards: true);
        var length = BinaryPrimitives.ReadInt32LittleEndian(trailer);
        if (length < Batch.Overhead || length > end - Segment.HeaderLength)
        {
            throw segment.Damaged(end - Batch.TrailerLength, "a length is wrong");
        }

        Fetch(segment, end - length, length, backwards: true);
        return end - length;
    }

    /// <summary>Whether a batch that cannot be read is an unfinished last write: nothing intact follows it.</summary>
    public bool IsTornTail(Segment segment, int offset)
    {
        // What a sound header covers is skipped, or a client could plant a batch inside a message.
        for (var next = (long)offset + (LengthAt(segment, offset) ?? 1); next < segment.Length; next++)
        {
            if (TryRead(segment, (int)next, out _))
            {
                return false;
            }
        }

        return true;
    }

    private int? LengthAt(Segment segment, int offset) =>
        offset >= Segment.HeaderLength && offset <= segment.Length - Batch.HeaderLength
            ? Batch.LengthFrom(Fetch(segment, offset, Batch.HeaderLength), offset)
            : null;

    private ArraySegment<byte> Fetch(Segment segment, int offset, int count, bool backwards = false)
    {
        if (_held.Segment != segment || offset < _held.Offset || offset + count > _held.Offset + _held.Count)
        {
            var wanted = Math.Max(count, WindowLength);
            var start = backwards ? Math.Max(0, offset + count - wanted) : offset;
            _window = wanted > _window.Length ? new byte[wanted] : _window;
            (_held, _verified) = (default, default);
            var read = segment.Read(_window.AsSpan(0, Math.Min(wanted, segment.Length - start)), start);
            _held = start + read >= offset + count
                ? (segment, start, read)
                : throw segment.Damaged(start + read, "the file has been cut short");
        }

        return new ArraySegment<byte>(_window, offset - _held.Offset, count);
    }
}
