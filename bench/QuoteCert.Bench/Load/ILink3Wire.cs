using System.Buffers.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Bench;

/// <summary>The same quotes as <see cref="ILink2Wire"/>, with party details registered in advance.</summary>
internal sealed class ILink3Wire(int session) : IWire
{
    private static ulong _lastUnique;

    private readonly byte[] _buffer = new byte[Frame.MaxLength];
    private readonly ulong _partyId = Unique();
    private uint _sequence;

    private static ulong Now => (ulong)(DateTime.UtcNow - DateTime.UnixEpoch).Ticks * 100;

    public void LogOn(Link link)
    {
        var key = BuiltInMarket.Keys[0];
        var secret = Base64Url.DecodeFromChars(key.Secret);
        var negotiate = new Negotiate500
        {
            AccessKeyID = key.Id,
            UUID = Unique(),
            RequestTimestamp = Now,
            Session = BenchMarket.SessionName(session),
            Firm = BenchMarket.Firm,
        };
        negotiate.HMACSignature = Signature.Of(negotiate, secret);
        Exchange(link, Frame.Write(_buffer, negotiate), NegotiationResponse501.Id);

        var establish = new Establish503
        {
            AccessKeyID = key.Id,
            TradingSystemName = "bench",
            TradingSystemVersion = "1",
            TradingSystemVendor = "QuoteCert",
            UUID = negotiate.UUID,
            RequestTimestamp = Now,
            NextSeqNo = 1,
            Session = negotiate.Session,
            Firm = negotiate.Firm,
            KeepAliveInterval = 60_000,
        };
        establish.HMACSignature = Signature.Of(establish, secret);
        Exchange(link, Frame.Write(_buffer, establish), EstablishmentAck504.Id);
        Exchange(link, PartyDetails(), PartyDetailsDefinitionRequestAck519.Id);
    }

    public ReadOnlySpan<byte> MassQuote(long quoteId, Entry[] entries, bool resetProtection = false)
    {
        var quote = new MassQuote517
        {
            PartyDetailsListReqID = _partyId,
            SendingTimeEpoch = Now,
            SeqNum = ++_sequence,
            SenderID = "BENCH",
            Location = "US,IL",
            QuoteID = (uint)quoteId,
            TotNoQuoteEntries = (byte)entries.Length,
            MMProtectionReset = resetProtection ? BooleanFlag.True : BooleanFlag.False,
        };
        return Frame.Write<MassQuote517, MassQuote517.Entry>(_buffer, quote, Array.ConvertAll(entries, Encode));
    }

    public int Measure(ReadOnlySpan<byte> input) => Frame.Measure(input, out var length) switch
    {
        FrameStatus.Whole => length,
        FrameStatus.Partial => 0,
        _ => throw Unexpected(input),
    };

    public Reply Read(ReadOnlySpan<byte> message)
    {
        var decoded = Frame.Read(message);
        switch (decoded.TemplateId)
        {
            case MassQuoteAck545.Id:
                var ack = decoded.Root<MassQuoteAck545>();
                return new Reply(ReplyKind.Ack, ack.QuoteID, ack.NoProcessedEntries);
            case ExecutionReportTradeOutright525.Id:
                return new Reply(ReplyKind.Fill);
            default:
                return decoded.TemplateId == Sequence506.Id ? default : throw Unexpected(message);
        }
    }

    private static ulong Unique() => _lastUnique = Math.Max(_lastUnique + 1, Now / 1_000);

    private static MassQuote517.Entry Encode(Entry entry) => new()
    {
        BidPx = new Price9(BenchMarket.Nanos(entry.Bid)),
        OfferPx = new Price9(BenchMarket.Nanos(entry.Offer)),
        QuoteEntryID = (uint)BenchMarket.SecurityId(entry.Option),
        SecurityID = BenchMarket.SecurityId(entry.Option),
        BidSize = (uint)entry.BidSize,
        OfferSize = (uint)entry.OfferSize,
        QuoteSetID = 1,
    };

    private static InvalidDataException Unexpected(ReadOnlySpan<byte> message)
    {
        var decoded = Protocol.ILink3.Decode(message);
        var fields = decoded.Fields.Select(field => $"{field.Name}={field.Value}");
        return new($"Unexpected {decoded.Name}: {string.Join(", ", fields)}");
    }

    private void Exchange(Link link, ReadOnlySpan<byte> request, ushort answer)
    {
        link.Send(request);
        for (var message = link.NextMessage(); Frame.Read(message).TemplateId != answer; message = link.NextMessage())
        {
            Read(message);
        }
    }

    private Span<byte> PartyDetails() => Frame.Write<PartyDetailsDefinitionRequest518, PartyDetail, TradePublication>(
        _buffer,
        new PartyDetailsDefinitionRequest518
        {
            PartyDetailsListReqID = _partyId,
            SendingTimeEpoch = Now,
            ListUpdateAction = ListUpdateAction.Add,
            SeqNum = ++_sequence,
            CustOrderCapacity = OrderCapacity.FirmProprietary,
            ClearingAccountType = ClearingAccount.Firm,
            CustOrderHandlingInst = OrderHandling.ClientElectronic,
        },
        [
            new() { PartyDetailID = BenchMarket.Firm, PartyDetailRole = PartyRole.ExecutingFirm },
            new() { PartyDetailID = "BENCH", PartyDetailRole = PartyRole.CustomerAccount },
            new() { PartyDetailID = "BENCH", PartyDetailRole = PartyRole.Operator },
        ],
        []);
}
