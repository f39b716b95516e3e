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
    private long _reportCount;

    protected Link(ClientOptions options)
    {
        Options = options;
        _signal = new Signal(_gate, options.Clock);
        _startedAt = options.Clock.GetTimestamp();

        // QuoteIDs must be unique for the day, even when the client is started again.
        _lastQuoteId = (uint)Now.TimeOfDay.TotalMilliseconds * 10;
    }

    public ChannelReader<Report> Reports => _reports.Reader;

    /// <summary>How many reports there have been.</summary>
    public long ReportCount => Interlocked.Read(ref _reportCount);

    /// <summary>The monotonic clock, for timers.</summary>
    public TimeSpan Elapsed => Options.Clock.GetElapsedTime(_startedAt);

    public bool IsUp { get; private set; }

    /// <summary>The mistake to make for as long as this is set.</summary>
    public Fault? Fault { get; set; }

    protected ClientOptions Options { get; }

    /// <summary>The wall clock, for timestamps.</summary>
    protected DateTimeOffset Now => Options.Clock.GetUtcNow();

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
        if (WhileUp(LogOut))
        {
            await _signal.UntilAsync(() => !IsUp, cancellation);
        }

        await DropAsync(cancellation);
    }

    /// <summary>Returns the message's QuoteID, or null if the link is down.</summary>
    public uint? Send(QuoteRequest request) => WithNewId(id =>
    {
        if (request is MassQuote quote)
        {
            SendQuote(quote, id);
        }
        else
        {
            SendCancel((QuoteCancel)request, id);
        }
    });

    public void Send(Order order) => WithNewId(id => SendOrder(order, id));

    public void Send(RequestForQuote request) => WithNewId(id => SendRequestForQuote(request, id));

    public virtual async ValueTask DisposeAsync()
    {
        _reports.Writer.TryComplete();
        lock (_gate)
        {
            Abandon("The client has stopped.");
        }

        await _reading.EndedAsync();
    }

    /// <summary>A connection is open: begin the logon, and call <see cref="LoggedOn"/> when it is accepted.</summary>
    protected abstract void Open(Logon logon, SigningKey? key);

    protected abstract void Receive(ReadOnlySpan<byte> bytes);

    /// <summary>The connection has gone, for whatever reason.</summary>
    protected abstract void Closed();

    protected abstract void SendQuote(MassQuote quote, uint quoteId);

    protected abstract void SendCancel(QuoteCancel cancel, uint quoteId);

    protected abstract void SendOrder(Order order, uint id);

    protected abstract void SendRequestForQuote(RequestForQuote request, uint id);

    protected abstract void SendLogout();

    protected abstract void SendHeartbeat();

    protected abstract void SendProbe();

    private async Task<bool> TryLogonAsync(Logon logon, CancellationToken cancellation)
    {
        await DropAsync(cancellation);
        var wire = await (Options.Network?.ConnectAsync(cancellation)
            ?? SocketWire.ConnectAsync(Options.Host, Options.Port, cancellation));
        var wanted = Fault == Fault.OneKey ? null : logon.AccessKeyId;
        lock (_gate)
        {
            (_wire, _heartbeats) = (wire, new HeartbeatTimer(logon.Heartbeat, Elapsed));
            (_endReason, _mayRetry, _wasAccepted, _isLoggingOut) = (null, false, false, false);
            Open(logon, Options.Keys.FirstOrDefault(key => wanted is null || key.Id == wanted));
        }

        _reading = ReadAsync(wire, logon.Heartbeat);
        await _signal.UntilAsync(() => _wasAccepted || _wire is null, cancellation);
        return _wasAccepted;
    }

    private uint? WithNewId(Action<uint> send)
    {
        uint? id = null;
        var step = Fault == StreamFaults.ReusedQuoteId ? 0u : 1u;
        WhileUp(() => send((id = _lastQuoteId += step).Value));
        return id;
    }

    /// <summary>No business message may follow a Logout.</summary>
    private void LogOut()
    {
        _isLoggingOut = true;
        SendLogout();
    }

    private bool WhileUp(Action act)
    {
        lock (_gate)
        {
            if (!IsUp || _isLoggingOut)
            {
                return false;
            }

            act();
            return true;
        }
    }
}
