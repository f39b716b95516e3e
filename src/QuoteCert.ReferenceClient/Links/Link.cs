using System.Net.Sockets;
using System.Threading.Channels;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Links;

/// <summary>
/// One session with the venue, in terms that every protocol shares. It outlives its connections, keeps them alive and
/// recovers gaps by itself, but logs on only when told to. A protocol's own members all run under one lock.
/// </summary>
internal abstract partial class Link : IAsyncDisposable
{
    /// <summary>The most that CME resends for one request.</summary>
    internal const int ResendLimit = 2500;

    // When this many reports lie unread, the link stops reading its socket.
    private const int MaxUnreadReports = 65_536;

    private readonly Lock _gate = new();
    private readonly Signal _signal;
    private readonly Channel<Report> _reports = Channel.CreateBounded<Report>(MaxUnreadReports);
    private readonly long _startedAt;
    private uint _lastQuoteId;

    protected Link(ClientOptions options)
    {
        Options = options;
        _signal = new Signal(_gate);
        _startedAt = options.Clock.GetTimestamp();

        // QuoteIDs must be unique for the day, even when the client is started again.
        _lastQuoteId = (uint)Now.TimeOfDay.TotalMilliseconds * 10;
    }

    public ChannelReader<Report> Reports => _reports.Reader;

    public bool IsUp { get; private set; }

    /// <summary>The mistake to make for as long as this is set.</summary>
    public Fault? Fault { get; set; }

    protected ClientOptions Options { get; }

    /// <summary>The wall clock, for timestamps.</summary>
    protected DateTimeOffset Now => Options.Clock.GetUtcNow();

    /// <summary>The monotonic clock, for timers.</summary>
    private TimeSpan Elapsed => Options.Clock.GetElapsedTime(_startedAt);

    /// <summary>The fault is to ask once too often. Any more might still be on the wire in the next test.</summary>
    protected bool AsksTwice => (Fault == Fault.OverlappingResends || Fault == Fault.AsksAgain) && FaultyResends < 2;

    /// <summary>The resends asked for while there was a fault to make.</summary>
    protected int FaultyResends { get; set; }

    /// <summary>The venue has sent messages that have not come yet.</summary>
    protected abstract bool HasGap { get; }

    /// <summary>Leaves any connection that is open, and logs on over a new one.</summary>
    /// <exception cref="ClientException">The venue cannot be reached, or rejects.</exception>
    public async Task LogonAsync(Logon logon, CancellationToken cancellation)
    {
        // A rejection may teach the session where the venue's numbers stand, and then a second try will do.
        var isOn = await TryLogonAsync(logon, cancellation)
            || (_mayRetry && await TryLogonAsync(logon, cancellation));
        if (!isOn)
        {
            throw new LogonRejectedException(_endReason ?? "It gave no answer.");
        }
    }

    /// <summary>Waits until all that the venue is known to have sent has been reported, or the link is down.</summary>
    public Task CatchUpAsync(CancellationToken cancellation) =>
        _signal.UntilAsync(() => !IsUp || !HasGap, cancellation);

    /// <summary>Does nothing if the link is down.</summary>
    public async Task LogoutAsync(CancellationToken cancellation)
    {
        if (WhileUp(SendLogout))
        {
            await _signal.UntilAsync(() => !IsUp, cancellation);
        }

        await DropAsync(cancellation);
    }

    /// <summary>Returns the message's QuoteID, or null if the link is down.</summary>
    public uint? Send(MassQuote quote) => WithQuoteId(id => SendQuote(quote, id));

    /// <inheritdoc cref="Send(MassQuote)"/>
    public uint? Send(QuoteCancel cancel) => WithQuoteId(id => SendCancel(cancel, id));

    public virtual async ValueTask DisposeAsync()
    {
        _reports.Writer.TryComplete();
        lock (_gate)
        {
            Abandon("The client has stopped.");
        }

        await _reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>A connection is open: begin the logon, and call <see cref="LoggedOn"/> when it is accepted.</summary>
    protected abstract void Open(Logon logon, SigningKey? key);

    protected abstract void Receive(ReadOnlySpan<byte> bytes);

    /// <summary>The connection has gone, for whatever reason.</summary>
    protected abstract void Closed();

    protected abstract void SendQuote(MassQuote quote, uint quoteId);

    protected abstract void SendCancel(QuoteCancel cancel, uint quoteId);

    protected abstract void SendLogout();

    protected abstract void SendHeartbeat();

    protected abstract void SendProbe();

    private async Task<bool> TryLogonAsync(Logon logon, CancellationToken cancellation)
    {
        await DropAsync(cancellation);
        var socket = await ConnectAsync(cancellation);
        var wanted = Fault == Fault.OneKey ? null : logon.AccessKeyId;
        lock (_gate)
        {
            (_socket, _heartbeats) = (socket, new HeartbeatTimer(logon.Heartbeat, Elapsed));
            (_endReason, _mayRetry, _wasAccepted) = (null, false, false);
            Open(logon, Options.Keys.FirstOrDefault(key => wanted is null || key.Id == wanted));
        }

        _reading = Task.Run(() => ReadAsync(socket), CancellationToken.None);
        await _signal.UntilAsync(() => _wasAccepted || _socket is null, cancellation);
        return _wasAccepted;
    }

    private async Task<Socket> ConnectAsync(CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(Options.Host, Options.Port, cancellation);
            return socket;
        }
        catch (Exception e)
        {
            socket.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw new ClientException(
                $"Cannot connect to {Options.Host}:{Options.Port}: {e.Message}. Is the venue running?", e);
        }
    }

    private uint? WithQuoteId(Action<uint> send)
    {
        uint? id = null;
        var step = Fault == StreamFaults.ReusedQuoteId ? 0u : 1u;
        WhileUp(() => send((id = _lastQuoteId += step).Value));
        return id;
    }

    private bool WhileUp(Action act)
    {
        lock (_gate)
        {
            if (!IsUp)
            {
                return false;
            }

            act();
            return true;
        }
    }
}
