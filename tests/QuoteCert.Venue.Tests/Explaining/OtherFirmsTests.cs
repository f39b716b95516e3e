using QuoteCert.Inspection.Explaining;
using QuoteCert.Venue.Tests.Fix;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Explaining;

/// <summary>FIX that this venue did not write and was not sent: Drop Copy, and sessions with brokers.</summary>
public sealed class OtherFirmsTests
{
    private static readonly string Fill = Framed("35=8|34=52|49=CME|56=MM1001N|37=5|17=9|39=2|107=IAZ9 C100|31=24");
    private static readonly string Copy = Wrap($"<RTRF>{Fill}</RTRF>");

    private static readonly Dictionary<string, string> Copies = new()
    {
        ["bars"] = Copy,
        ["SOH"] = Copy.Replace('|', '\u0001'),
        ["spaces"] = Copy.Replace('|', ' '),
        ["spaced bars"] = Copy.Replace("|", " | "),
        ["a field to a line"] = Copy.Replace('|', '\n'),
        ["wrapped"] = Copy.Replace("|17=", "|\n17=").Replace("</RTRF>", "\n</RTRF>"),
        ["no markers"] = Wrap(Fill),
        ["no separator before the closing marker"] = Wrap($"<RTRF>{Fill[..^1]}</RTRF>"),
        ["no separator at the end"] = Wrap(Fill[..^1]),
        ["carets within"] = Wrap(Fill.Replace('|', '^')),
        ["an XML declaration"] = Wrap($"<?xml version=\"1.0\"?><RTRF>{Fill}</RTRF>"),
        ["hex"] = Convert.ToHexString(FixText.Bytes(Copy)),
    };

    private readonly Explainer _explainer = new(FixMarket.Create(), new ExplainOptions { WireOnly = true });

    public static TheoryData<string> CopyNames => [.. Copies.Keys];

    [Theory]
    [MemberData(nameof(CopyNames))]
    public void BothADropCopyAndTheMessageInItAreDecoded(string name)
    {
        var found = _explainer.Explain($"in: {Copies[name]}\n{Fill}").ToList();

        Assert.Equal(["n 7 Venue", "8 52 Venue", "8 52 Venue"], found.Select(m => $"{m.Type} {m.Sequence} {m.From}"));
        Assert.Equal(Fill, found[1].Raw);
        Assert.Contains("wrapped in XmlData (213)", Assert.Single(found[1].Notes));
        Assert.Empty(found.SelectMany(message => message.Faults));
    }

    [Fact]
    public void EachOfTheTwoAnswersForItsOwnFraming()
    {
        Assert.Equal([[10], [10]], Faults(Copy.With("31=24", "31=25")));
        Assert.Equal([[10], []], Faults(Copy.With("34=7", "34=8")));
        Assert.Equal([[], [10]], Faults(Wrap(Fill.With("31=24", "31=25"))));
    }

    [Fact]
    public void ATextThatQuotesAMessageIsOnlyText()
    {
        var reject = Fill.Replace('|', '^');

        Assert.Equal([[]], Faults(Framed($"35=3|34=2|49=CME|56=MM1001N|45=2|58=Bad: {reject}")));
    }

    [Theory]
    [InlineData(PlainOrder, "")]
    [InlineData(ILinkOrder, "")]
    [InlineData(ILinkOrder, "|57=DESK7|50=J Smith")]
    public void TheBodyIsJudgedWhoeverItIsAddressedTo(string order, string more)
    {
        var log = ToBroker(order, more) + ToBroker(order.With("54=1", "54=Q"), more)
            + ToBroker(order, more).With("38=10", "38=20");

        Assert.Equal([[], [54], [10]], Faults(log));
    }

    [Fact]
    public void WithoutWireOnlyTheTargetIsAFaultAndTheFlagIsSuggested()
    {
        var order = new Explainer(FixMarket.Create()).Explain(ToBroker(PlainOrder)).Single();

        Assert.Equal(56, order.Faults.Single().Tag);
        Assert.Contains(order.Notes, note => note.Contains("--wire-only"));
    }

    [Fact]
    public void TheBrokersMessagesAreReadAsTheVenues()
    {
        string[] log =
        [
            ToBroker("35=A|98=0|108=30"), FromBroker("35=A|98=0|108=30"), FromBroker("35=B|148=News"),
            ToBroker("35=0"), FromBroker("35=0"), FromBroker("35=W|55=X|268=0"),
        ];

        var found = _explainer.Explain(string.Concat(log)).ToList();

        Assert.Equal("Client Venue Venue Client Venue Venue", string.Join(' ', found.Select(message => message.From)));
        Assert.Empty(found.SelectMany(message => message.Faults));
    }

    [Fact]
    public void WhatOnlyThisVenueLacksIsANote()
    {
        var request = _explainer.Explain(ToBroker("35=V|262=1|263=1|264=0")).Single();

        Assert.Equal((0, 1), (request.Faults.Count, request.Notes.Count));
    }

    [Theory]
    [InlineData("54=1", "54=5", "Side (54)")]
    [InlineData("40=2", "40=1", "OrdType (40)")]
    [InlineData("38=10", "38=10.5", "OrderQty (38)")]
    public void ValidFixThatThisVenueDoesNotTakeIsANote(string part, string other, string field)
    {
        var order = _explainer.Explain(ToBroker(PlainOrder.With(part, other))).Single();
        var toThisVenue = Framed(FixPeer.WithHeader(Protocol.Fix42, PlainOrder.With(part, other)));

        Assert.Empty(order.Faults);
        Assert.Contains(field, Assert.Single(order.Notes));
        Assert.Contains(field, new Explainer(FixMarket.Create()).Explain(toThisVenue).Single().Faults.Single().Text);
    }

    private static string Framed(string fields) => FixText.Show(FixText.Frame(fields));

    private static string Wrap(string data) => Framed($"35=n|34=7|49=CME|56=DC1001N|212={data.Length}|213={data}");

    private static string ToBroker(string fields, string more = "") =>
        Framed($"{fields[..4]}|34=1|49=FIRM|56=BROKER{more}|52={FixPeer.Time}{fields[4..]}");

    private static string FromBroker(string fields) =>
        Framed($"{fields[..4]}|34=1|49=BROKER|56=FIRM|52={FixPeer.Time}{fields[4..]}");

    private List<int?[]> Faults(string text) =>
        [.. _explainer.Explain(text).Select(message => message.Faults.Select(fault => fault.Tag).ToArray())];
}
