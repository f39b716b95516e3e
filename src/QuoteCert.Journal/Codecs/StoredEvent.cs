using System.Globalization;

namespace QuoteCert.Journal.Codecs;

/// <summary>An event as <see cref="EventEncoder"/> wrote it, with as many fields as that version had.</summary>
internal sealed record StoredEvent(int Format, EventKind Kind, ShortText Id, IReadOnlyList<long?> Values)
{
    /// <summary>Each kind's fields in order. Those after a bar are not in format 1.</summary>
    private static readonly Dictionary<EventKind, string> Layouts = new()
    {
        [EventKind.QuoteAck] = "session reason accepted protectionReset |",
        [EventKind.CancelAck] = "session reason scope cause group cancelled |",
        [EventKind.RejectedEntry] = "index reason |",
        [EventKind.ProtectionTripped] = "session group counter tally threshold |",
        [EventKind.Fill] = "session securityId orderId execId tradeId side price size filled leaves averagePrice |",
        [EventKind.FillBusted] = "session execId tradeId |",
        [EventKind.OrderReport] =
            "session outcome reason cause securityId orderId execId side price size filled leaves |",
        [EventKind.QuoteRequestAck] = "session reason venueRequestId |",
        [EventKind.Trade] = "tradeId securityId price size |",
        [EventKind.TradeBusted] = "tradeId |",
        [EventKind.MarketStateChanged] = "group state |",
        [EventKind.InstrumentAdded] = "| securityId group",
    };

    private static readonly Dictionary<EventKind, string[]> Fields =
        Layouts.ToDictionary(kind => kind.Key, kind => Names(kind.Value));

    private static readonly Dictionary<EventKind, int> Format1Counts =
        Layouts.ToDictionary(kind => kind.Key, kind => Names(kind.Value.Split('|')[0]).Length);

    /// <summary>Leaves out the kinds that this version does not know.</summary>
    public static List<StoredEvent> ReadAll(ArraySegment<byte> events, int format)
    {
        var all = new List<StoredEvent>();
        for (var reader = new RecordReader().OpenFields(events, format); reader.HasMore;)
        {
            var kind = format == 1 ? reader.Code<EventKind>() : (EventKind)reader.Byte();
            var outerEnd = reader.BeginPart();
            if (Fields.ContainsKey(kind))
            {
                all.Add(Read(reader, kind));
            }

            reader.EndPart(outerEnd);
        }

        return all;
    }

    /// <summary>Whether a replayed event agrees with this recorded one, in the fields that both have.</summary>
    public bool IsRepeatedBy(StoredEvent replayed) => Kind == replayed.Kind && Id == replayed.Id
        && Fields[Kind].Zip(Values, replayed.Values).All(field => Agree(field.First, field.Second, field.Third));

    public string Describe(Market market)
    {
        var fields = Fields[Kind].Zip(Values)
            .Where(field => field.Second is not null)
            .Select(field => $"{field.First}={Show(field.First, field.Second!.Value, market)}");
        return $"{Kind} {(Id.IsEmpty ? "" : $"id={Id} ")}{string.Join(' ', fields)}";
    }

    private static string[] Names(string layout) => layout.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries);

    private static StoredEvent Read(RecordReader reader, EventKind kind)
    {
        var (id, values) = (reader.Id(), new List<long?>());
        while (reader.Format == 1 ? values.Count < Format1Counts[kind] : reader.HasMore)
        {
            values.Add(reader.OptionalNumber());
        }

        return new StoredEvent(reader.Format, kind, id, values);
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

    /// <summary>Format 1 cannot tell -1 from an absent value, and has zero for an absent price.</summary>
    private bool Agree(string field, long? recorded, long? replayed) => recorded == replayed
        || (Format == 1 && (field, recorded, replayed) is (_, null, -1) or ("price", 0, null));
}
