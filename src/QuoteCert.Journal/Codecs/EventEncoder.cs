using System.Runtime.CompilerServices;

namespace QuoteCert.Journal.Codecs;

/// <summary>A new kind takes the next number: a checkpoint records the last that its writer knew.</summary>
internal enum EventKind : byte
{
    QuoteAck = 1,
    CancelAck = 2,
    RejectedEntry = 3,
    ProtectionTripped = 4,
    Fill = 5,
    FillBusted = 6,
    OrderReport = 7,
    QuoteRequestAck = 8,
    Trade = 9,
    TradeBusted = 10,
    MarketStateChanged = 11,
    InstrumentAdded = 12,
}

/// <summary>
/// Writes what the engine decided, so that a replay can be compared with it. Each event is its kind and a part,
/// with the client's identifier and some optional numbers, which <see cref="StoredEvent"/> names.
/// </summary>
internal sealed class EventEncoder : EngineListener
{
    public RecordWriter Output { get; } = new();

    public override void OnQuoteAck(in QuoteAck ack)
    {
        Write(EventKind.QuoteAck, ack.QuoteId, ack.Participant.Index, Code(ack.Reason), ack.Accepted,
            Flag(ack.ProtectionReset));
        foreach (ref readonly var rejected in ack.Rejected.Span)
        {
            Write(EventKind.RejectedEntry, rejected.Entry.EntryId, rejected.Index, (long)rejected.Reason);
        }
    }

    public override void OnCancelAck(in CancelAck ack)
    {
        Write(EventKind.CancelAck, ack.QuoteId, ack.Participant.Index, Code(ack.Reason), (long)ack.Scope,
            Code(ack.Cause), ack.Group?.Index, ack.Cancelled);
        foreach (ref readonly var rejected in ack.Rejected.Span)
        {
            Write(EventKind.RejectedEntry, rejected.Target.SetId, rejected.Index, (long)rejected.Reason);
        }
    }

    public override void OnProtectionTripped(in ProtectionTripped trip) => Write(
        EventKind.ProtectionTripped, default, trip.Participant.Index, trip.Group.Index, (long)trip.Counter,
        long.CreateSaturating(trip.Count), trip.Threshold);

    public override void OnFill(in Fill fill) => Write(
        EventKind.Fill, fill.Order.ClientOrderId, fill.Participant.Index, fill.Instrument.SecurityId,
        fill.Order.OrderId, fill.ExecId, fill.TradeId, (long)fill.Order.Side, fill.Price.Nanos, fill.Size,
        fill.Order.Filled, fill.Order.Leaves, fill.Order.AveragePrice.Nanos);

    public override void OnFillBusted(in FillBusted bust) => Write(
        EventKind.FillBusted, bust.Fill.Order.ClientOrderId, bust.Participant.Index, bust.ExecId, bust.Fill.TradeId);

    public override void OnOrderReport(in OrderReport report) => Write(
        EventKind.OrderReport, report.Order.ClientOrderId, report.Participant.Index, (long)report.Outcome,
        Code(report.Reason), Code(report.Cause), report.Instrument?.SecurityId, report.Order.OrderId,
        report.ExecId, (long)report.Order.Side, PriceOf(report), report.Order.Size, report.Order.Filled,
        report.Order.Leaves);

    public override void OnQuoteRequestAck(in QuoteRequestAck ack) => Write(
        EventKind.QuoteRequestAck, ack.Request.RequestId, ack.Participant.Index, Code(ack.Reason), ack.VenueRequestId);

    public override void OnTrade(in Trade trade) => Write(
        EventKind.Trade, default, trade.TradeId, trade.Instrument.SecurityId, trade.Price.Nanos, trade.Size);

    public override void OnTradeBusted(in TradeBusted bust) =>
        Write(EventKind.TradeBusted, default, bust.Trade.TradeId);

    public override void OnMarketStateChanged(in MarketStateChanged change) =>
        Write(EventKind.MarketStateChanged, default, change.Group.Index, (long)change.State);

    public override void OnInstrumentAdded(in InstrumentAdded added) =>
        Write(EventKind.InstrumentAdded, default, added.Instrument.SecurityId, added.Instrument.Group.Index);

    /// <summary>The reject of a change to an unknown order has no price.</summary>
    private static long? PriceOf(in OrderReport report) =>
        report is { Outcome: not OrderOutcome.Rejected, Order.OrderId: 0 } ? null : report.Order.Price.Nanos;

    private static long Flag(bool value) => value ? 1 : 0;

    private static long? Code<T>(T? value)
        where T : struct, Enum => value is { } present ? Unsafe.BitCast<T, byte>(present) : null;

    private void Write(EventKind kind, in ShortText id, params ReadOnlySpan<long?> numbers)
    {
        var start = Output.Code(kind).BeginPart();
        Output.Id(id);
        foreach (var number in numbers)
        {
            Output.OptionalNumber(number);
        }

        Output.EndPart(start);
    }
}
