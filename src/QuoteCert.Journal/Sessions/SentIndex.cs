using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Journal.Sessions;

/// <summary>
/// Finds a session's sent messages in the journal. It keeps one mark for each stride of the file, and every message is
/// within a stride of its mark. So its size follows the disk cap and not the traffic, and a search reads little.
/// </summary>
internal sealed class SentIndex(int stride)
{
    private readonly List<Mark> _marks = [];
    private UInt128 _newest;

    /// <summary>Just past the message last found, which is where the next of a resend will be.</summary>
    private Mark? _cursor;

    /// <summary>What was sent before the UUID last went down, as it may when the clock is set back.</summary>
    private SentIndex? _earlier;

    public int Marks => _marks.Count;

    /// <param name="offset">Where the message's record begins among those of its batch.</param>
    public void Add(MessageNumber number, Position batch, int offset)
    {
        var key = KeyOf(number);
        if (number.Uuid < _newest >> 64)
        {
            var earlier = new SentIndex(stride) { _newest = _newest, _earlier = _earlier };
            earlier._marks.AddRange(_marks);
            Clear();
            _earlier = earlier;
        }

        var wentBack = key <= _newest;
        if (wentBack)
        {
            _marks.RemoveRange(MarksBelow(key), _marks.Count - MarksBelow(key));
            _cursor = null;
        }

        _newest = key;
        if (wentBack || _marks is not [.., var last] || !Covers(last, batch))
        {
            _marks.Add(new Mark(key, batch, offset));
        }
    }

    public void Clear()
    {
        _marks.Clear();
        (_newest, _cursor, _earlier) = (0, null, null);
    }

    public void AgeOut(int oldestSegment)
    {
        _marks.RemoveRange(0, _marks.TakeWhile(mark => mark.Batch.Segment < oldestSegment).Count());
        _earlier?.AgeOut(oldestSegment);
        _earlier = _earlier is { Marks: 0 } ? null : _earlier;
    }

    /// <param name="owner">The session's name and the protocol, as the session's records have them.</param>
    /// <param name="open">Gives the records of a batch, or null where its segment has ended.</param>
    public ArraySegment<byte>? Find(
        MessageNumber number, (byte[] Name, Protocol Protocol) owner, RecordReader reader, BatchSource open) =>
        FindByMarks(number, owner, reader, open) ?? _earlier?.Find(number, owner, reader, open);

    private ArraySegment<byte>? FindByMarks(
        MessageNumber number, (byte[] Name, Protocol Protocol) owner, RecordReader reader, BatchSource open)
    {
        var key = KeyOf(number);
        if (key > _newest || MarksBelow(key + 1) is not (> 0 and var below))
        {
            return null;
        }

        var mark = _marks[below - 1];
        var (_, batch, offset) = _cursor is { } last && last.Key >= mark.Key && last.Key < key ? last : mark;
        while (Covers(mark, batch) && open(batch) is var (records, format))
        {
            for (reader.Open(records, format, offset); reader.Next();)
            {
                if (reader.Kind == RecordKind.Message && MessageRecord.Read(reader) is var message
                    && message.Number == number && message.Protocol == owner.Protocol
                    && message.Session.AsSpan().SequenceEqual(owner.Name))
                {
                    _cursor = new Mark(key, batch, reader.NextOffset);
                    return message.Bytes;
                }
            }

            (batch, offset) = (batch with { Offset = BatchReader.After(batch.Offset, records) }, 0);
        }

        return null;
    }

    private static UInt128 KeyOf(MessageNumber number) => new(number.Uuid, (uint)number.Sequence);

    private bool Covers(Mark mark, Position batch) =>
        batch.Segment == mark.Batch.Segment && batch.Offset - mark.Batch.Offset < stride;

    private int MarksBelow(UInt128 key) => _marks.BinarySearch(new Mark(key, default, 0)) is var found && found < 0
        ? ~found
        : found;

    private readonly record struct Mark(UInt128 Key, Position Batch, int Offset) : IComparable<Mark>
    {
        public int CompareTo(Mark other) => Key.CompareTo(other.Key);
    }
}

internal delegate (ArraySegment<byte> Records, int Format)? BatchSource(Position batch);
