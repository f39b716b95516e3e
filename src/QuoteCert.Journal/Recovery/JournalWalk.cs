using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Journal.Recovery;

/// <summary>Reads a journal forwards, verifying all of it.</summary>
internal static class JournalWalk
{
    /// <summary>
    /// Shows every record to a visitor until it returns false. A torn tail is left out of its segment's
    /// <see cref="Segment.Length"/>, though not yet cut from the file.
    /// </summary>
    /// <returns>A notice of the torn tail, if there was one.</returns>
    /// <exception cref="UserException">The journal is damaged, or cannot be read.</exception>
    public static string? Visit(Segment[] segments, Func<RecordReader, Position, bool> visit, Position from = default)
    {
        var (batches, reader) = (new BatchReader(), new RecordReader());
        foreach (var segment in segments.Where(segment => segment.Number >= from.Segment))
        {
            var offset = segment.Number == from.Segment ? from.Offset : Segment.HeaderLength;
            try
            {
                for (; batches.TryRead(segment, offset, out var records); offset = BatchReader.After(offset, records))
                {
                    for (reader.Open(records, segment.Format); reader.Next();)
                    {
                        if (!visit(reader, new Position(segment.Number, offset)))
                        {
                            return null;
                        }
                    }
                }

                if (offset < segment.Length)
                {
                    return segment == segments[^1] && batches.IsTornTail(segment, offset)
                        ? LeaveOutTail(segment, offset)
                        : throw segment.Damaged(offset, "a checksum fails");
                }
            }
            catch (Exception e) when (e is InvalidDataException or IOException)
            {
                throw segment.Damaged(offset, e.Message.TrimEnd('.'), e);
            }
        }

        return null;
    }

    private static string LeaveOutTail(Segment segment, int offset)
    {
        var bytes = segment.Length - offset;
        segment.Length = offset;
        return $"The journal has a torn tail: the last {bytes} bytes of {segment.Path} are an unfinished write, "
            + "and were dropped.";
    }
}
