using System.Text;
using QuoteCert.Inspection.Explaining;
using QuoteCert.Venue.Tests.Fix;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Explaining;

public sealed class FixExplainerTests
{
    private static readonly string Quote = MassQuote(Protocol.ILink2, CallEntry, PutEntry);
    private static readonly string Sound = Paste(Quote);

    private static readonly Dictionary<string, string> Pastes = new()
    {
        ["bars"] = Sound,
        ["SOH"] = Sound.Replace('|', '\u0001'),
        ["caret A"] = Sound.Replace("|", "^A"),
        ["spaced bars"] = Sound.Replace("|", " | "),
        ["bars in columns"] = string.Concat(Sound.Split('|')[..^1].Select(field => $"{field,-24}| ")),
        ["bars padded here and there"] = Sound.Replace("|1", "| 1").Replace("|9771", "\t|9771"),
        ["spaces in columns"] = string.Concat(Sound.Split('|')[..^1].Select(field => $"{field,-30}")),
        ["spaced equals signs"] = Sound.Replace("=", " = ").Replace("|", " | "),
        ["tabs"] = Sound.Replace('|', '\t'),
        ["SOH and a space"] = Sound.Replace("|", "\u0001 "),
        ["a field and a bar to a line"] = Sound.Replace("|", " |\n    "),
        ["dots, as tcpdump -A has them"] = Sound.Replace('|', '.'),
        ["xxd"] = string.Join('\n', FixText.Bytes(Sound).Chunk(16).Select((row, index) =>
            $"{index * 16:x8}: {string.Join(' ', row.Chunk(2).Select(Convert.ToHexStringLower)),-39}  "
            + FixText.Show(row).Replace('|', '.'))),
        ["escapes"] = Sound.Replace("|", @"\x01"),
        ["named"] = Sound.Replace("|", "<SOH>"),
        ["pictured"] = Sound.Replace('|', '\u2401'),
        ["spaces"] = Sound.Replace('|', ' '),
        ["commas"] = Sound.Replace('|', ','),
        ["a field to a line"] = Sound.Replace("|", "\r\n"),
        ["wrapped"] = Sound.Replace("|9771=", "|97\n71=").Replace("|10=", "|\n  10="),
        ["quoted in a mail"] = "> " + Sound.Replace("|9771=", "|97\n> 71=").Replace("|10=", "|\n> 10="),
        ["quoted twice, a field to a line"] = "> > " + Sound[..^1].Replace("|", "\n> > "),
        ["coloured by grep"] = Sound.Replace("35=i", "\e[01;31m\e[K35=i\e[m\e[K").Replace("FIX", "\e[32mFIX\e[0m"),
        ["no last separator"] = Sound[..^1],
        ["log prefix and suffix"] = $"2024-01-08 14:30:00,128 INFO [FIX.4.2:MM1->CME] out: <{Sound}> (18 ms)",
        ["JSON"] = $"{{\"at\":158,\"raw\":\"{Sound.Replace("|", @"\u0001")}\"}}",
    };

    private readonly Explainer _explainer = new(FixMarket.Create());

    public static TheoryData<string> PasteNames => [.. Pastes.Keys];

