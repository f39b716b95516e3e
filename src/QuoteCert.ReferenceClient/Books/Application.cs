using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Books;

/// <summary>
/// The part of the client above the session layer that both modes share. All business messages pass through it, so
/// that the books see them. The books, and all that its listeners keep, are guarded by <see cref="Gate"/>.
/// </summary>
internal sealed class Application
{
    private static readonly TimeSpan SlowLag = TimeSpan.FromMilliseconds(300);

    private readonly ClientOptions _options;
    private long _processed;

    public Application(Link link, ClientOptions options)
    {
        (Link, _options) = (link, options);
        Changed = new Signal(Gate, options.Clock);
    }

    /// <summary>Raised under the lock, once the books have the report.</summary>
    public event Action<Report>? Reported;

    public Link Link { get; }

    public Lock Gate { get; } = new();

    public Signal Changed { get; }

    public ClientBooks Books { get; } = new();

    /// <summary>The application has heard of the logon, and not yet of its end.</summary>
    public bool IsUp { get; private set; }

    /// <summary>Sets the mistake that the link and the books are to make from now on.</summary>
    public void SetFault(Fault? fault)
    {
        lock (Gate)
        {
            (Link.Fault, Books.Error) = (fault?.InSession ?? fault, fault?.BookError ?? BookError.None);
        }
    }

    /// <summary>Does nothing if the link is down.</summary>
    public void Send(QuoteRequest request)
    {
        lock (Gate)
        {
            if (Link.Send(request) is { } id)
            {
                Books.OnSent(new Unanswered(id, request, Link.Elapsed));
            }
        }
    }

    public string ReadState()
    {
        lock (Gate)
        {
            return Books.ToJson();
        }
    }

    /// <summary>Waits until it has processed all that the link has reported so far.</summary>
    public Task CatchUpAsync(CancellationToken cancellation)
    {
        var reported = Link.ReportCount;
        return Changed.UntilAsync(() => _processed >= reported, cancellation);
    }

    /// <summary>Processes the link's reports until it is cancelled.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var lag = _options.Has(Habit.Slow) ? SlowLag : TimeSpan.Zero;
        while (await Link.Reports.WaitToReadAsync(cancellation))
        {
            while (Link.Reports.TryRead(out var report))
            {
                if (report.At + lag - Link.Elapsed is { Ticks: > 0 } wait)
                {
                    await Task.Delay(wait, _options.Clock, cancellation);
                }

                Process(report);
            }
        }
    }

    private void Process(Report report)
    {
        lock (Gate)
        {
            IsUp = report is LinkUp || (IsUp && report is not LinkDown);
            if (Books.Apply(report) is { } news)
            {
                CancelOutOfHabit(news);
                Reported?.Invoke(news);
            }

            _processed++;
            Changed.Raise();
        }
    }

    private void CancelOutOfHabit(Report report)
    {
        if (report is LinkUp && _options.Has(Habit.CancelOnLogon))
        {
            Send(new QuoteCancel(CancelScope.All));
        }
        else if (report is CancelAck { IsUnsolicited: true, Group: { } group } && _options.Has(Habit.CancelsBack))
        {
            Send(new QuoteCancel(CancelScope.Group, group));
        }
    }
}
