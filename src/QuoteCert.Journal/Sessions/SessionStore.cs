using System.Text;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Journal.Sessions;

/// <summary>
/// What the journal knows of each session, by name. A session that leaves the configuration keeps its record, so it
/// finds its numbers if it returns.
/// </summary>
internal sealed class SessionStore(long maxBytes)
{
    private const int MostMarks = 4_096;
    private const int LeastStride = 16 * 1024;

    private readonly Dictionary<string, SessionRecord[]> _byName = [];
    private readonly int _stride = (int)Math.Max(LeastStride, maxBytes / MostMarks);
    private SessionRecord[]? _lastRead;

    public IEnumerable<SessionRecord> All => _byName.Values.SelectMany(records => records);

    /// <summary>One record for each protocol, in the order of their values.</summary>
    public SessionRecord[] this[string name] => _byName.TryGetValue(name, out var named)
        ? named
        : _byName[name] = Create(new SessionName(name));

    /// <summary>Brings the records up to date with a stored record.</summary>
    public void Read(RecordReader reader, Position batch)
    {
        switch (reader.Kind)
        {
            case RecordKind.Message when MessageRecord.Read(reader) is { Number: { } number } message:
                Named(message.Session)[(int)message.Protocol].Sent.Add(number, batch, reader.Offset);
                break;
            case RecordKind.Session:
                Named(reader.Bytes())[(int)reader.Code<Protocol>()].Read(reader);
                break;
            case RecordKind.Forget:
                Named(reader.Bytes())[(int)reader.Code<Protocol>()].Sent.Clear();
                break;
        }
    }

    private SessionRecord[] Create(SessionName name) =>
        [.. Enum.GetValues<Protocol>().Select(protocol => new SessionRecord(name, protocol, _stride))];

    private SessionRecord[] Named(ReadOnlySpan<byte> name) =>
        _lastRead is { } last && name.SequenceEqual(last[0].Utf8Name)
            ? last
            : _lastRead = this[Encoding.UTF8.GetString(name)];
}
