using System.Globalization;

namespace QuoteCert.Journal.Codecs;

/// <summary>Puts what <see cref="EventEncoder"/> wrote into words, one line to an event.</summary>
internal static class EventText
{
    private static readonly Dictionary<EventKind, string> Fields = new()
    {
        [EventKind.QuoteAck] = "session reason accepted protectionReset",
        [EventKind.CancelAck] = "session reason scope cause group cancelled",
        [EventKind.RejectedEntry] = "index reason",
        [EventKind.ProtectionTripped] = "session group counter tally threshold",
        [EventKind.Fill] = "session securityId orderId execId tradeId side price size filled leaves averagePrice",
        [EventKind.FillBusted] = "session execId tradeId",
        [EventKind.OrderReport] =
            "session outcome reason cause securityId orderId execId side price size filled leaves",
        [EventKind.QuoteRequestAck] = "session reason venueRequestId",
        [EventKind.Trade] = "tradeId securityId price size",
        [EventKind.TradeBusted] = "tradeId",
        [EventKind.MarketStateChanged] = "group state",
    };

    public static List<string> Describe(ArraySegment<byte> events, Market market)
    {
        var lines = new List<string>();
        for (var reader = new RecordReader().OpenFields(events); reader.HasMore;)
        {
            var (kind, id) = (reader.Code<EventKind>(), reader.Id());
            var fields = Fields[kind].Split(' ')
                .Select(name => (Name: name, Value: reader.Number()))
                .Where(field => field.Value != -1)
                .Select(field => $"{field.Name}={Show(field.Name, field.Value, market)}");
            lines.Add($"{kind} {(id.IsEmpty ? "" : $"id={id} ")}{string.Join(' ', fields)}");
        }

        return lines;
    }

    private static object? Show(string field, long value, Market market) => field switch
    {
        "session" => market.Participants.ElementAtOrDefault(int.CreateSaturating(value)),
        "group" => market.Groups.ElementAtOrDefault(int.CreateSaturating(value)),
        "price" or "averagePrice" => new Price(value),
        "reason" => (RejectReason)value,
        "scope" => (CancelScope)value,
        "cause" => (CancelCause)value,
        "counter" => (ProtectionCounter)value,
        "outcome" => (OrderOutcome)value,
        "side" => (Side)value,
        "state" => (MarketState)value,
        _ => value.ToString(CultureInfo.InvariantCulture),
    };
}
