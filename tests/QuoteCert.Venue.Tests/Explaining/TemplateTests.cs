using System.Globalization;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Explaining;
using QuoteCert.Venue.Tests.Fix;
using QuoteCert.Venue.Tests.ILink3;
using static QuoteCert.Venue.Tests.Explaining.CaptureBytes;

namespace QuoteCert.Venue.Tests.Explaining;

/// <summary>Every template of CME's two schemas, whether or not the venue has a use for it.</summary>
public sealed class TemplateTests
{
    private static readonly SchemaTable Mdp = new("mdp3", 13);
    private static readonly byte[] PacketHeader = [.. Little(77, 4), .. Little(1_704_724_200_000_001_000, 8)];
    private static readonly byte[] Book = MdpMessage(46), Heartbeat = MdpMessage(12);

    private readonly Explainer _explainer = new(FixMarket.Create(), new ExplainOptions { WireOnly = true });

    [Theory]
    [InlineData("ilink3", 5)]
    [InlineData("ilink3", 8)]
    [InlineData("ilink3", 9)]
    [InlineData("mdp3", 13)]
    public void EveryFieldOfEveryTemplateIsDecoded(string name, int version)
    {
        var schema = new SchemaTable(name, version);
        Assert.All(schema.Messages.Values, template =>
        {
            var body = Filled(schema, template);
            var bytes = name == "mdp3" ? MdpMessage(template.Id) : SbeText.Resized([0, 0, 0xFE, 0xCA, .. body]);

            var message = Assert.Single(_explainer.Explain(Convert.ToHexString(bytes)));

            Assert.Equal(template.Name, message.Name + message.Type);
            AssertSame(schema.Decode(body), message.Fields.Where(field => field.Tag != 0).ToList());
            Assert.True(message.From == Sender.Client || message.Faults.Count == 0, ExplanationText.Of(message));
        });
    }

    [Fact]
    public void WhatOnlyAnExchangeSendsIsNeverBlamedOnTheClient()
    {
        var templates = SbeText.Schema().Messages.Values;

        var fromClient = templates.Where(template => Explain($"{template.Id}").From == Sender.Client);

        Assert.Equal(
            "500 503 506 507 508 514 515 516 517 518 528 529 530 533 537 539 543 544 560 566 567 568 569 570",
            string.Join(' ', fromClient.Select(template => template.Id).Order()));
    }

    [Fact]
    public void AStatusReportHasItsValuesAndMeanings()
    {
        var report = Explain("532|SeqNum=9|Price=24.25|OrdStatus=1|ExpireDate=19730|TransactTime=1704724200000001000");

        Assert.Equal((Sender.Venue, 9, 0), (report.From, report.Sequence, report.Faults.Count));
        var text = ExplanationText.Of(report);
        Assert.Matches(@"Price \(44\) +24.25\n", text);
        Assert.Matches(@"OrdStatus \(39\) +1  PartiallyFilled\n", text);
        Assert.Matches(@"ExpireDate \(432\) +2024-01-08\n", text);
        Assert.Matches(@"TransactTime \(60\) +\d+  2024-01-08 14:30:00.000001 UTC\n", text);
        Assert.DoesNotContain("StopPx", text);
    }

    [Fact]
    public void ARequestThatThisVenueLacksIsAFaultOnlyWhenItIsMeantForThisVenue()
    {
        var hex = Convert.ToHexString(SbeText.Frame(SbeText.Parse("567")));

        Assert.Contains("not supported", new Explainer(FixMarket.Create()).Explain(hex).Single().Faults.Single().Text);
        Assert.Equal((0, 1), (Explain("567").Faults.Count, Explain("567").Notes.Count));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(16)]
    [InlineData(12)]
    public void AnMdpPacketInHexGivesItsNumberAndTimeToEachMessage(int bytesToALine)
    {
        byte[] packet = [.. PacketHeader, .. Book, .. Heartbeat];
        var hex = string.Join('\n', packet.Chunk(bytesToALine).Select(Convert.ToHexString));

        var found = _explainer.Explain($"{hex}\n{hex}").ToList();

        Assert.Equal(["46 77", "12 77", "46 77", "12 77"], found.Select(m => $"{m.Type} {m.Sequence}"));
        Assert.Empty(found.SelectMany(message => message.Faults));
        var text = ExplanationText.Of(found[0]);
        Assert.Contains(": MDIncrementalRefreshBook (template 46), MDP 3.0, from the venue\n", text);
        Assert.Matches(@"SendingTime \(52\) +\d+  2024-01-08 14:30:00.000001 UTC\n", text);
        Assert.Matches(@"MatchEventIndicator \(5799\) +65  LastTradeMsg, Reserved\n", text);
    }

