using QuoteCert.Inspection.Explaining;
using QuoteCert.Venue.Tests.Fix;
using static QuoteCert.Venue.Tests.Explaining.CaptureBytes;

namespace QuoteCert.Venue.Tests.Explaining;

public sealed class CaptureFormatTests
{
    private static readonly byte[] Quote = FixText.Frame(
        FixPeer.WithHeader(Protocol.ILink2, Samples.MassQuote(Protocol.ILink2, Samples.CallEntry)));

    private static readonly Transport[] Packets =
        [Tcp(0, [], Syn), Tcp(1, Quote[..100]), Tcp(101, Quote[100..^2]), Tcp(Quote.Length - 1, Quote[^2..])];

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["pcap"] = Pcap(Packets),
        ["big-endian, in nanoseconds"] = Pcap(1, Packets.Select(Ethernet), isBig: true, inNanos: true),
        ["pcapng"] = PcapNg(Packets, isBig: false),
        ["big-endian pcapng"] = PcapNg(Packets, isBig: true),
        ["VLAN"] = Linked(1, [.. new byte[12], 0x81, 0, 0, 7, 8, 0], IPv4),
        ["two VLAN tags"] = Linked(1, [.. new byte[12], 0x88, 0xA8, 0, 7, 0x81, 0, 0, 7, 8, 0], IPv4),
        ["IPv6"] = Linked(1, [.. new byte[12], 0x86, 0xDD], IPv6),
        ["a timestamp after each frame"] = Pcap(1, Packets.Select(p => (byte[])[.. Ethernet(p), .. Little(-1, 8)])),
        ["segmentation offload"] = Linked(1, [.. new byte[12], 8, 0], p => [0x45, 0, 0, 0, .. IPv4(p)[4..]]),
        ["Linux cooked"] = Linked(113, [0, 0, 3, 4, 0, 6, .. new byte[8], 8, 0], IPv4),
        ["Linux cooked 2"] = Linked(276, [8, 0, 0, 0, 0, 0, 0, 1, 3, 4, 0, 6, .. new byte[8]], IPv4),
        ["loopback on Windows"] = Linked(0, [2, 0, 0, 0], IPv4),
        ["IPv6 loopback on macOS"] = Linked(0, [30, 0, 0, 0], IPv6),
        ["loopback on OpenBSD"] = Linked(108, [0, 0, 0, 2], IPv4),
        ["raw IP"] = Linked(101, [], IPv6),
        ["raw IPv4"] = Linked(228, [], IPv4),
        ["MPLS"] = Linked(1, [.. new byte[12], 0x88, 0x47, 0, 1, 0, 64, 0, 2, 1, 64], IPv4),
        ["MPLS in a VLAN"] = Linked(1, [.. new byte[12], 0x81, 0, 0, 7, 0x88, 0x47, 0, 2, 1, 64], IPv6),
        ["MPLS in Linux cooked 2"] = Linked(276, [0x88, 0x47, .. new byte[18], 0, 2, 1, 64], IPv4),
        ["Arista, 64 bits"] = Linked(1, [.. new byte[12], 0xD2, 0x8B, 0, 1, 0, 0x10, .. new byte[8], 8, 0], IPv4),
        ["Arista, 48 bits"] = Linked(1, [.. new byte[12], 0xD2, 0x8B, 0, 1, 1, 0x20, .. new byte[6], 8, 0], IPv4),
        ["GRE with a key"] = InGre([0x20, 0, 8, 0, 0, 0, 0, 7], IPv4),
        ["Ethernet in GRE"] = InGre([0, 0, 0x65, 0x58], Ethernet),
        ["ERSPAN I"] = InGre([0, 0, 0x88, 0xBE], Ethernet),
        ["ERSPAN II"] = InGre([0x10, 0, 0x88, 0xBE, 0, 0, 0, 1, 0x10, .. new byte[7]], Ethernet),
        ["ERSPAN III"] = InGre([0, 0, 0x22, 0xEB, 0x20, .. new byte[10], 1, .. new byte[8]], Ethernet),
        ["mirrored in VXLAN"] = Pcap(Packets.Select(packet => Udp([8, .. new byte[7], .. Ethernet(packet)]))
            .Select(udp => udp with { Bytes = [0, 1, 0x12, 0xB5, .. udp.Bytes[4..]] })),
    };

    private readonly List<string> _notices = [];

    public static TheoryData<string> FileNames => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(FileNames))]
    public void AQuoteInThreeSegmentsIsSoundInEveryKindOfCapture(string name)
    {
        var message = Assert.Single(Explain(Files[name]));

        Assert.Equal((2, FixText.Show(Quote), "MM1"), (message.Line, message.Raw, message.Session));
        Assert.Equal(new DateTimeOffset(2024, 1, 8, 14, 30, 0, 0, 1, TimeSpan.Zero), message.Packet!.Time);
        Assert.EndsWith($":{ClientPort}", message.Packet.Source);
        Assert.Empty(message.Faults);
        Assert.Empty(_notices);
    }

    [Theory]
    [InlineData("ilink3-v5-ExecutionReportStatus.pcap", "ExecutionReportStatus from Venue")]
    [InlineData("ilink3-v5-QuoteCancel.pcap", "QuoteCancel from Client")]
    [InlineData("ilink3-v5-QuoteCancelAck.pcap", "QuoteCancelAck from Venue")]
    [InlineData("ilink3-v5-Sequence.pcap", "Sequence from Client")]
    [InlineData("mdp3-v9-MdIncrementalRefreshBook.pcap", "MDIncrementalRefreshBook from Venue")]
    [InlineData("mdp3-v9-MdIncrementalRefreshTradeSummary.pcap", "MDIncrementalRefreshTradeSummary from Venue")]
    [InlineData("mdp3-v9-Example.pcap", "MDIncrementalRefreshOrderBook from Venue")]
    public void RealCapturesAreSoundAndEveryByteIsInAMessage(string name, string expected)
    {
        var path = Checkout.SharedData($"captures/{name}");

        var found = Explain(File.ReadAllBytes(path));

        Assert.Contains(expected, found.Select(message => $"{message.Name} from {message.From}"));
        Assert.DoesNotContain(found, message => message.Faults.Count > 0 || message.Name == "Unknown");
        Assert.Equal(
            Testing.Pcap.Payloads(path).SelectMany(payload => payload.Skip(name[0] == 'm' ? 12 : 0)),
            found.SelectMany(message => Convert.FromHexString(message.Raw)));
    }

    [Fact]
    public void WhatDumpcapWroteOfTwoLogonsIsReadAsWiresharkNumbersIt()
    {
        var path = Path.Combine(Checkout.Root, "tests/QuoteCert.Venue.Tests/Explaining/Fixtures/dumpcap-any.pcapng");
        var explainer = new Explainer(FixMarket.Create(), new ExplainOptions { WireOnly = true });

        var found = explainer.ExplainFile(path).ToList();

        Assert.Equal(
            "1:4 1:30 5:A 7:A 7:1 9:0 11:i 13:i 15:i 19:500 21:501 23:503 25:504 27:518 29:517",
            string.Join(' ', found.Select(message => $"{message.Line}:{message.Type}").Distinct()));
        Assert.Empty(found.SelectMany(message => message.Faults));
    }

    [Fact]
    public void TheTreeSaysWhereAndWhen() => Assert.StartsWith(
        "Packet 2: MassQuote (35=i), iLink 2, from MM1\n"
        + "  127.0.0.1:50000 to 127.0.0.1:9000, at 2024-01-08 14:30:00.000001 UTC\n",
        ExplanationText.Of(Explain(Files["pcap"])[0]));

    [Theory]
    [InlineData("pcap")]
    [InlineData("pcapng")]
    public void AFileThatIsCutShortIsReadThatFarAndBlamesNobody(string name)
    {
        var message = Assert.Single(Explain(Files[name][..^10]));

        Assert.Equal((true, 0), (message.Incomplete, message.Faults.Count));
        Assert.DoesNotContain("OK", ExplanationText.Of(message));
        Assert.Contains("cut short after packet 3", Assert.Single(_notices));
    }

    [Fact]
    public void AShortSnapLengthIsNamedAndLaterMessagesAreStillFound()
    {
        var heartbeat = FixText.Frame(FixPeer.WithHeader(Protocol.ILink2, "35=0"));
        Transport[] packets = [Tcp(1, Quote), Tcp(1 + Quote.Length, heartbeat)];

        var found = Explain(Pcap(1, packets.Select(Ethernet), snap: 54 + 120));

        Assert.Equal([("i", true), ("0", null)], found.Select(message => (message.Type, message.Incomplete)));
        Assert.Equal([$"The capture lacks {Quote.Length - 120} bytes before this message."], found[1].Notes);
        Assert.Empty(found.SelectMany(message => message.Faults));
        Assert.Contains("snap length: 1.", Assert.Single(_notices));
    }

    [Fact]
    public void WhyACaptureGivesNothingIsSaid()
    {
        Assert.Empty(Explain(Pcap(Tcp(1, [0x16, 3, 1, .. new byte[50]]))));
        Assert.Empty(Explain(Pcap(147, [new byte[80]])));

        Assert.Contains(_notices, notice => notice.Contains("encrypted with TLS"));
        Assert.Contains(_notices, notice => notice.Contains("link type 147"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void PacketsThatMayHideMessagesAreCountedAndNamed(int quotes)
    {
        byte[][] packets =
        [
            OfType(0x88, 0xE5), OfType(0x88, 0xE5), Ethernet(new Transport(50, new byte[40])),
            OfType(8, 6), OfType(0x88, 0xF7), OfType(0, 46), Ethernet(new Transport(112, new byte[40])),
            .. Enumerable.Repeat(Ethernet(Tcp(1, Quote)), quotes),
        ];

        Assert.Equal(quotes, Explain(Pcap(1, packets)).Count);
        Assert.Contains("messages: 3. Among them: EtherType 0x88E5 (2), IP protocol 50 (1).", Assert.Single(_notices));

        static byte[] OfType(byte high, byte low) => [.. new byte[12], high, low, .. new byte[46]];
    }

    [Fact]
    public void ADamagedFileIsAnError() => Assert.Contains(
        "damaged after packet 4",
        Assert.Throws<UserException>(() => Explain([.. Files["pcap"], .. Enumerable.Repeat((byte)0xFF, 40)])).Message);

    [Fact]
    public void NoDamageMakesItThrowAnythingElse()
    {
        var (random, files, found) = (new Random(1), Files.Values.ToList(), 0);
        var explainer = new Explainer(FixMarket.Create());
        for (var round = 0; round < 5_000; round++)
        {
            var file = files[round % files.Count].ToArray();
            for (var count = random.Next(1, 6); count > 0; count--)
            {
                file[random.Next(file.Length)] = (byte)(random.Next(2) * random.Next(256));
            }

            var thrown = Record.Exception(() => found += explainer.Explain(new MemoryStream(file)).Count());
            Assert.True(thrown is null or UserException, $"{thrown}");
        }

        Assert.InRange(found, 3_000, 6_000);
    }

    private static byte[] Linked(int type, byte[] header, Func<Transport, byte[]> ip) =>
        Pcap(type, Packets.Select(packet => (byte[])[.. header, .. ip(packet)]));

    private static byte[] InGre(byte[] header, Func<Transport, byte[]> inner) =>
        Pcap(Packets.Select(packet => new Transport(47, [.. header, .. inner(packet)])));

    private List<Explanation> Explain(byte[] file) =>
    [
        .. new Explainer(FixMarket.Create(), new ExplainOptions { Notify = _notices.Add })
            .Explain(new MemoryStream(file)),
    ];
}
