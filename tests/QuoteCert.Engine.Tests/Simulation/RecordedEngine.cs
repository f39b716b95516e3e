using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Engine.Tests;

/// <summary>An engine that hands back each command's events and changed books.</summary>
internal sealed class RecordedEngine : EngineListener
{
    private readonly EventRecorder _recorder;
    private List<IEngineEvent> _events = [];
    private Instrument[]? _changedBooks;

    public RecordedEngine(Market market, EngineState? state = null)
    {
        _recorder = new EventRecorder(happened => _events.Add(happened));
        Engine = state is null ? new MatchingEngine(market, this) : new MatchingEngine(market, this, state);
    }

    public MatchingEngine Engine { get; }

    /// <summary>Gives every field of each event a value that compares by content.</summary>
    public static object[] Comparable(IEnumerable<IEngineEvent> events) =>
    [
        .. events.Select(object (happened) => happened switch
        {
            QuoteAck ack => (ack with { Rejected = default }, string.Join(", ", ack.Rejected.ToArray())),
            CancelAck ack => (ack with { Rejected = default }, string.Join(", ", ack.Rejected.ToArray())),
            _ => happened,
        }),
    ];

    public (List<IEngineEvent> Events, Instrument[] ChangedBooks) Apply(Command command, EngineTime now)
    {
        (_events, _changedBooks) = ([], null);
        Engine.Apply(command, now);
        Assert.NotNull(_changedBooks);
        return (_events, _changedBooks);
    }

    public override void OnQuoteAck(in QuoteAck ack) => Recorder().OnQuoteAck(ack);

    public override void OnCancelAck(in CancelAck ack) => Recorder().OnCancelAck(ack);

    public override void OnProtectionTripped(in ProtectionTripped trip) => Recorder().OnProtectionTripped(trip);

    public override void OnFill(in Fill fill) => Recorder().OnFill(fill);

    public override void OnFillBusted(in FillBusted bust) => Recorder().OnFillBusted(bust);

    public override void OnOrderReport(in OrderReport report) => Recorder().OnOrderReport(report);

    public override void OnQuoteRequestAck(in QuoteRequestAck ack) => Recorder().OnQuoteRequestAck(ack);

    public override void OnTrade(in Trade trade) => Recorder().OnTrade(trade);

    public override void OnTradeBusted(in TradeBusted bust) => Recorder().OnTradeBusted(bust);

    public override void OnMarketStateChanged(in MarketStateChanged change) => Recorder().OnMarketStateChanged(change);

    public override void OnCommandDone(ReadOnlySpan<Instrument> changedBooks)
    {
        Assert.Null(_changedBooks);
        _changedBooks = changedBooks.ToArray();
    }

    private EventRecorder Recorder()
    {
        Assert.True(_changedBooks is null, "An event came after its command was done.");
        return _recorder;
    }
}