    [Theory]
    [MemberData(nameof(PasteNames))]
    public void EveryWayOfPastingGivesTheSameMessage(string name)
    {
        var found = _explainer.Explain($"Begin with 8=FIX.4.2 and then more\n{Pastes[name]}\n{Pastes[name]}").ToList();

        Assert.Equal([Sound, Sound], found.Select(message => message.Raw));
        Assert.Equal(
            (2, WireFormat.ILink2, Sender.Client, "MM1"),
            (found[0].Line, found[0].Protocol, found[0].From, found[0].Session));
        Assert.Empty(found.SelectMany(message => message.Faults));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void EveryEncodingIsRead(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var input = new MemoryStream(
            [.. marked ? encoding.Preamble : [], .. encoding.GetBytes($"{Sound}\r\n\r\n{Sound}")]);

        Assert.Equal(
            [(1, Sound), (3, Sound)],
            _explainer.Explain(input).Select(message => (message.Line, message.Raw)));
    }

    [Theory]
    [InlineData("132=24.25", "132=24.3", 2, 132, 8, "At 24.3 the tick is 0.25.")]
    [InlineData("133=25.75", "133=25.8", 2, 133, 8, "not on a tick")]
    [InlineData("132=24|134=10|133=26", "132=36|134=10|133=37", 1, 132, 8, "The highest bid is 35.")]
    [InlineData("132=24|134=10|133=26", "132=5|134=10|133=6", 1, 133, 8, "The lowest offer is 15.")]
    [InlineData("133=26", "133=24", 1, 133, 7, "The bid is at or above")]
    [InlineData("135=20", "135=100000", 2, 135, 3, "The maximum is 99999.")]
    [InlineData("P100", "C100", 2, 107, 6, "appears earlier")]
    [InlineData("IAZ9 P100", "IBZ9 P100", 2, 107, 1, "Not in the same group")]
    [InlineData("P100", "P7", 2, 107, 1, "'IAZ9 P7': Unknown instrument.")]
    [InlineData("C100", "C7", 1, 107, 2, "The whole message is rejected: its first entry is 'IAZ9 C7'.")]
    [InlineData("IAZ9 C100", "XXZ9 C100", 1, 107, 9, "may not quote the group")]
    [InlineData("295=2", "295=3", null, 295, null, "NoQuoteEntries (295)")]
    [InlineData("|9771=acct", "", null, 9771, null, "MMAccount (9771)")]
    public void AFaultIsPinnedToItsField(string part, string faulty, int? entry, int tag, int? code, string text)
    {
        var fault = Assert.Single(Explain(Paste(Quote.With(part, faulty))).Faults);

        Assert.Equal((entry, tag, code), (fault.Entry, fault.Tag, fault.Code));
        Assert.Contains(text, fault.Text);
    }

    [Theory]
    [InlineData($"{ILinkCancel}|298=1|295=1|55=IA|107={FixMarket.Call}", null)]
    [InlineData($"{ILinkCancel}|298=1|295=1|55=IA|107=nothing", "Unknown instrument")]
    [InlineData($"{ILinkCancel}|298=3|295=1|55=ZZ", "Unknown group")]
    [InlineData($"35=F|11=O2|41=O1|37=5|1028=N|107={FixMarket.Call}|54=1", null)]
    [InlineData($"35=G|11=O2|41=O1|37=5|1028=N|107={FixMarket.Call}|54=1|38=1|40=2|44=24.1", "not on a tick")]
    public void WhatMayWellBeRestingIsNoFault(string fields, string? text) =>
        Assert.Equal(
            text is null ? [] : [true],
            Explain(Paste(fields)).Faults.Select(fault => fault.Text.Contains(text ?? "?")));

    [Fact]
    public void OneMessageHasNoBearingOnTheNext()
    {
        string[] log =
            [ILinkOrder, ILinkOrder, Quote, Quote.With("299=E1", "299=E9"), Quote.With("133=26", "133=24.25")];

        var found = _explainer.Explain(string.Concat(log.Select(fields => Paste(fields)))).ToList();

        Assert.Equal([0, 0, 0, 0, 0], found.Select(message => message.Faults.Count));
    }

    [Fact]
    public void AMessageEditedByHandShowsItsFramingAndItsContent()
    {
        var edited = Explain(Sound.With("132=24|", "132=24.1|")).Faults;
        var length = FixPeer.WithHeader(Protocol.ILink2, Quote).Length + "|.1".Length;

        Assert.Equal([9, 132], edited.Select(fault => fault.Tag));
        Assert.EndsWith($"that comes to {length}.", edited[0].Text);
        Assert.Equal([10], Explain(Sound.With("132=24|", "132=23|")).Faults.Select(fault => fault.Tag));
        Assert.Equal([null], Explain(FixPeer.WithHeader(Protocol.ILink2, Quote)).Faults.Select(fault => fault.Tag));
    }

    [Fact]
    public void PaddingIsNoFaultOfAnEditedMessageEither() => Assert.Equal(
        [10], Explain(Pastes["bars in columns"].With("132=24 ", "132=23 ")).Faults.Select(fault => fault.Tag));

    [Theory]
    [InlineData("a\"b", @"a\""b", @"\u0001")]
    [InlineData("a\"b", @"a\""b", "|")]
    [InlineData(@"a\b/+", @"a\\b\/\u002B", @"\u0001")]
    [InlineData(@"a\""b", @"a\""b", @"\u0001")]
    [InlineData("a\e[mb", "a\e[mb", "|")]
    public void TheChecksumSaysWhetherEscapesWereSent(string sent, string logged, string separator)
    {
        var logout = FixText.Show(FixText.Frame($"35=5|34=2|49=CME|56=MM1001N|58={sent}"));

        var message = Explain($"{{\"raw\":\"{logout.Replace(sent, logged).Replace("|", separator)}\"}}");

        Assert.Equal(sent.Replace("\e", @"\x1B"), message.Fields.Single(field => field.Tag == 58).Value);
        Assert.Empty(message.Faults);
    }

    [Fact]
    public void LostSeparatorsAreNamedAndNoValueIsGuessed()
    {
        var found = _explainer.Explain($"{Paste(FixPeer.PasswordLogon)}{Sound}".Replace("|", "") + Sound).ToList();

        Assert.Equal(["A", "i", "i"], found.Select(message => message.Type));
        Assert.All(found[..2], message => Assert.Equal([8, 9, 35], message.Fields.Select(field => field.Tag)));
        Assert.All(found[..2], message => Assert.Contains("separators", Assert.Single(message.Faults).Text));
        Assert.Empty(found[2].Faults);
    }

    [Fact]
    public void AMessageThatWasCutShortDoesNotTakeTheNextWithIt()
    {
        var found = _explainer.Explain($"{Sound[..90]}{Sound}\n{Sound[..90]}\nsome event\n{Sound}");

        Assert.Equal([(1, false), (1, true), (2, false), (4, true)], found.Select(m => (m.Line, m.Faults.Count == 0)));
    }

    [Fact]
    public void TheVenuesOwnMessagesAreDecodedButNotRejected()
    {
        var reject = Explain(
            FixText.Show(FixText.Frame("35=3|34=2|49=CME|56=MM1001N|45=2|58=Begin with 8=FIX.4.2 and go on")));

        Assert.Equal((Sender.Venue, "Reject", 0), (reject.From, reject.Name, reject.Faults.Count));
    }

    [Fact]
    public void TheSenderDecidesThePermissions()
    {
        var asTaker = new Explainer(FixMarket.Create(), new ExplainOptions { Session = "TK1" });
        var stranger = Explain(Paste(Quote, session: "ZZZ"));

        Assert.Equal(9, Assert.Single(Explain(Paste(Quote, session: "TK1")).Faults).Code);
        Assert.Equal(9, Assert.Single(asTaker.Explain(Sound).Single().Faults).Code);
        Assert.Equal(
            ["SenderCompID (49) 'ZZZ001N' is no session of this market. It is judged as MM1."],
            stranger.Notes);
        Assert.Equal(49, Assert.Single(Explain(Paste(FixPeer.PasswordLogon, session: "ZZZ")).Faults).Tag);
        Assert.Throws<UserException>(() => new Explainer(FixMarket.Create(), new ExplainOptions { Session = "ZZZ" }));
    }

    [Fact]
    public void WireOnlyLeavesTheMarketOut()
    {
        var explainer = new Explainer(FixMarket.Create(), new ExplainOptions { WireOnly = true });
        var log = Paste(Quote.With("IAZ9", "ESH7"), session: "ZZZ") + Paste(Quote.With("295=2", "295=1"));

        Assert.Equal([0, 1], explainer.Explain(log).Select(message => message.Faults.Count + message.Notes.Count));
    }

    [Fact]
    public void TheTreeShowsNamesGroupsAndTheFaultButNoPassword()
    {
        var quote = MassQuote(Protocol.Fix42, CallEntry, PutEntry).With("132=24.25", "132=24.3");
        var log = Paste(quote, Protocol.Fix42) + Paste(FixPeer.PasswordLogon);

        var text = string.Concat(_explainer.Explain(log).Select(ExplanationText.Of));

        Assert.StartsWith("Line 1: MassQuote (35=i), FIX 4.2, from MM1\n", text);
        Assert.Contains(
            """
                      OfferSize (135)            10
                    - QuoteEntryID (299)         E2
                      SecurityDesc (107)         IAZ9 P100
                      BidPx (132)                24.3  <-- fault
            """,
            text);
        Assert.Contains("FAULT in entry 2 (reject code 8): 'IAZ9 P100': The price is not on a tick.", text);
        Assert.Matches(@"RawData \(96\) +\*\*\*\*\n", text);
    }

    [Fact]
    public void ALogWithoutLineBreaksIsReadAPartAtATime()
    {
        var input = new MemoryStream(FixText.Bytes(string.Concat(Enumerable.Repeat(Sound, 40_000))));

        // Enough to pass the first place where the endless line is cut.
        Assert.All(_explainer.Explain(input).Take(9_000), message => Assert.Equal(Sound, message.Raw));
        Assert.InRange(input.Position, 0, input.Length / 2);
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.Fix42)]
    public void NoDamageMakesItThrow(Protocol protocol)
    {
        var mutator = new FixMutator(protocol, seed: 1);
        var log = Enumerable.Range(0, 3_000)
            .SelectMany(_ => mutator.Damage(FixPeer.WithHeader(protocol, mutator.Pick())).Append((byte)'\n'));

        var found = _explainer.Explain(new MemoryStream([.. log])).ToList();

        Assert.All(found, message => Assert.StartsWith("Line ", ExplanationText.Of(message)));
        Assert.InRange(found.Count(message => message.Faults.Count > 0), 1_000, 3_100);
    }

    private static string Paste(string fields, Protocol protocol = Protocol.ILink2, string session = "MM1") =>
        FixText.Show(FixText.Frame(FixPeer.WithHeader(protocol, fields, session: session)));

    private Explanation Explain(string text) => Assert.Single(_explainer.Explain(text));
}
