using QuoteCert.Inspection.Explaining;
using QuoteCert.Venue.Tests.Fix;
using QuoteCert.Venue.Tests.ILink3;
using static QuoteCert.Venue.Tests.Explaining.CaptureBytes;

namespace QuoteCert.Venue.Tests.Explaining;

public sealed class ReassemblyTests
{
    private readonly Explainer _explainer = new(FixMarket.Create());

    public static TheoryData<Protocol> Streams => [Protocol.ILink2, Protocol.ILink3];

    [Theory]
    [InlineData(Protocol.ILink2, true)]
    [InlineData(Protocol.ILink2, false)]
    [InlineData(Protocol.ILink3, true)]
    [InlineData(Protocol.ILink3, false)]
    public void SegmentsInAnyOrderAndSentAgainGiveEachMessageOnce(Protocol protocol, bool hasHandshake)
    {
        var stream = Quotes(protocol, 1, 2, 3, 4, 5);
        for (var seed = 0; seed < 300; seed++)
        {
            // The sequence numbers wrap around within the stream.
            var (random, first) = (new Random(seed), uint.MaxValue - 200L);
            int[] cuts = [0, .. Enumerable.Range(0, 6).Select(_ => random.Next(stream.Length)).Order(), stream.Length];
            var overlapping = cuts.Zip(cuts.Skip(2)).Where(_ => random.Next(2) == 0);
            var ranges = cuts.Zip(cuts.Skip(1)).Concat(overlapping).ToArray();
            random.Shuffle(ranges);
            var packets = ranges.Select(range => Tcp(first + range.First, stream[range.First..range.Second]));

            var found = Explain(hasHandshake ? packets.Prepend(Tcp(first - 1, [], Syn)) : packets);

            Assert.Equal("1 2 3 4 5", Show(hasHandshake ? found : found.OrderBy(message => message.Sequence)));
        }
    }

    [Theory]
    [MemberData(nameof(Streams))]
    public void AByteToASegmentIsEnough(Protocol protocol) =>
        Assert.Equal("1 2", Show(Explain(Quotes(protocol, 1, 2).Select((value, index) => Tcp(index, [value])))));

    [Theory]
    [MemberData(nameof(Streams))]
    public void ACaptureThatStartsAndEndsWithinMessagesBlamesNobody(Protocol protocol) =>
        Assert.Equal("2(note) 3 4(incomplete)", Show(Explain([Tcp(7, Quotes(protocol, 1, 2, 3, 4)[30..^9])])));

    [Theory]
    [MemberData(nameof(Streams))]
    public void AGapCostsOnlyItsMessageAndIsNotWaitedForOnceAcknowledged(Protocol protocol)
    {
        var (stream, one) = (Quotes(protocol, 1, 2, 3), Quotes(protocol, 1).Length);

        var found = Explain(
        [
            Tcp(0, stream[..(one + 60)]),
            Tcp(one + 70, stream[(one + 70)..]),
            Tcp(0, [], Ack, ack: stream.Length, from: VenuePort, to: ClientPort),
            Tcp(0, Quotes(protocol, 9), from: ClientPort + 1),
        ]);

        Assert.Equal("1 2(incomplete) 3(note) 9", Show(found));
        Assert.Equal(["The capture lacks 10 bytes before this message."], found[2].Notes);
    }

    [Theory]
    [MemberData(nameof(Streams))]
    public void AMessageThatItsSenderLeftUnfinishedIsFaulty(Protocol protocol) =>
        Assert.Equal("1 2(faulty)", Show(Explain([Tcp(0, Quotes(protocol, 1, 2)[..^9], Fin)])));

    [Theory]
    [MemberData(nameof(Streams))]
    public void BytesBetweenMessagesAreAFault(Protocol protocol) => Assert.Equal(
        "1 2(faulty) 3", Show(Explain([Tcp(0, [.. Quotes(protocol, 1), 13, 10, .. Quotes(protocol, 2, 3)])])));

    [Theory]
    [InlineData("130")]
    [InlineData("200")]
    [InlineData("9917")]
    [InlineData("99999999917")]
    public void AWrongBodyLengthIsAFaultOfThatMessageAlone(string wrong)
    {
        var spoiled = FixText.Bytes($"8=FIX.4.2|9={wrong}|{FixText.Show(Quotes(Protocol.ILink2, 1)).Split('|', 3)[2]}");

        var found = Explain([Tcp(0, [.. spoiled, .. Quotes(Protocol.ILink2, 2)])]);

        Assert.Equal("1(faulty) 2", Show(found));
        Assert.Equal(9, Assert.Single(found[0].Faults).Tag);
    }

