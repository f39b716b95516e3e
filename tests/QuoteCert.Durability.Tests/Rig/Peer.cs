using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Durability.Tests;

internal enum ReplyKind
{
    Other,
    QuoteAck,
    Fill,
    CancelOnDisconnect,
    GapFill,
    KeepAlive,
    Logout,
}

/// <param name="Number">Null for a message that takes no sequence number.</param>
/// <param name="Content">All that a resend must leave unchanged.</param>
internal sealed record Reply(ReplyKind Kind, int? Number, string Content, bool IsResent = false, int QuoteId = 0);

/// <summary>A quoter that outlives its connections, as a real one outlives a venue that crashes.</summary>
internal abstract class Peer(string session) : IDisposable
{
    public const int EntriesPerQuote = 15;

    private const int ResendLimit = 2_500;
    private const int BackstopMs = 120_000;

    private TcpClient? _socket;
    private BufferedStream? _input;

    public string Session => session;

    public abstract Protocol Protocol { get; }

    /// <summary>The number of its own next message, which is also the ID of its next quote.</summary>
    public int NextNumber { get; protected set; } = 1;

    /// <summary>The venue's next number, as far as this client has been told.</summary>
    public int Expected { get; protected set; } = 1;

    /// <summary>The first of its messages that the venue, at the latest logon, turned out not to have.</summary>
    public int? MissingFrom { get; protected set; }

    protected Stream Input => _input!;

    public static Peer For(Protocol protocol, string session = "MM1") =>
        protocol == Protocol.ILink3 ? new ILink3Peer(session) : new ILink2Peer(session);

    public void LogOn(int port)
    {
        Dispose();
        _socket = new TcpClient { NoDelay = true, ReceiveTimeout = BackstopMs, SendTimeout = BackstopMs };
        _socket.Connect(IPAddress.Loopback, port);
        _input = new BufferedStream(_socket.GetStream(), 64 * 1024);
        MissingFrom = null;
        Handshake();
    }

    /// <summary>A Mass Quote of ten lots a side on each option, some ticks from its reference price.</summary>
    public abstract byte[] Quote(IReadOnlyList<Instrument> options, int bidTicks = -2, int offerTicks = 2);

    /// <summary>False once the venue has gone.</summary>
    public bool TrySend(byte[] bytes)
    {
        _socket!.Client.Send(bytes, SocketFlags.None, out var error);
        return error == SocketError.Success;
    }

    public void Send(byte[] bytes) => Assert.True(TrySend(bytes), "The venue has closed the connection.");

    /// <summary>The next whole message, or null once the venue has gone.</summary>
    public Reply? Read()
    {
        try
        {
            var reply = ReadReply();
            Expected = Math.Max(Expected, reply.Number + 1 ?? 0);
            return reply;
        }
        catch (IOException e) when (e.InnerException is not SocketException { SocketErrorCode: SocketError.TimedOut })
        {
            return null;
        }
    }

    public IEnumerable<Reply> ReadToEnd()
    {
        while (Read() is { } reply)
        {
            yield return reply;
        }
    }

    /// <summary>Everything that the venue has to say before it answers a probe.</summary>
    public List<Reply> Drain()
    {
        Send(Probe());
        var replies = new List<Reply>();
        while (Next() is { Kind: not ReplyKind.KeepAlive } reply)
        {
            replies.Add(reply);
        }

        return replies;
    }

    public List<Reply> Exchange(byte[] message)
    {
        Send(message);
        return Drain();
    }

    /// <summary>Asks for all that the venue has sent from a number on.</summary>
    public List<Reply> Recover(int from = 1)
    {
        var replies = new List<Reply>();
        for (var end = Expected; from < end;)
        {
            var next = Math.Min(end, from + ResendLimit);
            Send(ResendRequest(from, next - from));
            while (from < next)
            {
                if (Next() is { IsResent: true } reply)
                {
                    Assert.Equal(from, reply.Number);
                    replies.Add(reply);
                    from = NumberAfter(reply);
                }
            }
        }

        return replies;
    }

    public void Dispose()
    {
        _input?.Dispose();
        _socket?.Dispose();
    }

    protected Reply Next() => Read() ?? throw new IOException($"The venue closed the connection of {Session}.");

    protected abstract void Handshake();

    protected abstract Reply ReadReply();

    protected abstract byte[] Probe();

    protected abstract byte[] ResendRequest(int from, int count);

    protected virtual int NumberAfter(Reply reply) => reply.Number!.Value + 1;
}
