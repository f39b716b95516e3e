using System.Buffers.Binary;
using System.Buffers.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Durability.Tests;

internal sealed class ILink3Peer(string session) : Peer(session)
{
    private const string Firm = "001";
    private const int SeqNumTag = 9726, PossRetransTag = 9765, CancelTypeTag = 9775;

    private static readonly AccessKey Key = BuiltInMarket.Keys[0];
    private static readonly byte[] Secret = Base64Url.DecodeFromChars(Key.Secret);

    private readonly byte[] _buffer = new byte[Frame.MaxLength];
    private ulong _lastTime;

    public override Protocol Protocol => Protocol.ILink3;

    /// <summary>Zero until it has negotiated. It is also the ID of its party details.</summary>
    public ulong Uuid { get; private set; }

    private ulong Now => _lastTime = Math.Max(_lastTime + 1, (ulong)Timestamp.From(DateTimeOffset.UtcNow).UnixNanos);

    /// <summary>The next logon negotiates a new UUID.</summary>
    public void StartAfresh() => (Uuid, NextNumber, Expected) = (0, 1, 1);

    public override byte[] Quote(IReadOnlyList<Instrument> options, int bidTicks = -2, int offerTicks = 2)
    {
        var quote = new MassQuote517
        {
            PartyDetailsListReqID = Uuid,
            SendingTimeEpoch = Now,
            QuoteID = (uint)NextNumber,
            SeqNum = (uint)NextNumber++,
            SenderID = "op",
            Location = "US",
            TotNoQuoteEntries = (byte)options.Count,
        };
        var entries = options.Select(option => new MassQuote517.Entry
        {
            SecurityID = option.SecurityId,
            QuoteEntryID = (uint)option.SecurityId,
            QuoteSetID = 1,
            BidPx = new Price9(option.Ticks.Step(option.ReferencePrice, bidTicks).Nanos),
            OfferPx = new Price9(option.Ticks.Step(option.ReferencePrice, offerTicks).Nanos),
            BidSize = 10,
            OfferSize = 10,
        });
        return [.. Frame.Write<MassQuote517, MassQuote517.Entry>(_buffer, quote, [.. entries])];
    }

    /// <summary>Asks for all that was sent under an earlier UUID.</summary>
    public List<Reply> RecoverFrom(ulong uuid) =>
        Exchange(Write(Request(from: 1) with { LastUUID = uuid }))
            .FindAll(reply => reply.IsResent);

    protected override void Handshake()
    {
        var isNew = Uuid == 0;
        if (isNew)
        {
            Negotiate();
        }

        var establish = new Establish503
        {
            AccessKeyID = Key.Id,
            TradingSystemName = "Tests",
            TradingSystemVersion = "1",
            TradingSystemVendor = "QuoteCert",
            UUID = Uuid,
            RequestTimestamp = Now,
            NextSeqNo = (uint)NextNumber,
            Session = Session,
            Firm = Firm,
            KeepAliveInterval = 60_000,
        };
        Send(Write(establish with { HMACSignature = Signature.Of(establish, Secret) }));
        var next = (int)Expect<EstablishmentAck504>(EstablishmentAck504.Id).NextSeqNo;
        Assert.True(next >= Expected, $"The venue went back to {next}, having sent {Expected - 1}.");
        Expected = next;
        if (isNew)
        {
            RegisterPartyDetails();
        }

        Drain();
    }

    protected override Reply ReadReply()
    {
        var frame = ReadFrame();
        var message = Frame.Read(frame);
        if (message.TemplateId == NotApplied513.Id)
        {
            MissingFrom = (int)message.Root<NotApplied513>().FromSeqNo;
        }

        var kind = message.TemplateId switch
        {
            MassQuoteAck545.Id => ReplyKind.QuoteAck,
            ExecutionReportTradeOutright525.Id => ReplyKind.Fill,
            QuoteCancelAck563.Id when message.Field<byte>(CancelTypeTag) == 'A' => ReplyKind.CancelOnDisconnect,
            Sequence506.Id => ReplyKind.KeepAlive,
            Terminate507.Id => ReplyKind.Logout,
            _ => ReplyKind.Other,
        };
        var isResent = message.Field<byte>(PossRetransTag) == 1;
        if (isResent)
        {
            frame[Frame.HeaderLength + message.Layout!.Find(PossRetransTag)!.Offset] = 0;
        }

        var quoteId = kind == ReplyKind.QuoteAck ? (int)message.Root<MassQuoteAck545>().QuoteID : 0;
        return new Reply(kind, (int?)message.Field<uint>(SeqNumTag), Convert.ToHexString(frame), isResent, quoteId);
    }

    protected override byte[] Probe() =>
        Write(
            new Sequence506 { UUID = Uuid, NextSeqNo = (uint)NextNumber, KeepAliveIntervalLapsed = BooleanFlag.True });

    protected override byte[] ResendRequest(int from, int count) => Write(
        Request(from) with { MsgCount = (ushort)count });

    private RetransmitRequest508 Request(int from) =>
        new() { UUID = Uuid, RequestTimestamp = Now, FromSeqNo = (uint)from };

    private void Negotiate()
    {
        Uuid = Now / 1_000;
        var negotiate = new Negotiate500
        {
            AccessKeyID = Key.Id,
            UUID = Uuid,
            RequestTimestamp = Now,
            Session = Session,
            Firm = Firm,
        };
        Send(Write(negotiate with { HMACSignature = Signature.Of(negotiate, Secret) }));
        Expect<NegotiationResponse501>(NegotiationResponse501.Id);
    }

    private void RegisterPartyDetails()
    {
        var request = new PartyDetailsDefinitionRequest518
        {
            PartyDetailsListReqID = Uuid,
            SendingTimeEpoch = Now,
            ListUpdateAction = ListUpdateAction.Add,
            SeqNum = (uint)NextNumber++,
        };
        PartyDetail firm = new() { PartyDetailID = Firm, PartyDetailRole = PartyRole.ExecutingFirm };
        Send([.. Frame.Write<PartyDetailsDefinitionRequest518, PartyDetail>(_buffer, request, [firm])]);
    }

    private T Expect<T>(ushort templateId)
        where T : unmanaged
    {
        var frame = ReadFrame();
        Assert.True(Frame.Read(frame).TemplateId == templateId, $"The venue sent {FixText.Show(frame)}");
        return Frame.Read(frame).Root<T>();
    }

    private byte[] ReadFrame()
    {
        var length = new byte[sizeof(ushort)];
        Input.ReadExactly(length);
        byte[] frame = [.. length, .. new byte[BinaryPrimitives.ReadUInt16LittleEndian(length) - length.Length]];
        Input.ReadExactly(frame.AsSpan(length.Length));
        return frame;
    }

    private byte[] Write<T>(in T message)
        where T : unmanaged => [.. Frame.Write(_buffer, message)];
}
