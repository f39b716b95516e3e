using System.Text;
using QuoteCert.Engine;

namespace QuoteCert.Venue.Journaling;

/// <summary>
/// What the journal knows of each session, by name. A session that leaves the configuration keeps its account, so it
/// finds its numbers if it returns.
/// </summary>
internal sealed class Ledger(long maxBytes)
{
    private const int MostMarks = 4_096;
    private const int LeastStride = 16 * 1024;

    private readonly Dictionary<string, SessionAccount> _accounts = [];
    private readonly int _stride = (int)Math.Max(LeastStride, maxBytes / MostMarks);
    private SessionAccount? _lastRead;

    public IEnumerable<SessionAccount> Sessions => _accounts.Values;

    public IEnumerable<GatewayAccount> Gateways => Sessions.SelectMany(session => session.Gateways);

    public SessionAccount this[string name] => _accounts.TryGetValue(name, out var account)
        ? account
        : _accounts[name] = new SessionAccount(name, _stride);

    /// <summary>Brings the accounts up to date with a stored record.</summary>
    public void Read(RecordReader reader, Position batch)
    {
        switch (reader.Kind)
        {
            case RecordKind.Message when MessageRecord.Read(reader) is { Number: { } number } message:
                Named(message.Session)[message.Protocol].Sent.Add(number, batch, reader.Offset);
                break;
            case RecordKind.Session:
                Named(reader.Bytes())[reader.Code<Protocol>()].Read(reader);
                break;
            case RecordKind.Forget:
                Named(reader.Bytes())[reader.Code<Protocol>()].Sent.Clear();
                break;
        }
    }

    private SessionAccount Named(ReadOnlySpan<byte> name) =>
        _lastRead is { } last && name.SequenceEqual(last.Utf8Name)
            ? last
            : _lastRead = this[Encoding.UTF8.GetString(name)];
}

internal sealed class SessionAccount
{
    public SessionAccount(string name, int stride)
    {
        (Name, Utf8Name) = (name, Encoding.UTF8.GetBytes(name));
        Gateways = [.. Enum.GetValues<Protocol>().Select(protocol => new GatewayAccount(this, protocol, stride))];
    }

    public string Name { get; }

    public byte[] Utf8Name { get; }

    public GatewayAccount[] Gateways { get; }

    /// <summary>The protocol that it last logged on with.</summary>
    public Protocol? Current { get; set; }

    public bool IsLoggedOn { get; set; }

    public GatewayAccount this[Protocol protocol] => Gateways[(int)protocol];
}

/// <summary>One session on one protocol.</summary>
internal sealed class GatewayAccount(SessionAccount session, Protocol protocol, int stride)
{
    public SentIndex Sent { get; } = new(stride);

    /// <summary>Null while the configuration has no such session.</summary>
    public SessionGateway? Gateway { get; set; }

    /// <summary>Null until the gateway has been used.</summary>
    public SequenceNumbers? Numbers { get; private set; }

    public string? Memo { get; private set; }

    /// <summary>The gateway has been active since the last commit.</summary>
    public bool IsTouched { get; set; }

    public bool MayHaveNewMemo { get; set; }

    /// <summary>Takes the gateway's numbers as they stand, and records them.</summary>
    public void WriteChanges(RecordWriter writer, Timestamp now)
    {
        var gateway = Gateway!;
        var memo = MayHaveNewMemo ? gateway.Memo : Memo;
        var isNewMemo = memo != Memo;
        (session.Current, session.IsLoggedOn) = (gateway.Session.Current?.Protocol, gateway.Session.IsLoggedOn);
        (Numbers, Memo, IsTouched, MayHaveNewMemo) = (gateway.Numbers, memo, false, false);
        Write(writer, now, isNewMemo);
    }

    public void Write(RecordWriter writer, Timestamp now, bool withMemo)
    {
        if (Numbers is { } numbers)
        {
            Begin(writer, RecordKind.Session, now).Code(session.Current).Flag(session.IsLoggedOn)
                .Unsigned(numbers.Uuid).Number(numbers.NextInbound).Number(numbers.NextOutbound).Flag(withMemo);
            (withMemo ? writer.Text(Memo) : writer).End();
        }
    }

    public void Read(RecordReader reader)
    {
        (session.Current, session.IsLoggedOn) = (reader.OptionalCode<Protocol>(), reader.Flag());
        Numbers = new SequenceNumbers(reader.Unsigned(), reader.Int(), reader.Int());
        Memo = reader.Flag() ? reader.OptionalText() : Memo;
    }

    public RecordWriter Begin(RecordWriter writer, RecordKind kind, Timestamp now) =>
        writer.Begin(kind, now).Bytes(session.Utf8Name).Code(protocol);
}
