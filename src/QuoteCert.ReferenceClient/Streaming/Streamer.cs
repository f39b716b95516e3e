using QuoteCert.ReferenceClient.Books;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Streaming;

/// <summary>Sends whatever quotes are due, and reacts to what the venue does to them.</summary>
internal sealed class Streamer
{
    private const int LogonAttempts = 20;

    // Tag 300. Plain FIX has no code for a protection, and gives it as a limit exceeded.
    private const int Closed = 2, OverLimit = 3, Protection = 98;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan ReconnectDelay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LogoutPatience = TimeSpan.FromSeconds(2);

    // A message that fell into a gap in the client's numbers is never answered.
    private static readonly TimeSpan AnswerPatience = TimeSpan.FromSeconds(3);

    // The exchange counts messages over three seconds.
    private static readonly TimeSpan ThrottleWindow = TimeSpan.FromSeconds(3);

    private readonly Application _app;
    private readonly ClientOptions _options;
    private readonly Fault? _fault;
    private readonly GroupQuotes[] _groups;
    private readonly int _mostUnanswered;

    public Streamer(Application app, IEnumerable<Listing[]> chains, ClientOptions options, Fault? fault)
    {
        (_app, _options, _fault) = (app, options, fault);
        _groups = [.. chains.Select(chain => new GroupQuotes(chain, options, fault, app.Books))];
        _mostUnanswered = options.Has(Habit.ManyInFlight) ? 200 : 50;
        app.Reported += React;
    }

    private Link Link => _app.Link;

    private Logon Logon => _options.Has(Habit.ShortHeartbeat) ? new() { Heartbeat = TimeSpan.FromSeconds(5) } : new();

    /// <summary>Logs on, and quotes and reconnects until it is cancelled. Then it logs out.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        await Link.LogonAsync(Logon, cancellation);
        _app.SetFault(_fault);
        LeaveIf(StreamFaults.NoQuotes, _groups);
        using var timer = new PeriodicTimer(Tick, _options.Clock);
        try
        {
            do
            {
                if (!Link.IsUp && _fault != StreamFaults.NoReconnect)
                {
                    await ReconnectAsync(cancellation);
                    LeaveIf(StreamFaults.NoRequote, _groups);
                }

                SendWhatIsDue();
            }
            while (await timer.WaitForNextTickAsync(cancellation));
        }
        catch (OperationCanceledException)
        {
            using var patience = new CancellationTokenSource(LogoutPatience, _options.Clock);
            await Link.LogoutAsync(patience.Token).EndedAsync();
        }
    }

    /// <summary>Quotes whenever the link is up, and leaves logging on to others.</summary>
    public async Task QuoteAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Tick, _options.Clock);
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            SendWhatIsDue();
        }
    }

    private void SendWhatIsDue()
    {
        lock (_app.Gate)
        {
            var now = Link.Elapsed;
            var awaited = _app.Books.Unanswered.Where(sent => now - sent.SentAt < AnswerPatience)
                .Select(sent => sent.Request);
            foreach (var quotes in _app.IsUp && Link.IsUp && awaited.Count() < _mostUnanswered ? _groups : [])
            {
                Array.ForEach(quotes.TakeDue(now, awaited), _app.Send);
            }
        }
    }

    private void React(Report report)
    {
        switch (report)
        {
            case QuoteAck { Quote.Group: var group } ack when Find(group) is { } quotes:
                OnAcknowledged(ack, quotes);
                break;
            case CancelAck { IsUnsolicited: true } ack when Find(ack.Group) is { } quotes:
                OnCancelled(ack, quotes);
                break;
            case Fill { IsBust: true } when _fault == StreamFaults.DropsLink:
                Link.Drop();
                break;
            case Fill fill when Array.Find(_groups, quotes => quotes.Holds(fill.SecurityId)) is { } quotes:
                OnFill(fill, quotes);
                break;
            case Rejection:
                LeaveIf(StreamFaults.StaysOutAfterThrottle, _groups);
                var pause = _fault == StreamFaults.IgnoresThrottle ? TimeSpan.Zero : ThrottleWindow;
                Array.ForEach(_groups, quotes => quotes.SendNextAt(Link.Elapsed + pause));
                break;
        }
    }

    private GroupQuotes? Find(string? group) => Array.Find(_groups, quotes => quotes.Group == group);

    private void OnAcknowledged(QuoteAck ack, GroupQuotes quotes)
    {
        // A block or a close lists the entries too, but is no fault of theirs. Plain FIX names a block in words.
        var isBlock = ack.RejectReason == Protection
            || (ack.RejectReason == OverLimit && ack.Text?.Contains("Protection", StringComparison.Ordinal) == true);
        if (ack.IsRejection && isBlock)
        {
            quotes.OnBlocked(Link.Elapsed);
        }
        else if (!ack.IsRejection || (ack.RejectReason != Closed && ack.RejectedEntryIds.Count > 0))
        {
            quotes.OnAccepted(ack.RejectedEntryIds, Link.Elapsed);
            LeaveIf(StreamFaults.StaysOutAfterReject, ack.RejectedEntryIds.Count > 0 ? [quotes] : []);
        }
        else
        {
            quotes.OnClosed(Link.Elapsed);
        }
    }

    /// <summary>Most cancels need nothing: the next refresh sends what is missing.</summary>
    private void OnCancelled(CancelAck ack, GroupQuotes quotes)
    {
        CancelOptions(quotes, quotes.OnCancelledByVenue());
        switch (ack.Cause)
        {
            case 'F':
                quotes.OnBlocked(Link.Elapsed);
                break;
            case 'E':
                quotes.OnClosed(Link.Elapsed);
                break;
            case 'C' or 'D':
                LeaveIf(StreamFaults.StaysOutAfterCancel, quotes);
                LeaveIf(RecoveryFaults.LeavesMarket, _groups);
                break;
        }
    }

    private void OnFill(Fill fill, GroupQuotes quotes)
    {
        if (fill.IsBust)
        {
            LeaveIf(StreamFaults.StaysOutAfterBust, quotes);
        }
        else if (_options.Has(Habit.StaysOut))
        {
            Leave(_groups);
        }
        else if (_fault == StreamFaults.StaysOutAfterFill && fill.Leaves == 0)
        {
            CancelOptions(quotes, [quotes.GiveUp(fill.SecurityId)]);
        }
    }

    private void CancelOptions(GroupQuotes quotes, Contract[] contracts)
    {
        if (contracts.Length > 0)
        {
            _app.Send(new QuoteCancel(CancelScope.Instrument, quotes.Group) { Contracts = contracts });
        }
    }

    private void LeaveIf(Fault policy, params GroupQuotes[] groups) => Leave(_fault == policy ? groups : []);

    /// <summary>It cancels too, since a message that was in flight may have put the quotes back.</summary>
    private void Leave(GroupQuotes[] groups)
    {
        lock (_app.Gate)
        {
            foreach (var quotes in groups.Where(quotes => quotes.Leave()))
            {
                _app.Send(new QuoteCancel(CancelScope.Group, quotes.Group));
            }
        }
    }

    private async Task ReconnectAsync(CancellationToken cancellation)
    {
        for (var attempt = 1; !Link.IsUp; attempt++)
        {
            await Task.Delay(ReconnectDelay, _options.Clock, cancellation);
            try
            {
                await Link.LogonAsync(Logon, cancellation);
            }
            catch (ClientException) when (attempt < LogonAttempts)
            {
                // The venue may be restarting.
            }
        }

        await Link.CatchUpAsync(cancellation);
        await _app.CatchUpAsync(cancellation);
    }
}
