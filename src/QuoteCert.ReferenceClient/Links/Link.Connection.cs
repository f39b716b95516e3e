using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Links;

// The life of one connection: reading, writing, keeping it alive and ending it.
internal abstract partial class Link
{
    private const int ReadSize = 64 * 1024;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan ResendRetry = TimeSpan.FromSeconds(1.25);

    private readonly List<Report> _unpublished = [];
    private IWire? _wire;
    private HeartbeatTimer? _heartbeats;
    private Task _reading = Task.CompletedTask;

    /// <summary>Once set, the connection is only waiting for the venue to close its end.</summary>
    private string? _endReason;

    private bool _mayRetry;
    private bool _wasAccepted;
    private bool _isLoggingOut;
    private (Action Send, int Times) _repeated;
    private (Action Send, TimeSpan At)? _lastResendRequest;

    /// <summary>Starts to close the connection, without a logout.</summary>
    public void Drop()
    {
        lock (_gate)
        {
            End("The client closed the connection.");
        }
    }

    /// <summary>
    /// Closes the connection without a logout. It waits for the venue to close its end as well, since until then the
    /// venue would take the next logon for a second connection.
    /// </summary>
    public async Task DropAsync(CancellationToken cancellation)
    {
        Drop();
        await _signal.UntilAsync(() => _wire is null, cancellation);
        _wire?.Dispose();
        await _reading;
    }

    protected void LoggedOn()
    {
        (IsUp, _wasAccepted) = (true, true);
        Publish(new LinkUp());
    }

    protected void Publish(Report report)
    {
        _unpublished.Add(report with { At = Elapsed });
        Interlocked.Increment(ref _reportCount);
    }

    /// <summary>A resend has been asked for. A faulty client asks for it again at every tick, for a second.</summary>
    protected void OnResendRequested(Action askAgain)
    {
        var mayRepeat = Fault == AdapterFaults.AsksForResent || Options.Has(Habit.RetriesResends);
        _lastResendRequest = mayRepeat ? (askAgain, Elapsed) : null;
        if (Fault == RecoveryFaults.ResendStorm && _repeated.Times == 0)
        {
            _repeated = (askAgain, (int)(TimeSpan.FromSeconds(1) / Tick));
        }
    }

    protected void Write(ReadOnlySpan<byte> bytes)
    {
        if (_endReason is null && _wire is { } wire)
        {
            _heartbeats?.Sent(Elapsed);
            wire.Write(bytes);
        }
    }

    /// <summary>Says no more on this connection, and heeds no more. The first reason given stands.</summary>
    /// <param name="mayRetry">The logon was rejected for a cause that the session has now put right.</param>
    protected void End(string reason, bool mayRetry = false)
    {
        if (_endReason is not null || _wire is null)
        {
            return;
        }

        (_endReason, _mayRetry) = (reason, mayRetry);
        _wire.EndWriting();
    }

    private async Task ReadAsync(IWire wire, TimeSpan heartbeat)
    {
        var buffer = new byte[ReadSize];
        try
        {
            await using var timer = Options.Clock.CreateTimer(_ => WhileUp(KeepAlive), null, Tick, Tick);
            while (await wire.ReadAsync(buffer) is > 0 and var count)
            {
                if (Fault == AdapterFaults.LateAnswers && IsUp)
                {
                    await Task.Delay(heartbeat / 2, Options.Clock);
                }

                await UpdateAsync(() =>
                {
                    _heartbeats?.Received(Elapsed);
                    if (_endReason is null)
                    {
                        Receive(buffer.AsSpan(0, count));
                        RepeatResendRequestIf(Fault == AdapterFaults.AsksForResent && !HasGap);
                    }
                });
            }
        }
        finally
        {
            await UpdateAsync(Release);
        }
    }

    private async Task UpdateAsync(Action change)
    {
        Report[] reports;
        lock (_gate)
        {
            change();
            reports = [.. _unpublished];
            _unpublished.Clear();
            _signal.Raise();
        }

        foreach (var report in reports)
        {
            if (await _reports.Writer.WaitToWriteAsync())
            {
                _reports.Writer.TryWrite(report);
            }
        }
    }

    private void Release()
    {
        _endReason ??= "The venue closed the connection.";
        _wire?.Dispose();
        _wire = null;
        Closed();
        if (IsUp)
        {
            IsUp = false;
            Publish(new LinkDown(_endReason));
        }
    }

    private void KeepAlive()
    {
        var now = Elapsed;
        if (_heartbeats is null || _endReason is not null)
        {
            return;
        }

        if (_repeated.Times > 0)
        {
            _repeated.Send();
            _repeated.Times--;
        }

        _lastResendRequest = HasGap ? _lastResendRequest : null;
        RepeatResendRequestIf(Options.Has(Habit.RetriesResends) && now - _lastResendRequest?.At >= ResendRetry);
        var sendsHeartbeats = Fault != Fault.NoHeartbeats && Fault != AdapterFaults.LateAnswers;
        if (_heartbeats.HasStopped(now))
        {
            Abandon("The venue went silent, and did not answer a probe.");
        }
        else if (Fault != Fault.SilenceUnnoticed && _heartbeats.TakeProbe(now))
        {
            SendProbe();
        }
        else if (sendsHeartbeats && _heartbeats.IsHeartbeatDue(now))
        {
            Action showLife = Options.Has(Habit.TestRequests) ? SendProbe : SendHeartbeat;
            showLife();
        }
    }

    private void RepeatResendRequestIf(bool isDue)
    {
        if (isDue)
        {
            _lastResendRequest?.Send();
            _lastResendRequest = null;
        }
    }

    /// <summary>Closes the connection without waiting for the venue.</summary>
    private void Abandon(string reason)
    {
        _endReason ??= reason;
        _wire?.Dispose();
    }
}
