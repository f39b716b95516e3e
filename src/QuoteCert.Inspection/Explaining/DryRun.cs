using QuoteCert.Engine;
using QuoteCert.Gateways.Codes;
using QuoteCert.Sbe.ILink3.Messages;
using Tag = QuoteCert.Fix.Wire.Tag;

namespace QuoteCert.Inspection.Explaining;

/// <summary>
/// Gives a command to an engine of its own, and reports what it rejects. The books are emptied after each one: a log
/// does not show all that traded or was cancelled, so a verdict that hung on earlier messages could be false.
/// </summary>
internal sealed class DryRun
{
    private readonly List<IEngineEvent> _events = [];
    private readonly MatchingEngine _engine;

    public DryRun(Market market) => _engine = new MatchingEngine(market, new EventRecorder(_events.Add));

    /// <param name="nameTag">The field by which the message names an instrument.</param>
    public List<MessageFault> Faults(ClientCommand command, int nameTag) =>
    [
        .. Try(command is ReplaceOrder replace ? AsNew(replace) : command).SelectMany(answer => answer switch
        {
            QuoteAck { Reason: { } reason, Rejected.IsEmpty: true } =>
                [WholeQuoteFault((MassQuote)command, reason, nameTag)],
            QuoteAck ack => ack.Rejected.ToArray()
                .Where(rejected => IsOwnFault(rejected.Reason))
                .Select(rejected => EntryFault((MassQuote)command, rejected, nameTag)),
            CancelAck { Cause: null } ack => CancelFaults(ack, nameTag),
            OrderReport { Reason: { } reason } report when IsOwnFault(reason) => [OrderFault(report, reason, nameTag)],
            QuoteRequestAck { Reason: { } reason } =>
                [new MessageFault(reason.Describe()) { Code = reason.QuoteRejectCode() }],
            _ => [],
        }),
    ];

    // In an empty book there is nothing to cancel, which is no fault of the message.
    private static bool IsOwnFault(RejectReason reason) =>
        reason is not (RejectReason.NoSuchQuote or RejectReason.NoSuchOrder);

    private static NewOrder AsNew(ReplaceOrder replace) => new()
    {
        Participant = replace.Participant,
        Instrument = replace.Instrument,
        Side = replace.Side,
        Price = replace.Price,
        Size = replace.Size,
    };

    private static MessageFault WholeQuoteFault(MassQuote quote, RejectReason reason, int nameTag)
    {
        var first = quote.Entries.FirstOrDefault();
        var subject = first.Instrument is { } known ? $"is in group {known.Group}" : $"is '{first.UnknownName}'";
        return new($"The whole message is rejected: its first entry {subject}. {reason.Describe()}", nameTag, Entry: 1)
        {
            // On the iLinks an unknown first instrument draws a business reject, which has its own codes.
            Code = (quote.Dialect, reason) is (QuoteDialect.Globex, RejectReason.UnknownInstrument)
                ? (int)BusinessRejectReason.UnknownInstrument
                : reason.QuoteRejectCode(),
        };
    }

    private static IEnumerable<MessageFault> CancelFaults(CancelAck ack, int nameTag) =>
        ack is { Reason: { } reason, Rejected.IsEmpty: true } && IsOwnFault(reason)
            ? [new MessageFault(reason.Describe()) { Code = reason.QuoteRejectCode() }]
            : ack.Rejected.ToArray().Where(rejected => IsOwnFault(rejected.Reason)).Select(rejected => new MessageFault(
                $"'{NameOf(rejected.Target)}': {rejected.Reason.Describe()}",
                rejected.Reason == RejectReason.UnknownInstrument ? nameTag : null,
                rejected.Index + 1)
            {
                Code = rejected.Reason.QuoteRejectCode(),
            });

    private static string NameOf(CancelTarget target) =>
        target.Instrument?.Description ?? target.Group?.Code ?? $"{target.UnknownName}";

    private static MessageFault OrderFault(OrderReport report, RejectReason reason, int nameTag)
    {
        var tag = TagOf(reason, Tag.Price, Tag.OrderQty, nameTag);
        return new(reason.Describe() + Terms(reason, report.Instrument, report.Order.Side, report.Order.Price), tag)
        {
            Code = report.Reason.OrderRejectCode(),
        };
    }

    private static int TagOf(RejectReason reason, int price, int size, int name) => reason switch
    {
        RejectReason.SizeNotPositive or RejectReason.SizeTooLarge => size,
        RejectReason.PriceNotPositive or RejectReason.PriceTooLarge or RejectReason.BidNotBelowOffer => price,
        RejectReason.OffTick or RejectReason.OutsideBand => price,
        _ => name,
    };

    /// <summary>The tick, band or size limit that the message breaks.</summary>
    private static string Terms(RejectReason reason, Instrument? instrument, Side side, Price price) => reason switch
    {
        _ when instrument is null => "",
        RejectReason.OffTick => $" At {price} the tick is {instrument.Ticks.TickAt(price)}.",
        RejectReason.OutsideBand when side == Side.Buy =>
            $" The highest bid is {instrument.ReferencePrice + instrument.Band}.",
        RejectReason.OutsideBand => $" The lowest offer is {instrument.ReferencePrice - instrument.Band}.",
        RejectReason.SizeTooLarge => $" The maximum is {instrument.MaxSize}.",
        _ => "",
    };

    private MessageFault EntryFault(MassQuote quote, RejectedEntry rejected, int nameTag)
    {
        // The engine rejects an entry as a whole. Its offer is the cause if the bid passes alone.
        var (entry, reason) = (rejected.Entry, rejected.Reason);
        var bidAlone = quote with { Entries = [entry with { Offer = null }] };
        var side = Try(bidAlone).Exists(answer => answer is QuoteAck ack && ack.FirstReason() == reason)
            ? Side.Buy
            : Side.Sell;
        var tag = side == Side.Buy
            ? TagOf(reason, Tag.BidPx, Tag.BidSize, nameTag)
            : TagOf(reason, Tag.OfferPx, Tag.OfferSize, nameTag);
        var terms = Terms(reason, entry.Instrument, side, entry[side]?.Price ?? default);
        var name = entry.Instrument?.Description ?? $"{entry.UnknownName}";
        return new($"'{name}': {reason.Describe()}{terms}", tag, rejected.Index + 1)
        {
            Code = reason.QuoteRejectCode(),
        };
    }

    private List<IEngineEvent> Try(ClientCommand command)
    {
        _events.Clear();
        _engine.Apply(command, default);
        List<IEngineEvent> answers = [.. _events];
        _engine.Apply(
            command is NewOrder { Instrument: { } instrument }
                ? new ClearBooks(instrument.Group)
                : new PullQuotes(command.Participant, CancelCause.OperatorAll),
            default);
        return answers;
    }
}
