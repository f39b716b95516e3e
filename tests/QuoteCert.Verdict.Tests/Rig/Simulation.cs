using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue;

namespace QuoteCert.Verdict.Tests.Rig;

/// <summary>
/// Runs the client, the wires and the clock on the venue's own thread, between the turns of its loop. One thing happens
/// at a time, in a fixed order, and the clock moves only when nothing else can. So the machine's load changes nothing.
/// </summary>
/// <remarks>The API has no wire delay, so a step overtakes the messages that it is about.</remarks>
internal sealed class Simulation(TestVenue venue, Protocol protocol, TimeSpan delay) : INetwork, IVenueTask, IDisposable
{
    // The venue does not say when its next deadline is, but it looks at them only this often.
    private static readonly TimeSpan VenuePoll = TimeSpan.FromMilliseconds(20);

    // A long poll is tried again when the venue has been sent something, and otherwise this often.
    private static readonly TimeSpan StepPoll = TimeSpan.FromMilliseconds(200);

    private readonly VirtualClock _clock = venue.Clock;
    private readonly ClientScheduler _client = new();
    private readonly List<DelayedWire> _wires = [];
    private readonly List<Call> _calls = [];
    private TaskCompletionSource? _turnEnded;

    /// <summary>Raised when the client answers a question, with all that was due delivered and processed.</summary>
    public event Action? Answering;

    public void OnClient(Action work) => _client.Run(work);

    /// <summary>Lets this much virtual time pass, and ends with everything idle.</summary>
    public async Task RunForAsync(TimeSpan time)
    {
        var end = _clock.Elapsed + time;
        await SettleAsync();
        while (_clock.Elapsed < end)
        {
            var nextPoll = VenuePoll * (Math.Floor(_clock.Elapsed / VenuePoll) + 1);
            var next = _wires.Select(wire => wire.NextDue).Concat([_clock.NextDue, nextPoll, end]).Min()!.Value;
            _client.Run(() => _clock.MoveTo(next));
            await SettleAsync();
        }
    }

    public async Task<IWire> ConnectAsync(CancellationToken cancellation)
    {
        await Task.Delay(2 * delay, _clock, cancellation);
        _wires.Add(new DelayedWire(venue.Host.PortOf(protocol), _clock, delay));
        return _wires[^1];
    }

    public async Task<ApiReply> CallAsync(HttpMethod method, string route, string? json, CancellationToken cancellation)
    {
        var call = new Call(route, json);
        using var onCancel = cancellation.Register(() => call.Reply.TrySetCanceled(cancellation));
        _calls.Add(call);
        return await call.Reply.Task;
    }

    void IVenueTask.Poll()
    {
    }

    void IVenueTask.Flush()
    {
        (var turn, _turnEnded) = (_turnEnded, null);
        turn?.SetResult();
    }

    public void Dispose() => _wires.ForEach(wire => wire.CloseSocket());

    private async Task SettleAsync()
    {
        do
        {
            await EndOfTurnAsync();
        }
        while (!SocketsAreLevel() || RunClientAndWires() || await ServeCallAsync());
    }

    /// <summary>Resumes inside <see cref="IVenueTask.Flush"/>, when the venue has read, acted and written.</summary>
    private Task EndOfTurnAsync()
    {
        // With work in its queue, the loop does not sleep.
        SynchronizationContext.Current!.Post(_ => { }, null);
        return (_turnEnded = new TaskCompletionSource()).Task;
    }

    private bool SocketsAreLevel() => _wires.TrueForAll(
        wire => venue.Connections.TryGetValue(wire.Address, out var end) && wire.IsLevelWith(end));

    /// <summary>True if the venue has been given something, and so needs a turn.</summary>
    private bool RunClientAndWires()
    {
        do
        {
            var open = _wires.Count;
            _client.RunReady();
            if (_wires.Count > open || _wires.Exists(wire => wire.DeliverToVenue()))
            {
                _calls.ForEach(call => call.DueAt = TimeSpan.Zero);
                return true;
            }
        }
        while (_wires.Exists(wire => wire.DeliverToClient()));

        foreach (var finished in _wires.FindAll(wire => wire.IsFinished))
        {
            _wires.Remove(finished);
            venue.Connections.Remove(finished.Address);
            finished.CloseSocket();
        }

        return false;
    }

    /// <summary>A call may cross threads, so nothing else moves until it has returned.</summary>
    private async Task<bool> ServeCallAsync()
    {
        if (_calls.Find(call => call.DueAt <= _clock.Elapsed) is not { } call)
        {
            return false;
        }

        if (call is { Json: not null, IsRepeat: false })
        {
            Answering?.Invoke();
        }

        (call.DueAt, call.IsRepeat) = (_clock.Elapsed + StepPoll, true);
        if (await venue.ServeAsync(call.Route, call.Json) is { } reply)
        {
            _calls.Remove(call);
            call.Reply.TrySetResult(reply);
        }

        return true;
    }

    private sealed record Call(string Route, string? Json)
    {
        public TaskCompletionSource<ApiReply> Reply { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TimeSpan DueAt { get; set; }

        public bool IsRepeat { get; set; }
    }
}
