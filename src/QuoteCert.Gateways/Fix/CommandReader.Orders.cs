using QuoteCert.Engine;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

internal abstract partial class CommandReader
{
    /// <summary>Matches no order. Zero would leave the order to be found by its ClOrdID.</summary>
    protected const long NoOrderId = -1;

    private const char Cross = '8';

    /// <summary>Whether a replace counts what has been filled against its new size.</summary>
    protected abstract bool DeductsFills(in FixMessage replace);

    /// <summary>The dialect's own rules for a request for quote.</summary>
    protected virtual FixFault? CheckQuoteRequest(in FixMessage request) => null;

    /// <summary>The dialect's own rules for a cancel or replace.</summary>
    /// <param name="resting">The order that it names, if that rests.</param>
    protected abstract FixFault? CheckChange(ref OrderChange change, OrderState? resting);

    protected static Side? SideOf(in FixMessage message) => message.Char(Tag.Side) switch
    {
        '1' => Side.Buy,
        '2' => Side.Sell,
        _ => null,
    };

    private FixFault? ReadOrder(
        in FixMessage message, IMarketView? orders, out ClientCommand? command, out SentOrder sent)
    {
        command = null;
        sent = new SentOrder(
            message.Text(Tag.Symbol),
            message.Text(Tag.SecurityDesc),
            message.Text(Tag.SecurityType),
            message.Text(Tag.OrdType),
            message.Text(Tag.TimeInForce),
            message.Decimal(Tag.Price),
            message.Text(Tag.OrderID),
            message.Text(Tag.OrigClOrdID));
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
                ValidUntil = ValidityTime.OfOrder(message),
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
                ValidUntil = ValidityTime.OfOrder(message),
                SelfMatchCancelsThis = message.Has(Tag.SelfMatchPreventionInstruction)
                    ? message.Char(Tag.SelfMatchPreventionInstruction) == 'N'
                    : null,
            }),
        };
        if (command is OrderChange change)
        {
            var resting = orders?.OrderNamedBy(change);
            var isAnothers = resting is null && orders is not null && orders.HasOrder(change.OrderId);
            sent = sent with { Resting = resting, NamesAnothersOrder = isAnothers };
            fault = CheckChange(ref change, resting) ?? fault;
            command = change;
        }

        return fault;
    }

    private static OrderChange Naming(in FixMessage message, OrderChange change) => change with
    {
        ClientOrderId = new ShortText(message[Tag.ClOrdID]),
        OriginalClientOrderId = new ShortText(message[Tag.OrigClOrdID]),
        OrderId = !message.Has(Tag.OrderID) ? 0 : message.Integer(Tag.OrderID) is > 0 and var id ? id : NoOrderId,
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
            IsCross = message.Char(Tag.Side) == Cross,
            Size = Lots(message),
            ValidUntil = ValidityTime.Read(message[Tag.ExpireTime]),
        };
        return message.Integer(Tag.NoRelatedSym) is not 1 and var count
            ? Reject(FaultKind.WrongValue, Tag.NoRelatedSym,
                $"NoRelatedSym (146) is {count}. Send one request for each instrument.")
            : CheckOptionalSide(message) ?? CheckQuoteRequest(message) ?? CheckLots(message);
    }

    private static FixFault? CheckOptionalSide(in FixMessage request) =>
        request.Char(Tag.Side) is '\0' or '1' or '2'
        || (request.Char(Tag.Side) == Cross && request.Type == MsgType.QuoteRequest)
            ? null
            : Reject(FaultKind.WrongValue, Tag.Side,
                $"Side (54) is {request.Char(Tag.Side)}. Send 1 (buy) or 2 (sell), or leave it out for both.");

    protected static FixFault? Require(in FixMessage message, int tag, string need) =>
        message.Has(tag) ? null : Reject(FaultKind.MissingTag, tag, $"{Named(tag)} is missing. Add it to {need}.");

    private Instrument? FindOnlyInstrument(in FixMessage message) => FindInstrument(EntryFields.Of(message));

    private static int Lots(in FixMessage message) => (int)((message.Decimal(Tag.OrderQty) ?? 0) / FixValue.Scale);

    private static FixFault? CheckLots(in FixMessage message) =>
        (message.Decimal(Tag.OrderQty) ?? 0) % FixValue.Scale == 0
            ? null
            : Reject(FaultKind.WrongValue, Tag.OrderQty, "OrderQty (38) has a fraction. Send whole lots.");
}
