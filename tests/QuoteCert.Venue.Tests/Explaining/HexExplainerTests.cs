using QuoteCert.Inspection.Explaining;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Tests.Fix;

namespace QuoteCert.Venue.Tests.Explaining;

public sealed class HexExplainerTests
{
    private static readonly byte[] Sound = Quote(bid: 24);
    private static readonly string Hex = Convert.ToHexStringLower(Sound);

    private static readonly Dictionary<string, string> Pastes = new()
    {
        ["bare"] = Hex,
        ["upper case with dashes"] = BitConverter.ToString(Sound),
        ["spaced"] = string.Join(' ', Sound.Select(value => $"{value:x2}")),
        ["source code"] = $"{{ {string.Join(", ", Sound.Select(value => $"0x{value:X2}"))} }};",
        ["escapes"] = $"b'{string.Concat(Sound.Select(value => $@"\x{value:x2}"))}'",
        ["log prefix"] = $"2024-01-08 14:30:00.123456 sent 175 bytes: {Hex} in 12 us",
        ["wrapped"] = string.Join('\n', Hex.Chunk(60).Select(line => new string(line))),
        ["xxd"] = Dump("{0:x8}: ", 2),
        ["hexdump"] = Dump("{0:x8}  ", 1),
        ["od, with repeated rows left out"] = WithoutRepeats(Dump("{0:x6} ", 1)) + $"\n{Sound.Length:x6}",
        ["Wireshark"] = Dump("{0:x4}   ", 1),
    };

    private readonly Explainer _explainer = new(FixMarket.Create());

    public static TheoryData<string> PasteNames => [.. Pastes.Keys];

    [Theory]
    [MemberData(nameof(PasteNames))]
    public void EveryWayOfPastingGivesTheSameFrame(string name)
    {
        var found = _explainer.Explain($"Frames:\n{Pastes[name]}\n{Pastes[name]}").ToList();

        Assert.Equal([Hex, Hex], found.Select(message => message.Raw));
        Assert.Equal((2, WireFormat.ILink3, "MassQuote"), (found[0].Line, found[0].Protocol, found[0].Name));
        Assert.Empty(found.SelectMany(message => message.Faults));
    }

    [Fact]
    public void FramesEndToEndAreJudgedByTheEngine()
    {
        var found = _explainer.Explain(Hex + Convert.ToHexString(Quote(bid: 24.1m))).ToList();

        Assert.Equal(
            [[], [(132, 1, 8)]],
            found.Select(m => m.Faults.Select(f => (f.Tag ?? 0, f.Entry ?? 0, f.Code ?? 0)).ToList()));
    }

    [Fact]
    public void ADamagedFrameIsFoundAndFaulted()
    {
        var found = _explainer.Explain($"{Hex[..80]}\n{Hex.Replace("feca", "cafe")}\n{Hex}");

        Assert.Equal(
            [$"Frame length is {Sound.Length} but 40 bytes came", "Bytes 3-4 must be FE CA: check frame lengths", null],
            found.Select(message => message.Faults.SingleOrDefault()?.Text));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ADumpOfOneSegmentBlamesNobody(bool isFix)
    {
        var whole = isFix ? FixText.Frame(FixPeer.WithHeader(Protocol.ILink2, Samples.ILinkOrder)) : Sound;

        var found = _explainer.Explain(
            $"{Packet(whole[..60])}\n\nFrame:\n{Packet(whole[60..])}\nReassembled TCP:\n{Rows(whole)}").ToList();

        Assert.Equal([true, null], found.Select(message => message.Incomplete));
        Assert.Empty(found.SelectMany(message => message.Faults));

        static string Packet(byte[] payload) => Rows(CaptureBytes.Ethernet(CaptureBytes.Tcp(1, payload)));

        static string Rows(byte[] bytes) => string.Join('\n', bytes.Chunk(16).Select((row, index) =>
            $"{index * 16:x4}  {BitConverter.ToString(row).Replace('-', ' '),-47}   ...."));
    }

    [Fact]
    public void ALogonNamesTheSessionOfWhatFollows()
    {
        static string Negotiate(string session) =>
            Convert.ToHexString(Frame.Write(new byte[200], new Negotiate500 { Session = session, Firm = "001" }));

        var found = _explainer.Explain($"{Negotiate("ZZZ")}\n{Negotiate("TK1")}\n{Hex}");

        Assert.Equal(
            [("MM1", 1), ("TK1", 0), ("TK1", 1)],
            found.Select(message => (message.Session, message.Faults.Count)));
    }

    [Fact]
    public void OtherHexIsNoMessage() => Assert.Empty(_explainer.Explain(
        "id 1234feca-5678-4abc-8def-0123456789ab at 2024-01-08 14:30:00\n"
        + "commit da39feca5e6b4b0d3255bfef95601890afd80709"));

    [Theory]
    [InlineData("ilink3-v5-QuoteCancel.pcap", "QuoteCancel", Sender.Client, null)]
    [InlineData(
        "ilink3-v5-QuoteCancelAck.pcap", "QuoteCancelAck", Sender.Venue,
        "Frame length is 369 but 353 bytes came")]
    public void RealTrafficIsSoundUpToWhereTheCaptureEnds(string capture, string name, Sender from, string? cut)
    {
        var hex = string.Join(
            '\n',
            Pcap.Payloads(Checkout.SharedData($"captures/{capture}")).Select(Convert.ToHexString));

        var found = _explainer.Explain(hex).ToList();

        Assert.Contains((name, from), found.Select(message => (message.Name, message.From)));
        Assert.Equal(cut, found.SelectMany(message => message.Faults).SingleOrDefault()?.Text);
    }

    [Fact]
    public void NoDamageMakesItThrow()
    {
        var random = new Random(1);
        var log = Enumerable.Range(0, 3_000).Select(_ =>
        {
            var frame = Sound[..Math.Min(Sound.Length, random.Next(Frame.HeaderLength, 2 * Sound.Length))];
            frame[random.Next(random.Next(2) == 0 ? Frame.HeaderLength : frame.Length)] = (byte)random.Next(256);
            return Convert.ToHexString(frame);
        });

        Assert.InRange(
            _explainer.Explain(string.Join('\n', log)).Count(message => message.Faults.Count > 0),
            1_500,
            3_000);
    }

    private static string Dump(string offset, int width) => string.Join('\n', Sound.Chunk(16).Select((row, index) =>
        string.Format(null, offset, index * 16)
        + string.Join(' ', row.Chunk(width).Select(Convert.ToHexStringLower)).PadRight(width == 1 ? 47 : 39)
        + "  cafe" + new string('.', row.Length)));

    private static string WithoutRepeats(string dump)
    {
        var rows = dump.Split('\n');
        var shown = rows.Select((row, index) => index > 0 && row[6..] == rows[index - 1][6..] ? "*" : row).ToList();
        Assert.Contains("*", shown);
        return string.Join('\n', shown);
    }

    private static byte[] Quote(decimal bid) => Frame.Write<MassQuote517, MassQuote517.Entry>(
        new byte[Frame.MaxLength],
        new() { PartyDetailsListReqID = 1, SenderID = "op1", Location = "US,IL", QuoteID = 7, TotNoQuoteEntries = 1 },
        [new() { SecurityID = 10001, QuoteEntryID = 1, QuoteSetID = 1, BidPx = Price9.From(bid), BidSize = 10 }])
        .ToArray();
}
