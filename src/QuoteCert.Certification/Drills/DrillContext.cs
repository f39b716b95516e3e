using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>What drills add to the harness: findings, and the tracking of a streaming client's quotes.</summary>
internal sealed class DrillContext : TestContext
{
    /// <summary>For the last of the quotes to come back, before the next test counts them.</summary>
    private static readonly TimeSpan RequoteMargin = TimeSpan.FromMilliseconds(300);

    private readonly QuoteChecks _checks;
    private bool _isDroppingLink;

    public DrillContext(Job job, DrillRequest request, DrillLog log)
        : base(
            job,
            request.Protocol,
            TimeSpan.FromSeconds(request.TimeoutSeconds),
            TimeSpan.FromMilliseconds(request.GraceMs))
    {
        (Request, Log) = (request, log);
        _checks = new QuoteChecks(Participant, Terms, InFlight, log);
    }

    public DrillRequest Request { get; }

    public DrillLog Log { get; }

    public QuoteRate QuoteRate { get; } = new();

    /// <summary>The client has failed to come back from a test, so there is no use in waiting for it again.</summary>
    public bool ClientStayedOut { get; set; }

    /// <summary>It stayed out after a mere trade, which is no reason to leave the whole market.</summary>
    public bool StayedOutAfterATrade { get; private set; }

    public bool IsLoggedOn => Participant.IsLoggedOn && Participant.Current == Session;

    public int Resting => Quoter.QuotableGroups.Sum(RestingIn);

    public int RestingIn(InstrumentGroup group) => Exchange.View.QuoteCount(Quoter, group);

    /// <summary>Starts to follow the client's quotes in a group or, if that is null, in all.</summary>
    public RequoteTracker Follow(InstrumentGroup? group = null) =>
        Follow("quotes", () => group is null ? Resting : RestingIn(group));

    public RequoteTracker Follow(string what, Func<int> count)
    {
        var quotes = new RequoteTracker(what, count);
        Listen<object>((_, _) => quotes.Update(Elapsed));
        return quotes;
    }

    /// <summary>Acts as the venue, and logs that with the messages it caused.</summary>
    /// <param name="act">Returns a sentence that says what it did.</param>
    public void Act(Func<string> act)
    {
        var text = "";
        var outcome = Record(() => text = act());
        Log.VenueDid(text, outcome.Sent);
    }

    public void Act(string text, Action act) => Log.VenueDid(text, Record(act).Sent);

    public void DropLink()
    {
        _isDroppingLink = true;
        Participant.Disconnect("A drill dropped the link.");
        _isDroppingLink = false;
    }

    public void Raise(FindingKind kind, string actual, WireMessage? message = null, int? tag = null) =>
        Log.Raise(Log.Current, kind, actual, message, tag);

    /// <summary>Waits for quotes to be back. Those that were only in flight do not count, if they are pulled.</summary>
    /// <param name="from">When the client was free to restore them.</param>
    public async Task ExpectRequoteAsync(RequoteTracker quotes, TimeSpan from, FindingKind otherwise)
    {
        await DeliveredAsync(Mark());
        if (!await UntilAsync(() => quotes.IsBack, Timeout))
        {
            StayedOut(otherwise, $"{quotes} after {Seconds(Timeout)}");
        }
        else if (quotes.BackAt is { } back)
        {
            Log.ClientTook(Reaction.Restore, back - from, $"The client was back, with {quotes},");
            await PauseAsync(RequoteMargin);
        }
        else
        {
            Log.ClientDid($"The client carried on, with {quotes}.");
        }
    }

    public void StayedOut(FindingKind kind, string actual)
    {
        ClientStayedOut = true;
        StayedOutAfterATrade = kind == FindingKind.StaysOutAfterFill || kind == FindingKind.StaysOutAfterBust;
        Log.ClientDid($"The client stayed out: {actual}.");
        Raise(kind, actual);
    }

    protected override void Poll()
    {
        base.Poll();
        Log.Sample(Resting);
    }

    protected override void Check(Inbound<object> inbound)
    {
        _checks.Follow(inbound);
        switch (inbound.What)
        {
            case AnsweredQuote answered:
                QuoteRate.Count(answered.Quote, Elapsed);
                break;

            // A quick client is back before the next poll, and the dip should still show.
            case CancelAck { Cause: not null }:
                Log.Sample(Resting);
                break;
            case MessageRejected rejection when !Participant.Throttle.Rejecting:
                var actual = $"a reject. {rejection.Reason.TrimEnd('.')}";
                Log.Raise(Log.Habits, FindingKind.InvalidMessage, actual, inbound.Message, rejection.Tag);
                break;
            case RejectReceived reject:
                Raise(FindingKind.RejectsMessage, $"a reject that says '{reject.Text}'", inbound.Message);
                break;

            // Before its first quote a client may well connect more than once, such as to register party details.
            case LinkEnded { LoggedOut: false } ended when !_isDroppingLink && QuoteRate.Messages > 0:
                Raise(FindingKind.DropsLink, $"its end. {ended.Reason.TrimEnd('.')}");
                break;
            case SessionWarning warning:
                Log.Habits.Transcript.Warn(warning.Text);
                break;
        }
    }
}
