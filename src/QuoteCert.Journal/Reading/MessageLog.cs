using System.Globalization;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Journal.Reading;

/// <param name="Id">Unique in the journal. As a cursor it stands for everything older.</param>
public sealed record LoggedMessage(string Id, WireMessage Message);

/// <param name="Messages">Newest first.</param>
/// <param name="Older">
/// The cursor to go on from; null when nothing is left to search. A page may be short, even empty, and still have one.
/// </param>
/// <param name="AgedOut">The search has reached the oldest message kept, and there were once older ones.</param>
public sealed record MessagePage(IReadOnlyList<LoggedMessage> Messages, string? Older, bool AgedOut);

/// <summary>Chooses the messages of one search.</summary>
public interface IMessageMatcher
{
    /// <summary>How many bytes it has had to decode, which costs far more than reading them.</summary>
    long DecodedBytes { get; }

    bool Matches(in MessageRecord message);
}

/// <summary>The journal's messages, for people. It reads the files on the caller's thread, never the venue's.</summary>
public sealed class MessageLog
{
    public const int MaxLimit = 1_000;

    /// <summary>The work of one call, in bytes read: some tens of milliseconds.</summary>
    private const long Budget = 32 << 20;

    /// <summary>The cost, in bytes read, of a byte that has to be decoded and of one that is returned.</summary>
    private const int DecodingCost = 50, ReturningCost = 8;

    private readonly JournalFolder _folder;

    internal MessageLog(JournalFolder folder) => _folder = folder;

    /// <param name="before">A page's <see cref="MessagePage.Older"/>, or a message's ID. Null is the newest.</param>
    /// <exception cref="UserException">The cursor is not one of this journal's.</exception>
    public MessagePage Read(IMessageMatcher matcher, string? before = null, int limit = 100)
    {
        var search = new Search(matcher);
        var page = new List<LoggedMessage>();
        var cursor = before is null ? Cursor.EndOf(_folder.Segments[^1]) : Cursor.Parse(before);
        limit = Math.Clamp(limit, 1, MaxLimit);
        try
        {
            if (before is not null && !IsKnown(search, cursor))
            {
                throw Cursor.Unknown(before);
            }

            while (_folder.Find(cursor.Segment) is { } segment)
            {
                if (page.Count == limit || search.Cost >= Budget)
                {
                    return new MessagePage(page, cursor.ToString(), AgedOut: false);
                }

                cursor = ReadBack(search, segment, cursor, page, limit);
            }
        }
        catch (ObjectDisposedException)
        {
            // The segment aged out while it was being read.
        }

        return new MessagePage(page, Older: null, AgedOut: _folder.Segments[0].Number > 1);
    }

    /// <summary>Every match that is there now, oldest first, read as it is asked for.</summary>
    /// <exception cref="ConflictException">Messages aged out before the export came to them.</exception>
    public IEnumerable<LoggedMessage> Export(IMessageMatcher matcher)
    {
        var search = new Search(matcher);
        var begun = false;
        foreach (var (segment, length) in _folder.Segments.Select(segment => (segment, segment.Length)).ToList())
        {
            for (var offset = Segment.HeaderLength; offset < length;)
            {
                try
                {
                    offset = search.Match(segment, offset);
                }
                catch (ObjectDisposedException) when (!begun)
                {
                    break;
                }
                catch (ObjectDisposedException)
                {
                    throw new ConflictException("Messages aged out of the journal while they were being exported. "
                        + "Export with less traffic running, or raise journal.maxMegabytes.");
                }

                foreach (var (_, message) in search.Found)
                {
                    begun = true;
                    yield return message;
                }
            }
        }
    }

    /// <summary>A cursor into what has aged out is taken on trust, and gives an empty page.</summary>
    private bool IsKnown(Search search, Cursor cursor) => _folder.Find(cursor.Segment) is { } segment
        ? cursor == Cursor.EndOf(segment) || search.IsBatch(segment, cursor.Batch)
        : cursor.Segment < _folder.Segments[0].Number;

    /// <summary>Adds the matches of one batch to the page, and returns the cursor that follows them.</summary>
    private Cursor ReadBack(Search search, Segment segment, Cursor cursor, List<LoggedMessage> page, int limit)
    {
        if (cursor is { Record: 0, Batch: Segment.HeaderLength })
        {
            return _folder.Find(segment.Number - 1) is { } previous ? Cursor.EndOf(previous) : default;
        }

        var (batch, end) = cursor.Record > 0
            ? (cursor.Batch, cursor.Record)
            : (search.Before(segment, cursor.Batch), int.MaxValue);
        search.Match(segment, batch, end);
        for (var index = search.Found.Count - 1; index >= 0; index--)
        {
            page.Add(search.Found[index].Message);
            if (page.Count == limit)
            {
                return search.Found[index].At;
            }
        }

        return new Cursor(segment.Number, batch, Record: 0);
    }

    /// <summary>A point in the journal: just before a record of a batch.</summary>
    private readonly record struct Cursor(int Segment, int Batch, int Record)
    {
        public static Cursor EndOf(Segment segment) => new(segment.Number, segment.Length, Record: 0);

        public static Cursor Parse(string text) => text.Split('-').Select(Number).ToArray() is [> 0, > 0, >= 0] parts
            ? new Cursor(parts[0], parts[1], parts[2])
            : throw Unknown(text);

        public static UserException Unknown(string text) =>
            new($"'{text}' is not a place in the message log. "
                + "Use a cursor from an earlier page, or none for the newest.");

        public override string ToString() => $"{Segment}-{Batch}-{Record}";

        private static int Number(string text) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;
    }

    private sealed class Search(IMessageMatcher matcher)
    {
        private readonly BatchReader _batches = new();
        private readonly RecordReader _reader = new();
        private long _cost;

        /// <summary>The matches of the latest batch, oldest first.</summary>
        public List<(Cursor At, LoggedMessage Message)> Found { get; } = [];

        public long Cost => _cost + (DecodingCost * matcher.DecodedBytes);

        public bool IsBatch(Segment segment, int offset) => _batches.TryRead(segment, offset, out _);

        public int Before(Segment segment, int offset) => _batches.Before(segment, offset);

        /// <summary>Looks through a batch, up to a record, and returns the next's offset.</summary>
        public int Match(Segment segment, int batch, int end = int.MaxValue)
        {
            Found.Clear();
            var records = _batches.Read(segment, batch);
            for (_reader.Open(records, segment.Format); _reader.Next() && _reader.Offset < end;)
            {
                if (_reader.Kind == RecordKind.Message && MessageRecord.Read(_reader) is var message
                    && matcher.Matches(message))
                {
                    var at = new Cursor(segment.Number, batch, _reader.Offset);
                    Found.Add((at, new LoggedMessage(at.ToString(), message.ToWireMessage(_reader.Time))));
                    _cost += ReturningCost * message.Bytes.Count;
                }
            }

            _cost += records.Count;
            return BatchReader.After(batch, records);
        }
    }
}
