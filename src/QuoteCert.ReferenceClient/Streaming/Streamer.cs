using System.Globalization;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Streaming;

/// <summary>One loop that reads all that the venue has said, and then sends whatever quotes are due.</summary>
internal sealed class Streamer(Link link, GroupQuotes[] groups, Fault? fault, TimeProvider clock)
{
    private const int LogonAttempts = 20;
    private const int MostUnanswered = 50;

    // Tag 300. Plain FIX has no code for a protection, and gives it as a limit exceeded.
    private const int OverLimit = 3, Protection = 98;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan ReconnectDelay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LogoutPatience = TimeSpan.FromSeconds(2);

    // The exchange counts messages over three seconds.
    private static readonly TimeSpan ThrottleWindow = TimeSpan.FromSeconds(3);

    private static readonly (string Word, char? Letter)[] Causes =
        [("operator", 'D'), ("closed", 'E'), ("Protection", 'F')];

    // The venue answers in order, so the oldest is the one that the next acknowledgment is for.
    private readonly Queue<(string QuoteId, GroupQuotes Sheet)> _unanswered = [];

    private readonly long _startedAt = clock.GetTimestamp();

    private TimeSpan Elapsed => clock.GetElapsedTime(_startedAt);

    public async Task RunAsync(CancellationToken cancellation)
    {
        await link.LogonAsync(new Logon(), cancellation);
        link.Fault = fault == StreamFaults.GapNotRecovered ? Fault.NoResendRequest : fault;
        LeaveIf(StreamFaults.NoQuotes, groups);
        using var timer = new PeriodicTimer(Tick, clock);
        try
        {
            do
            {
                while (link.Reports.TryRead(out var report))
                {
                    await ReactAsync(report, cancellation);
                }

                SendWhatIsDue();
            }
            while (await timer.WaitForNextTickAsync(cancellation));
        }
        catch (OperationCanceledException)
        {
            using var patience = new CancellationTokenSource(LogoutPatience);
            await link.LogoutAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Plain FIX gives the cause and the group of the venue's cancels in words alone.</summary>
    private static (char? Cause, string? Group) Read(CancelAck ack) =>
        ack is { Cause: null, Text: { } text } && text.Split(": group ") is [var why, var group]
            ? (Array.Find(Causes, cause => why.Contains(cause.Word, StringComparison.Ordinal)).Letter, group)
            : (ack.Cause, ack.Group);

    private void SendWhatIsDue()
    {
        foreach (var quotes in groups)
        {
            if (link.IsUp && _unanswered.Count < MostUnanswered && quotes.TakeDue(Elapsed) is { } quote
                && link.Send(quote) is { } id)
            {
                _unanswered.Enqueue((id.ToString(CultureInfo.InvariantCulture), quotes));
            }
        }
    }

    private async Task ReactAsync(Report report, CancellationToken cancellation)
    {
        switch (report)
        {
            case QuoteAck ack:
                OnAcknowledged(ack);
                break;
            case CancelAck ack:
                OnCancelled(ack);
                break;
            case Fill { IsBust: true } when fault == StreamFaults.DropsLink:
                await link.DropAsync(cancellation);
                break;
            case Fill fill when Array.Find(groups, quotes => quotes.Holds(fill.SecurityId)) is { } quotes:
                OnFill(fill, quotes);
                break;
            case Rejection:
                _unanswered.TryDequeue(out _);
                LeaveIf(StreamFaults.StaysOutAfterThrottle, groups);
                var pause = fault == StreamFaults.IgnoresThrottle ? TimeSpan.Zero : ThrottleWindow;
                Array.ForEach(groups, quotes => quotes.SendNextAt(Elapsed + pause));
                break;
            case LinkDown when fault != StreamFaults.NoReconnect:
                _unanswered.Clear();
                await ReconnectAsync(cancellation);
                LeaveIf(StreamFaults.NoRequote, groups);
                break;
        }
    }

    private void OnAcknowledged(QuoteAck ack)
    {
        // One that is resent from before a reconnect answers nothing that is still awaited.
        while (_unanswered.Any(sent => sent.QuoteId == ack.QuoteId))
        {
            var (id, quotes) = _unanswered.Dequeue();
            if (id == ack.QuoteId)
            {
                OnAcknowledged(ack, quotes);
                return;
            }
        }
    }

    private void OnAcknowledged(QuoteAck ack, GroupQuotes quotes)
    {
        if (!ack.IsRejection)
        {
            quotes.OnAccepted(ack.RejectedEntryIds);
        }
        else if (ack.RejectReason is Protection or OverLimit)
        {
            quotes.OnBlocked(Elapsed);
        }
        else
        {
            quotes.OnClosed(Elapsed);
        }
    }

    /// <summary>Any other cancel needs nothing: the next refresh sends every quote anyway.</summary>
    private void OnCancelled(CancelAck ack)
    {
        var (cause, group) = Read(ack);
        switch (cause, Array.Find(groups, quotes => quotes.Group == group))
        {
            case ('F', { } quotes):
                quotes.OnBlocked(Elapsed);
                break;
            case ('E', { } quotes):
                quotes.OnClosed(Elapsed);
                break;
            case ('C' or 'D', { } quotes):
                LeaveIf(StreamFaults.StaysOutAfterCancel, quotes);
                break;
        }
    }

    private void OnFill(Fill fill, GroupQuotes quotes)
    {
        if (fill.IsBust)
        {
            LeaveIf(StreamFaults.StaysOutAfterBust, quotes);
        }
        else if (fault == StreamFaults.StaysOutAfterFill && fill.Leaves == 0)
        {
            var contract = quotes.GiveUp(fill.SecurityId);
            link.Send(new QuoteCancel(CancelScope.Instrument, quotes.Group) { Contracts = [contract] });
        }
    }

    /// <summary>It cancels too, since a message that was in flight may have put the quotes back.</summary>
    private void LeaveIf(Fault policy, params GroupQuotes[] groups)
    {
        foreach (var quotes in fault == policy ? groups : [])
        {
            if (quotes.Leave())
            {
                link.Send(new QuoteCancel(CancelScope.Group, quotes.Group));
            }
        }
    }

    private async Task ReconnectAsync(CancellationToken cancellation)
    {
        for (var attempt = 1; !link.IsUp; attempt++)
        {
            await Task.Delay(ReconnectDelay, clock, cancellation);
            try
            {
                await link.LogonAsync(new Logon(), cancellation);
            }
            catch (ClientException) when (attempt < LogonAttempts)
            {
                // The venue may be restarting.
            }
        }

        await link.CatchUpAsync(cancellation);
    }
}
