using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Gateways.ILink3;

internal sealed partial class CommandReader
{
    private Rejection? ReadNewOrder(in NewOrderSingle514 order, out ClientCommand command)
    {
        var fillAndKill = order.TimeInForce.Value == TimeInForceCode.FillAndKill;
        command = new NewOrder
        {
            Participant = participant,
            Instrument = _market.FindInstrument(order.SecurityID),
            ClientOrderId = new ShortText(order.ClOrdID.Bytes),
            Side = SideOf(order.Side).GetValueOrDefault(),
            Price = PriceOf(order.Price),
            Size = Wire.Clamped(order.OrderQty),
            TimeInForce = fillAndKill ? TimeInForce.FillAndKill : TimeInForce.Day,
        };
        return CheckOrder(order.ClOrdID, order.Side)
            ?? CheckType(order.OrdType, order.Price, fillAndKill ? null : order.TimeInForce.Value)
            ?? CheckSizes(order.OrderQty, order.MinQty, order.DisplayQty)
            ?? CheckInstructions(order.ExecInst, order.ExecutionMode, order.DiscretionPrice)
            ?? CheckUnset(order.ReservationPrice, "ReservationPrice", Tags.ReservationPrice);
    }

    private Rejection? ReadReplace(in OrderCancelReplaceRequest515 order, out ClientCommand command)
    {
        var replace = new ReplaceOrder
        {
            Participant = participant,
            Instrument = _market.FindInstrument(order.SecurityID),
            Side = SideOf(order.Side).GetValueOrDefault(),
            Price = PriceOf(order.Price),
            Size = Wire.Clamped(order.OrderQty),
            DeductFills = order.OFMOverride == BooleanFlag.True,
        };
        command = Naming(replace, order.OrderID, order.ClOrdID);
        return CheckOrder(order.ClOrdID, order.Side)
            ?? CheckType(order.OrdType, order.Price, order.TimeInForce.Value)
            ?? CheckSizes(order.OrderQty, order.MinQty, order.DisplayQty)
            ?? CheckInstructions(order.ExecInst, order.ExecutionMode, order.DiscretionPrice);
    }

    private Rejection? ReadCancel(in OrderCancelRequest516 order, out ClientCommand command)
    {
        var cancel = new CancelOrder
        {
            Participant = participant,
            Instrument = _market.FindInstrument(order.SecurityID),
            Side = SideOf(order.Side).GetValueOrDefault(),
        };
        command = Naming(cancel, order.OrderID, order.ClOrdID);
        return CheckOrder(order.ClOrdID, order.Side) ?? CheckOwn(order.OrigOrderUser);
    }

    private Rejection? ReadQuoteRequest(in SbeMessage message, out ClientCommand? command)
    {
        command = null;
        var entries = message.Group<RequestForQuote543.Entry>();
        if (entries.Count != 1)
        {
            return Rejection.OutOfRange(
                Tags.NoRelatedSym, $"NoRelatedSym (146) is {entries.Count}. Send one request for each instrument.");
        }

        command = new RequestForQuote
        {
            Participant = participant,
            Instrument = _market.FindInstrument(entries[0].SecurityID),
            RequestId = ShortText.From(message.Root<RequestForQuote543>().QuoteReqID),
            Side = SideOf(entries[0].Side.Value),
            IsCross = entries[0].Side.Value == SideCode.Cross,
            Size = Wire.Clamped(entries[0].OrderQty.Value.GetValueOrDefault()),
        };
        return entries[0].Side.Value == SideCode.Undisclosed
            ? Rejection.Unsupported(Tags.Side, "Side (54) is 7. Send 1 (buy), 2 (sell), 8 (cross) or null.")
            : null;
    }

    /// <summary>
    /// With a null OrderID, the ClOrdID names the order. An OrderID that the venue cannot have issued must match no
    /// order, rather than count as null.
    /// </summary>
    private static OrderChange Naming(OrderChange change, Optional<ulong> orderId, in Text<N20> clientOrderId)
    {
        var id = orderId.Value.GetValueOrDefault();
        return change with
        {
            ClientOrderId = new ShortText(clientOrderId.Bytes),
            OriginalClientOrderId = new ShortText(clientOrderId.Bytes),
            OrderId = orderId.IsNull ? 0 : id is > 0 and <= long.MaxValue ? (long)id : -1,
        };
    }

    private static Side? SideOf(SideCode? code) => code switch
    {
        SideCode.Buy => Side.Buy,
        SideCode.Sell => Side.Sell,
        _ => null,
    };

    private static Rejection? CheckOrder(in Text<N20> clientOrderId, SideCode side) => SideOf(side) is null
        ? Rejection.Unsupported(Tags.Side, $"Side (54) is {(byte)side}. Send 1 (buy) or 2 (sell).")
        : Rejection.OfText(clientOrderId.Bytes, "ClOrdID", Tags.ClOrdID);

    private static Rejection? CheckType(OrderType type, Optional<Price9> price, TimeInForceCode? duration) =>
        type != OrderType.Limit
            ? UnsupportedOrder(Tags.OrdType, "Only limit orders are supported. Send OrdType (40) '2' and a Price (44).")
        : duration is { } code and not TimeInForceCode.Day
            ? UnsupportedOrder(
                Tags.TimeInForce,
                $"TimeInForce (59) {(byte)code} is not supported. Send 0 (day) or, on a new order, 3 (fill and kill).")
        : price.IsNull ? Rejection.Missing(Tags.Price, "Price (44) is null. A limit order needs one.")
        : null;

    /// <summary>A minimum of one lot, or showing the whole order, asks for nothing and so passes.</summary>
    private static Rejection? CheckSizes(uint size, Optional<uint> least, Optional<uint> shown) =>
        least.Value > 1 ? UnsupportedOrder(Tags.MinQty, "MinQty (110) is not supported. Send null.")
        : shown.Value > 0 && shown.Value < size
            ? UnsupportedOrder(Tags.DisplayQty, "DisplayQty (1138) is not supported. Send null.")
        : null;

    /// <summary>These would change how an order trades, so disregarding them would mislead.</summary>
    private static Rejection? CheckInstructions(
        ExecInstructions how, ExecutionMode mode, Optional<Price9> discretion) =>
        (how & (ExecInstructions.AllOrNone | ExecInstructions.OnlyBest)) != 0
            ? UnsupportedOrder(Tags.ExecInst, "All-or-none and only-best are not supported. Send ExecInst (18) 0.")
        : mode == ExecutionMode.Passive
            ? UnsupportedOrder(Tags.ExecutionMode, "Passive orders are not supported. Send ExecutionMode (5906) null.")
        : CheckUnset(discretion, "DiscretionPrice", Tags.DiscretionPrice);

    private static Rejection? CheckUnset(Optional<Price9> price, string name, int tag) =>
        PriceOf(price) == default ? null : UnsupportedOrder(tag, $"{name} ({tag}) is not supported. Send null.");

    private static Rejection UnsupportedOrder(int tag, string text) =>
        Rejection.Unsupported(tag, text) with { IsOrderReject = true };
}