    [Fact]
    public void ADatagramThatIsShortIsFaultyButOneThatWasCapturedShortIsNot()
    {
        byte[] packet = [.. PacketHeader, .. Heartbeat, .. Book];

        var sentShort = _explainer.Explain(new MemoryStream(Pcap(Udp(packet[..^5])))).Last();
        var snapped = _explainer.Explain(new MemoryStream(Pcap(1, [Ethernet(Udp(packet))], snap: 100))).Last();

        Assert.Equal(
            $"The message's size is {Book.Length}, but {Book.Length - 5} bytes came.", sentShort.Faults.Single().Text);
        Assert.Equal(("46", true, 0), (snapped.Type, snapped.Incomplete, snapped.Faults.Count));
    }

    [Fact]
    public void ATemplateThatTheSchemaHasDroppedIsSteppedOver()
    {
        var dropped = SbeText.Patched(Book, 4, 32);

        var found = _explainer.Explain(Convert.ToHexString([.. PacketHeader, .. dropped, .. Book]));

        Assert.Equal([("32", 1), ("46", 0)], found.Select(message => (message.Type, message.Notes.Count)));
    }

    private static void AssertSame(SchemaValues expected, IReadOnlyList<DecodedField> actual)
    {
        Assert.Equal(
            expected.Block.Fields.Select(field => field.Tag).Concat(expected.Block.Groups.Select(group => group.Id)),
            actual.Select(field => field.Tag));
        foreach (var (field, decoded) in expected.Block.Fields.Zip(actual))
        {
            if (field is { Primitives.Count: 1, Name: not ("HMACSignature" or [.., 'D', 'a', 't', 'e']) })
            {
                var value = field.Exponent == 0 ? decoded.Value : Mantissa(decoded.Value, field.Exponent);
                Assert.Equal((field.Name, expected[field.Name]), (field.Name, value));
            }
        }

        foreach (var (group, decoded) in expected.Block.Groups.Zip(actual.Skip(expected.Block.Fields.Count)))
        {
            Assert.Equal(2, decoded.Entries!.Count);
            Assert.All(expected.Groups[group.Name].Zip(decoded.Entries), pair => AssertSame(pair.First, pair.Second));
        }

        static string Mantissa(string value, int exponent) =>
            $"{decimal.Parse(value, CultureInfo.InvariantCulture) * (decimal)Math.Pow(10, -exponent):0}";
    }

    private static byte[] MdpMessage(int template)
    {
        var body = Filled(Mdp, Mdp.Messages[template]);
        return [.. Little(body.Length + 2, 2), .. body];
    }

    /// <summary>Every group has two entries, and neighbouring bytes differ, so a wrong offset shows.</summary>
    private static byte[] Filled(SchemaTable schema, SchemaBlock template) =>
    [
        .. new[] { template.Length, template.Id, schema.Id, schema.Version }.SelectMany(value => Little(value, 2)),
        .. Letters(template.Length),
        .. template.Groups.SelectMany(group => (byte[])
            [.. Little(group.Length, 2), .. new byte[group.HeaderLength - 3], 2, .. Letters(2 * group.Length)]),
        .. new byte[template.EndsWithData ? 2 : 0],
    ];

    private static IEnumerable<byte> Letters(int count) =>
        Enumerable.Range(0, count).Select(index => (byte)('A' + ((index + 15) % 23)));

    private Explanation Explain(string text) =>
        Assert.Single(_explainer.Explain(Convert.ToHexString(SbeText.Frame(SbeText.Parse(text)))));
}
