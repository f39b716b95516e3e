using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Certification.Drills;

/// <summary>What drills add to the harness: findings, and the tracking of a streaming client's quotes.</summary>
internal sealed class DrillContext : TestContext
{
    private readonly ConductChecks _conduct;

    public DrillContext(Job job, DrillRequest request, DrillLog log)
        : base(
            job,
            request.Protocol,
            TimeSpan.FromSeconds(request.TimeoutSeconds),
            TimeSpan.FromMilliseconds(request.GraceMs))
    {
        (Request, Log) = (request, log);
        QuoteChecks = new QuoteChecks(Participant, Terms, InFlight, log);
        SessionChecks = new SessionChecks(Session, Terms, InFlight, log);
        Baseline = new Baseline(Participant, InFlight);
        _conduct = new ConductChecks(Participant, log);
        Observer.Reported += _conduct.Follow;
    }

    public DrillRequest Request { get; }

    public DrillLog Log { get; }

    public QuoteChecks QuoteChecks { get; }

    public SessionChecks SessionChecks { get; }

    public Baseline Baseline { get; }

    public QuoteRate QuoteRate { get; } = new();

    /// <summary>Of the test that is running.</summary>
    public BooksCheck? Books { get; set; }

    /// <summary>The quotes that the test is waiting to see restored.</summary>
    public RequoteTracker? Following { get; set; }

    /// <summary>The finding for the event that the client last stayed out after, until it is back.</summary>
    public FindingKind? Absence { get; set; }

    /// <summary>Set by a failure that rules out all later tests, to the reason for skipping them.</summary>
    public string? WhyNotRun { get; set; }

    public bool IsLoggedOn => Participant.IsLoggedOn && Participant.Current == Session;

    public int Resting => Quoter.QuotableGroups.Sum(RestingIn);

    public int RestingIn(InstrumentGroup group) => Exchange.View.QuoteCount(Quoter, group);

    /// <summary>Acts as the venue, and logs that with the messages it caused.</summary>
    /// <param name="act">Returns a sentence that says what it did.</param>
    public void Act(Func<string> act)
    {
        var text = "";
        var outcome = Record(() => text = act());
        Log.VenueDid(text, outcome.Sent);
        Following?.Update();
    }

    public void Act(string text, Action act) => Act(() =>
    {
        act();
        return text;
    });

    /// <summary>Checks the client's state in the middle of a test, before what follows can hide a mistake.</summary>
    public Task CheckBooksAsync() => Books?.ReconcileAsync(isLastTest: false) ?? Task.CompletedTask;

    public void Raise(FindingKind kind, string actual, WireMessage? message = null, int? tag = null) =>
        Log.Raise(Log.Current, kind, actual, message, tag);

    /// <summary>
    /// Waits as long again for a reaction that is overdue, and returns what to say of <c>--timeout</c>.
    /// </summary>
    /// <param name="timeouts">How many times the timeout the client has had.</param>
    public async Task<string> AwaitLateAsync(Func<bool> hasReacted, int timeouts = 1)
    {
        var overdueAt = Elapsed;
        if (!await UntilAsync(hasReacted, timeouts * Timeout))
        {
            return $"If it needs over {Seconds(2 * timeouts * Timeout)}, raise --timeout.";
        }

        // A tenth more, since it will not take the same time again.
        var took = (timeouts * Timeout) + (Elapsed - overdueAt);
        return $"It did so after {took.TotalSeconds:0.#} s, "
            + $"which --timeout {Math.Ceiling(took.TotalSeconds * 1.1 / timeouts)} would have allowed.";
    }

    protected override void Poll()
    {
        base.Poll();
        Following?.Update();
        Log.Sample(Resting);
    }

    protected override void Check(Inbound<object> inbound)
    {
        if (!SessionChecks.IsStaleQuote(inbound))
        {
            QuoteChecks.Follow(inbound);
        }

        SessionChecks.Follow(inbound);
        Baseline.Follow(inbound.What);
        Following?.Follow(inbound.What);
        switch (inbound.What)
        {
            case AnsweredQuote answered:
                QuoteRate.Count(answered.Quote, Elapsed);
                break;

            // A quick client is back before the next poll, and the dip should still show.
            case CancelAck { Cause: not null }:
                Log.Sample(Resting);
                break;
        }
    }
}
