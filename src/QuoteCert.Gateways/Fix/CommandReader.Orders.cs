using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

internal abstract partial class CommandReader
{
    /// <summary>Instructions that would change how an order trades, so that disregarding them would mislead.</summary>
    private static readonly int[] UnsupportedInstructions =
        [Tag.MinQty, Tag.MaxFloor, Tag.MaxShow, Tag.ExecInst, Tag.EffectiveTime, Tag.DiscretionOffset];

    /// <summary>Whether a replace counts what has been filled against its new size.</summary>
    protected abstract bool DeductsFills(in FixMessage replace);

    /// <summary>The dialect's own rules for a request for quote.</summary>
    protected virtual FixFault? CheckQuoteRequest(in FixMessage request) => null;

    protected static Side? SideOf(in FixMessage message) => message.Char(Tag.Side) switch
    {
        '1' => Side.Buy,
        '2' => Side.Sell,
        _ => null,
    };

    private FixFault? ReadOrder(in FixMessage message, out ClientCommand? command)
    {
        command = null;
        if (SideOf(message) is not { } side)
        {
            return Reject(FaultKind.WrongValue, Tag.Side,
                $"Side (54) is {message.Char(Tag.Side)}. Send 1 (buy) or 2 (sell).");
        }

        var fault = message.Type == MsgType.OrderCancel ? null : CheckTerms(message);
        var instrument = FindOnlyInstrument(message);
        var id = new ShortText(message[Tag.ClOrdID]);
        var price = new Price(message.Decimal(Tag.Price) ?? 0);
        command = message.Type switch
        {
            MsgType.NewOrder => new NewOrder
            {
                Participant = participant,
                Instrument = instrument,
                ClientOrderId = id,
                Side = side,
                Price = price,
                Size = Lots(message),
                TimeInForce = message.Char(Tag.TimeInForce) == '3' ? TimeInForce.FillAndKill : TimeInForce.Day,
                SelfMatchCancelsThis = message.Char(Tag.SelfMatchPreventionInstruction) == 'N',
            },
            MsgType.OrderCancel =>
                Naming(message, new CancelOrder { Participant = participant, Instrument = instrument, Side = side }),
            _ => Naming(message, new ReplaceOrder
            {
                Participant = participant,
                Instrument = instrument,
                Side = side,
                Price = price,
                Size = Lots(message),
                DeductFills = DeductsFills(message),
            }),
        };
        return fault;
    }

    /// <summary>An OrderID that the venue cannot have issued must match no order, so it is not left as zero.</summary>
    private static OrderChange Naming(in FixMessage message, OrderChange change) => change with
    {
        ClientOrderId = new ShortText(message[Tag.ClOrdID]),
        OriginalClientOrderId = new ShortText(message[Tag.OrigClOrdID]),
        OrderId = !message.Has(Tag.OrderID) ? 0 : message.Integer(Tag.OrderID) is > 0 and var id ? id : -1,
    };

    private static FixFault? CheckTerms(in FixMessage order)
    {
        if (order.Char(Tag.OrdType) is not '2' and var type)
        {
            return Reject(FaultKind.UnsupportedOrder, Tag.OrdType,
                $"OrdType (40) is {type}, but only limit orders are supported. Send 40=2 and a Price (44).");
        }

        if (order.Char(Tag.TimeInForce) is not ('\0' or '0') and var duration
            && (duration != '3' || order.Type == MsgType.OrderReplace))
        {
            return Reject(FaultKind.UnsupportedOrder, Tag.TimeInForce,
                $"TimeInForce (59) {duration} is not supported. Send 0 (day) or, on a new order, 3 (fill and kill).");
        }

        foreach (var tag in UnsupportedInstructions)
        {
            if (order.Has(tag) && order.Decimal(tag) != 0)
            {
                return Reject(FaultKind.UnsupportedOrder, tag, $"{Named(tag)} is not supported. Leave it out.");
            }
        }

        return Require(order, Tag.Price, "a limit order")
            ?? Require(order, Tag.OrderQty, "an order")
            ?? CheckLots(order);
    }

    private FixFault? ReadQuoteRequest(in FixMessage message, out ClientCommand command)
    {
        command = new RequestForQuote
        {
            Participant = participant,
            Instrument = FindOnlyInstrument(message),
            RequestId = new ShortText(message[Tag.QuoteReqID]),
            Side = SideOf(message),
            Size = Lots(message),
        };
        return message.Integer(Tag.NoRelatedSym) is not 1 and var count
            ? Reject(FaultKind.WrongValue, Tag.NoRelatedSym,
                $"NoRelatedSym (146) is {count}. Send one request for each instrument.")
            : CheckQuoteRequest(message) ?? CheckLots(message);
    }

    protected static FixFault? Require(in FixMessage message, int tag, string need) =>
        message.Has(tag) ? null : Reject(FaultKind.MissingTag, tag, $"{Named(tag)} is missing. Add it to {need}.");

    private Instrument? FindOnlyInstrument(in FixMessage message) => FindInstrument(EntryFields.Of(message));

    private static int Lots(in FixMessage message) => (int)((message.Decimal(Tag.OrderQty) ?? 0) / FixValue.Scale);

    private static FixFault? CheckLots(in FixMessage message) =>
        (message.Decimal(Tag.OrderQty) ?? 0) % FixValue.Scale == 0
            ? null
            : Reject(FaultKind.WrongValue, Tag.OrderQty, "OrderQty (38) has a fraction. Send whole lots.");
}
