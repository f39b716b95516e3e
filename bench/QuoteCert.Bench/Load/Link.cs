using System.Buffers;
using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Bench;

/// <summary>
/// One session's connection. Its quotes are encoded onto a tape before the clock starts, so that the client is not what
/// gets measured, and every acknowledgment is checked against the quote that it should answer.
/// </summary>
internal sealed class Link : IDisposable
{
    private readonly IWire _wire;
    private readonly byte[] _input = new byte[1 << 20];
    private readonly ArrayBufferWriter<byte> _tape = new();
    private readonly List<int> _offsets = [0];
    private long _firstQuoteId = 1;
    private int _start, _end, _sent, _acknowledged;

    public Link(int port, IWire wire)
    {
        _wire = wire;
        Socket.Connect(IPAddress.Loopback, port);
        wire.LogOn(this);
    }

    public Socket Socket { get; } = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
    {
        NoDelay = true,
        ReceiveTimeout = 30_000,
        SendTimeout = 30_000,
    };

    public int Unsent => _offsets.Count - 1 - _sent;

    public int InFlight => _sent - _acknowledged;

    public long Fills { get; private set; }

    /// <summary>Replaces the tape, which must have been played to its end.</summary>
    public void Record(IEnumerable<Entry[]> quotes)
    {
        _firstQuoteId += _sent;
        (_sent, _acknowledged) = (0, 0);
        _tape.ResetWrittenCount();
        _offsets.RemoveRange(1, _offsets.Count - 1);
        foreach (var quote in quotes)
        {
            _tape.Write(_wire.MassQuote(_firstQuoteId + Unsent, quote));
            _offsets.Add(_tape.WrittenCount);
        }
    }

    /// <summary>Sends the next quotes of the tape in one write.</summary>
    public void Play(int count)
    {
        var first = _sent;
        _sent += Math.Min(count, Unsent);
        Send(_tape.WrittenSpan[_offsets[first].._offsets[_sent]]);
    }

    /// <summary>Waits for input, and checks all that has come. Returns the number of acknowledgments.</summary>
    public int Receive()
    {
        var before = _acknowledged;
        Fill();
        while (TryTake(out var message))
        {
            var reply = _wire.Read(message);
            Fills += reply.Kind == ReplyKind.Fill ? 1 : 0;
            if (reply.Kind == ReplyKind.Ack
                && reply != new Reply(ReplyKind.Ack, _firstQuoteId + _acknowledged++, QuoteFlow.EntriesPerQuote))
            {
                throw new InvalidDataException($"Quote {_firstQuoteId + _acknowledged - 1} was answered by {reply}.");
            }
        }

        return _acknowledged - before;
    }

    public void Send(ReadOnlySpan<byte> bytes) => Socket.Send(bytes);

    /// <summary>Waits for one message, which lasts until the next is read.</summary>
    public ReadOnlySpan<byte> NextMessage()
    {
        ReadOnlySpan<byte> message;
        while (!TryTake(out message))
        {
            Fill();
        }

        return message;
    }

    /// <summary>Waits for the peer to close too, by when it is ready for the session's next logon.</summary>
    public void Dispose()
    {
        Socket.Shutdown(SocketShutdown.Send);
        while (Socket.Receive(_input, SocketFlags.None, out _) > 0)
        {
        }

        Socket.Dispose();
    }

    private bool TryTake(out ReadOnlySpan<byte> message)
    {
        var unread = _input.AsSpan(_start.._end);
        message = unread[.._wire.Measure(unread)];
        _start += message.Length;
        return !message.IsEmpty;
    }

    private void Fill()
    {
        _input.AsSpan(_start.._end).CopyTo(_input);
        (_start, _end) = (0, _end - _start);
        var count = Socket.Receive(_input.AsSpan(_end));
        _end += count > 0 ? count : throw new InvalidDataException("The peer closed the connection.");
    }
}
