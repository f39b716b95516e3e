using System.Net;
using System.Net.Sockets;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

/// <summary>
/// The acceptor that QuickFIX's scripts assume: our plain FIX session on a real socket, under an application that
/// echoes orders and security definitions. The test's own thread steps it, and owns its clock.
/// </summary>
internal sealed class EchoAcceptor : IFixApplication, IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly MemoryStore _store = new();
    private readonly HashSet<string> _orderIds = [];
    private readonly List<Link> _links = [];
    private readonly PlainDialect _dialect;
    private readonly FixSession _session;

    public EchoAcceptor(FixDefinitions definitions)
    {
        _dialect = new PlainDialect(definitions, "ISLD") { MaxFrameLength = 4096 };
        _session = new FixSession(_dialect, new Counterparty("TW42"), _store, this);
        _listener.Start();
    }

    public EndPoint Address => _listener.LocalEndpoint;

    public FixTime Now { get; private set; } = new(new(2024, 1, 8, 14, 30, 0, DateTimeKind.Utc), TimeSpan.Zero);

    public Link Accept()
    {
        _links.Add(new Link(this, _listener.AcceptSocket()));
        return _links[^1];
    }

    public void Advance(TimeSpan time)
    {
        Now = new FixTime(Now.Utc + time, Now.Elapsed + time);
        _session.Poll(Now);
    }

    public string? Admit(IFixLink link) => null;

    public void OnProcessing(in FixMessage message, long? number)
    {
    }

    public FixFault? OnMessage(in FixMessage message)
    {
        if (message.Type is not ('D' or 'd'))
        {
            return new FixFault(FaultKind.UnsupportedMessageType, null, "Not echoed.") { IsBusiness = true };
        }

        if (_orderIds.Add(message.Text(Tag.ClOrdID)) || !message.IsYes(Tag.PossResend))
        {
            var echo = _session.Begin(message.Type, Now).Add(Tag.PossResend, message[Tag.PossResend]);
            for (var index = 0; index < message.Tags.Length - 1; index++)
            {
                if (_dialect.Definitions.Header.Find(message.Tags[index]) is null)
                {
                    echo.Add(message.Tags[index], message.ValueAt(index));
                }
            }

            _session.Send();
        }

        return null;
    }

    public void OnEvent(FixSessionEvent happened)
    {
        if (happened is FixSessionEvent.Ended)
        {
            _store.Reset();
        }
    }

    public void Dispose()
    {
        _links.ForEach(link => link.Close("The test is over."));
        _listener.Dispose();
    }

    internal sealed class Link(EchoAcceptor acceptor, Socket socket)
        : QuietConnection(acceptor._dialect, acceptor._session)
    {
        private byte[] _pending = [];

        public override bool HasRoom => true;

        public bool IsClosed { get; private set; }

        public int MessagesWritten { get; private set; }

        /// <summary>Takes in bytes that the client is known to have sent.</summary>
        public void Read(int count)
        {
            if (!IsClosed)
            {
                var arrived = new byte[count];
                using var stream = new NetworkStream(socket);
                stream.ReadExactly(arrived);
                _pending = [.. _pending, .. arrived];
                while (_pending.Length > 0 && Receive(_pending, acceptor.Now) is > 0 and var used)
                {
                    _pending = _pending[used..];
                }
            }
        }

        public override void Write(ReadOnlySpan<byte> message, bool stored)
        {
            socket.Send(message);
            MessagesWritten++;
        }

        protected override void OnClosing(string reason)
        {
            IsClosed = true;
            socket.Dispose();
        }
    }
}