    [Fact]
    public void BarsSentInPlaceOfSeparatorsAreAFault()
    {
        var bars = System.Text.Encoding.Latin1.GetBytes(FixText.Show(Quotes(Protocol.ILink2, 1)));

        Assert.Contains("byte 0x01", Assert.Single(Explain([Tcp(0, bars, Fin)])).Faults[0].Text);
    }

    [Fact]
    public void EachConnectionHasItsOwnBytesSessionAndEnds()
    {
        var (maker, taker, quote) = (Negotiate("MM1"), Negotiate("TK1"), Quotes(Protocol.ILink3, 1));
        var heartbeat = SbeText.Frame(SbeText.Parse("506"));

        var found = Explain(
        [
            Tcp(0, maker[..20]),
            Tcp(0, taker, from: ClientPort + 1),
            Tcp(20, [.. maker[20..], .. quote]),
            Tcp(taker.Length, [.. quote, .. heartbeat], from: ClientPort + 1),
            Tcp(0, heartbeat, from: VenuePort, to: ClientPort),
        ]);

        Assert.Equal(
            ["500 TK1", "500 MM1", "517 MM1", "517 TK1", "506 TK1", "506 Venue"],
            found.Select(message => $"{message.Type} {message.Session ?? $"{message.From}"}"));

        static byte[] Negotiate(string session) => SbeText.Frame(SbeText.Parse($"500|Session={session}|Firm=001"));
    }

    [Fact]
    public void PortsThatAreUsedAgainAreANewConnection() => Assert.Equal("1 2", Show(Explain(
    [
        Tcp(500, [], Syn), Tcp(501, Quotes(Protocol.ILink2, 1), Fin),
        Tcp(400, [], Syn), Tcp(400, [], Syn), Tcp(401, Quotes(Protocol.ILink2, 2)),
    ])));

    [Fact]
    public void AGapThatIsNeverFilledDoesNotMakeItHoldTheWholeCapture()
    {
        byte[] filler = [.. Quotes(Protocol.ILink3, 2), .. new byte[60_000]];
        var later = Enumerable.Range(1, 400).Select(index => Tcp(index * filler.Length, filler));
        var input = new MemoryStream(Pcap(later.Prepend(Tcp(0, Quotes(Protocol.ILink3, 1)))));

        Assert.Equal("1 2(note)", Show(_explainer.Explain(input).Take(2)));
        Assert.InRange(input.Position, 0, input.Length / 2);
    }

    [Fact]
    public void NorDoConnectionsThatNeverFinishAMessage()
    {
        var unfinished = Quotes(Protocol.ILink3, 1)[..^1];
        var ports = Enumerable.Range(10_000, 25_000);
        var input = new MemoryStream(Pcap(ports.Select(port => Tcp(0, unfinished, from: port))));

        Assert.True(_explainer.Explain(input).First().Incomplete);
        Assert.InRange(input.Position, 0, input.Length * 3 / 4);
    }

    private static byte[] Quotes(Protocol protocol, params int[] numbers) =>
    [
        .. numbers.SelectMany(number => protocol == Protocol.ILink3
            ? SbeText.Frame(SbeText.Parse(
                $"517|SeqNum={number}|PartyDetailsListReqID=1|SenderID=op1|Location=US,IL|QuoteID=7|TotNoQuoteEntries=1"
                + "|NoQuoteEntries|SecurityID=10001|QuoteEntryID=1|QuoteSetID=1|BidPx=24|BidSize=10"))
            : FixText.Frame(FixPeer.WithHeader(protocol, Samples.MassQuote(protocol, Samples.CallEntry), number))),
    ];

    private static string Show(IEnumerable<Explanation> found) => string.Join(' ', found.Select(message =>
        message.Sequence + (message.Faults.Count > 0 ? "(faulty)"
            : message.Incomplete is true ? "(incomplete)"
            : message.Notes.Count > 0 ? "(note)"
            : "")));

    private List<Explanation> Explain(IEnumerable<Transport> packets) =>
        [.. _explainer.Explain(new MemoryStream(Pcap(packets)))];
}
