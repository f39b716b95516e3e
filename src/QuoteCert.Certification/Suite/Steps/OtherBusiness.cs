using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>Follows what a client does during a test besides what the steps ask for.</summary>
internal sealed class OtherBusiness
{
    // The application may act on a logon or a cancel well after its session layer has read it.
    private static readonly TimeSpan ReactionTime = TimeSpan.FromSeconds(5);

    private readonly TestContext _context;
    private readonly Transcript _transcript;
    private readonly HashSet<InstrumentGroup> _tested;
    private readonly HashSet<InstrumentGroup> _streamed;
    private readonly List<string> _inStep = [];
    private TimeSpan _provokedAt;

    public OtherBusiness(TestContext context, Transcript transcript, IEnumerable<InstrumentGroup> locked)
    {
        (_context, _transcript, _tested, _provokedAt) = (context, transcript, [.. locked], context.Elapsed);
        var (quoter, view) = (context.Quoter, context.Exchange.View);
        _streamed = [.. quoter.QuotableGroups.Where(group => view.QuoteCount(quoter, group) > 0)];
        context.Observer.OtherRequest += Note;
    }

    /// <summary>The locked groups, and any other in which the client has answered a step.</summary>
    public IReadOnlySet<InstrumentGroup> TestedGroups => _tested;

    /// <summary>Rises whenever the client takes quotes of its own out of those groups.</summary>
    public int Pulls { get; private set; }

    /// <summary>
    /// Many systems cancel when they log on, or when the venue has cancelled, as it does between tests. A cancel that
    /// comes soon afterwards need not be meant for the step.
    /// </summary>
    public bool MayCancelUnasked => _context.Elapsed - _provokedAt < ReactionTime;

    /// <summary>The kinds of message that have come during this step, and were not judged.</summary>
    public IReadOnlyList<string> InStep => _inStep;

    /// <summary>The client has quoted in the group without being asked to.</summary>
    public bool Streams(InstrumentGroup group) => _streamed.Contains(group);

    public void BeginStep() => _inStep.Clear();

    public void AddTested(IEnumerable<InstrumentGroup> groups) => _tested.UnionWith(groups.Except(_streamed));

    public bool IsPull(CancelAck ack) =>
        ack is { Cause: null, Cancelled: > 0 } && (ack.Group is null || _tested.Contains(ack.Group));

    public void Follow(object happened)
    {
        if (happened is LoggedOn or Replayed or CancelAck { Cause: not null })
        {
            _provokedAt = _context.Elapsed;
        }

        if ((happened is CancelAck ack && IsPull(ack))
            || (happened is AnsweredQuote answered && answered.Quote.Entries.Exists(PullsASide)))
        {
            Pulls++;
        }
    }

    public void Note(Request request)
    {
        var command = request.Command!;
        var kind = _context.Terms.NameOf(command);
        if (command is MassQuote { Entries: [{ Instrument.Group: var group }, ..] } quote)
        {
            _streamed.Add(group);
            kind += $"{(quote.Entries.TrueForAll(QuoteRequirement.IsPull) ? " with no size" : "")} in group {group}";
        }

        if (!_inStep.Contains(kind))
        {
            _inStep.Add(kind);
        }

        if ($"Not judged, as the step did not ask for it: {kind}." is var note
            && !_transcript.Current.Notes.Contains(note))
        {
            _transcript.Note(note);
        }
    }

    private bool PullsASide(QuoteEntry entry) =>
        entry.Instrument is { } instrument
        && _tested.Contains(instrument.Group)
        && (QuoteRequirement.IsPull(entry) || entry.Bid?.Size == 0 || entry.Offer?.Size == 0);
}
