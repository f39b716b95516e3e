using System.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Bench;

/// <summary>The bytes that QuoteCert, both QuickFIX engines and the echo are all given.</summary>
internal sealed class ILink2Wire(BenchMarket market, int session) : IWire
{
    private const int CustomerOrFirm = 204;
    private const int CtiCode = 9702;
    private const int RawDataLength = 95;

    private readonly FixWriter _writer = new();
    private readonly string _sender = BenchMarket.CompId(session);
    private long _sequence;

    public void LogOn(Link link)
    {
        link.Send(Begin(MsgType.Logon)
            .Add(RawDataLength, BuiltInMarket.Password.Length).Add(Tag.RawData, BuiltInMarket.Password)
            .Add(Tag.EncryptMethod, 0).Add(Tag.HeartBtInt, 60)
            .Add(Tag.ApplicationSystemName, "bench").Add(Tag.TradingSystemVersion, "1")
            .Add(Tag.ApplicationSystemVendor, "QuoteCert").Finish());
        Read(link.NextMessage());

        // Once this is answered, so is any Test Request that the peer opens with.
        link.Send(Begin(MsgType.TestRequest).Add(Tag.TestReqID, "ready").Finish());
        for (var message = link.NextMessage(); TypeOf(message) != MsgType.Heartbeat; message = link.NextMessage())
        {
            Read(message);
            link.Send(Begin(MsgType.Heartbeat).Add(Tag.TestReqID, Field(message, "\u0001112="u8)).Finish());
        }
    }

    public ReadOnlySpan<byte> MassQuote(long quoteId, Entry[] entries, bool resetProtection = false)
    {
        var quote = Begin(MsgType.MassQuote).Add(Tag.QuoteID, quoteId).Add(Tag.MMAccount, "BENCH")
            .Add(Tag.ManualOrderIndicator, false).Add(CustomerOrFirm, 1).Add(CtiCode, 2)
            .Add(Tag.MMProtectionReset, resetProtection ? "Y" : null)
            .Add(Tag.NoQuoteSets, 1).Add(Tag.QuoteSetID, 1).Add(Tag.TotQuoteEntries, entries.Length)
            .Add(Tag.NoQuoteEntries, entries.Length);
        foreach (var entry in entries)
        {
            quote.Add(Tag.QuoteEntryID, BenchMarket.SecurityId(entry.Option))
                .Add(Tag.Symbol, market.GroupOf(entry.Option)).Add(Tag.SecurityDesc, market.Description(entry.Option))
                .AddDecimal(Tag.BidPx, BenchMarket.Nanos(entry.Bid)).Add(Tag.BidSize, entry.BidSize)
                .AddDecimal(Tag.OfferPx, BenchMarket.Nanos(entry.Offer)).Add(Tag.OfferSize, entry.OfferSize);
        }

        return quote.Finish();
    }

    public ReadOnlySpan<byte> CancelAll(long quoteId) => Begin(MsgType.QuoteCancel)
        .Add(Tag.QuoteID, quoteId).Add(Tag.QuoteCancelType, 4).Add(Tag.ManualOrderIndicator, false)
        .Add(Tag.NoQuoteEntries, 1).Add(Tag.Symbol, "[N/A]").Finish();

    public int Measure(ReadOnlySpan<byte> input) => FixFramer.Scan(input, int.MaxValue) switch
    {
        { Status: FrameStatus.Partial or FrameStatus.Complete } frame => frame.Length,
        _ => throw Unexpected(input),
    };

    public Reply Read(ReadOnlySpan<byte> message) => TypeOf(message) switch
    {
        MsgType.QuoteAck => Ack(message, "\u00019772="u8),

        // The echo's acknowledgment is the quote itself.
        MsgType.MassQuote => Ack(message, "\u0001295="u8),
        MsgType.ExecutionReport => new Reply(ReplyKind.Fill),
        MsgType.Logon or MsgType.Heartbeat or MsgType.TestRequest => default,
        _ => throw Unexpected(message),
    };

    private static Reply Ack(ReadOnlySpan<byte> message, ReadOnlySpan<byte> countTag) => new(
        ReplyKind.Ack,
        long.Parse(Field(message, "\u0001117="u8), provider: null),
        int.Parse(Field(message, countTag), provider: null));

    private static char TypeOf(ReadOnlySpan<byte> message) => (char)Field(message, "\u000135="u8)[0];

    private static ReadOnlySpan<byte> Field(ReadOnlySpan<byte> message, ReadOnlySpan<byte> opening)
    {
        var start = message.IndexOf(opening);
        var rest = start < 0 ? throw Unexpected(message) : message[(start + opening.Length)..];
        return rest[..rest.IndexOf(FixFramer.Separator)];
    }

    private static InvalidDataException Unexpected(ReadOnlySpan<byte> message) =>
        new($"Unexpected: {Encoding.Latin1.GetString(message).Replace('\u0001', '|')}");

    private FixWriter Begin(char type) => _writer.Begin(type)
        .Add(Tag.MsgSeqNum, ++_sequence).Add(Tag.SendingTime, DateTime.UtcNow)
        .Add(Tag.SenderCompID, _sender).Add(Tag.SenderSubID, "BENCH").Add(Tag.TargetCompID, "CME")
        .Add(Tag.TargetSubID, "G").Add(Tag.SenderLocationID, "US,IL");
}
