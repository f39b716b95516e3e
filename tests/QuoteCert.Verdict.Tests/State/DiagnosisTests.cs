using QuoteCert.Certification.Api;
using QuoteCert.Certification.State;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Engine.Commands;
using QuoteCert.Engine.Events;
using QuoteCert.Engine.Markets;
using QuoteCert.Engine.Values;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Verdict.Tests.State;

public sealed class DiagnosisTests
{
    private static readonly Market Market = BuiltInMarket.Create().Market;
    private static readonly Instrument Call = Market.FindInstrument(1051)!, Put = Market.FindInstrument(1052)!;

    /// <summary>A fill is written "+7/50", its lots and its order's size, with r if resent and b if busted.</summary>
    [Theory]
    [InlineData("+7/50r", 7, "That is fill 1, which was resent with PossDup: it was counted twice.")]
    [InlineData("+7/50n", 7, "That is fill 1, which was resent with PossResend: it was counted twice.")]
    [InlineData("-7/50r", 7, "That is fill 1, which was resent with PossDup: it was dropped.")]
    [InlineData("+7/50 +7/50r +7/50", -7, "That is fill 2, which was resent with PossDup: it was dropped.")]
    [InlineData("+7/50b", 7, "That is fill 1, which was busted: it was kept, so the bust was ignored.")]
    [InlineData("+7/50b", 14, "That is fill 1, which was busted: it was booked again, as if the bust were a fill.")]
    [InlineData("+7/50rb", -7, "That is fill 1, which was busted: it was taken out twice.")]
    [InlineData("-7/50", -43, "That is fill 1: it was booked at the order's size.")]
    [InlineData("+7/50b -5/40", 8, "That is fills 1 and 2: they were booked at the order's size.")]
    [InlineData("+7/50 +3/50", 7, "That is fill 2: it was booked at the cumulative size.")]
    [InlineData("+7/50 -3/40 +5/50b", -8, "That is fills 1 and 2: they were booked on the wrong side.")]
    [InlineData("+7/50 +3/50 +2/50", -3, "That is fill 2: it was never booked.")]
    [InlineData("+3/50 +9/50 +3/50", -3, "That is fill 3: it was never booked.")]
    [InlineData("+7/50", 7, "That is fill 1: it was counted twice.")]
    [InlineData("+1/9r +1/9r +1/9r +1/9r", 4, "That is fills 1, 2, 3 and 4, which were resent with PossDup: they were")]
    [InlineData("+1/9r +1/9r +1/9r +1/9r +1/9r", -5, "That is 5 fills, from 1 to 5, which were resent with PossDup")]
    [InlineData("+7/50", 1, "No one mistake explains that. Look at fill 1.")]
    [InlineData("", 1, "The venue knows of no fill in it that could explain that.")]
    public void APositionIsExplainedByItsFills(string fills, int error, string cause) =>
        Assert.Contains($". {cause}", Explain(fills, error).Text);

    [Fact]
    public void TheSentenceGivesBothPositions() => Assert.Equal(
        new Difference(
            "wrong-position", 1051, null, 14, 7,
            "IAZ9 C9600: you have +14, the venue +7. "
            + "That is fill 1, which was resent with PossRetransFlag: it was counted twice."),
        Explain("+7/50r", 7, protocol: Protocol.ILink3));

    [Theory]
    [InlineData(0, "fill 1, which was resent")]
    [InlineData(1, "fill 2: it was counted twice")]
    [InlineData(2, "fill 1, which was resent")]
    public void FillsSinceTheBooksLastAgreedAreSuspectedFirst(int agreedUpTo, string culprit) =>
        Assert.Contains(culprit, Explain("+7/50r +7/7", 7, agreedUpTo).Text);

    [Theory]
    [InlineData("+7/50")]
    [InlineData("+7/50r")]
    [InlineData("+9/50 -2/40 +5/50b")]
    public void APositionThatAgreedAndHasGoneIsNotBlamedOnItsFills(string fills) => Assert.EndsWith(
        "You had +7 at an earlier check: were your books cleared since?", Explain(fills, -7, agreedUpTo: 3).Text);

    [Fact]
    public void AnInstrumentThatTheVenueLacksIsSaidToBeSo()
    {
        var unknown = new InstrumentKey(Listed: null, "security 7");

        Assert.Equal(
            "security 7: you have -1, the venue 0. The venue does not list it: check how you name instruments.",
            Diagnosis.OfPosition(unknown, (-1, 0), -1, [], 0, null).Text);
        Assert.EndsWith("The venue does not list it.", Diagnosis.OfQuote(unknown, Side.Buy, (1, 0), null).Text);
    }

    [Theory]
    [InlineData(Side.Buy, 50, 0, "you believe that your bid of 50 rests, but the venue has none. Why.")]
    [InlineData(Side.Sell, 50, 43, "you believe that your offer has 50 open, but the venue has 43. Why.")]
    [InlineData(Side.Sell, 0, 43, "you believe that no offer rests, but the venue has one of 43.")]
    public void AQuoteIsExplainedByWhatTookItsLots(Side side, int system, int venue, string text) => Assert.Equal(
        new Difference("wrong-quotes", 1051, side, system, venue, $"IAZ9 C9600: {text}"),
        Diagnosis.OfQuote(InstrumentKey.Of(Call), side, (system, venue), "Why."));

    [Fact]
    public void TheLatestLossOfAQuoteIsItsCause()
    {
        var (losses, quoter) = (new QuoteLosses(), Market.Participants[1]);
        var order = new OrderState { IsQuote = true, Side = Side.Buy, Leaves = 43 };
        var fill = new Fill { Participant = quoter, Instrument = Call, Order = order, ExecId = 9, Size = 7 };
        string?[] Causes() =>
            [losses.Of((InstrumentKey.Of(Call), Side.Buy)), losses.Of((InstrumentKey.Of(Call), Side.Sell))];

        losses.Follow(fill with { Order = order with { IsQuote = false } });
        Assert.Equal([null, null], Causes().AsEnumerable());

        losses.Follow(new CancelAck { Participant = quoter, Group = Call.Group, Cause = CancelCause.Disconnect });
        losses.Follow(fill);
        Assert.Equal(
            ["Fill 9 took 7 of it, and left 43.", "The venue cancelled it when the link was lost."],
            Causes().AsEnumerable());

        RejectedEntry[] rejected = [new(0, new QuoteEntry { Instrument = Call }, RejectReason.OffTick)];
        losses.Follow(new QuoteAck { Participant = quoter, QuoteId = "Q1", Rejected = rejected });
        Assert.All(Causes(), cause => Assert.StartsWith("Its entry in quote Q1 was rejected. ", cause));

        losses.Follow(new CancelAck { Participant = quoter, Group = Call.Group, Cause = CancelCause.Protection });
        Assert.All(Causes(), cause => Assert.Equal("The venue cancelled it when a protection tripped.", cause));
    }

    private static Difference Explain(
        string fills, int error, long agreedUpTo = 0, Protocol protocol = Protocol.ILink2)
    {
        var all = new List<RecentFill> { new(ExecId: 99, Put, Side.Buy, error, error, error, default) };
        foreach (var text in fills.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var sizes = text.Trim('+', '-', 'r', 'n', 'b').Split('/').Select(int.Parse).ToArray();
            var side = text[0] == '+' ? Side.Buy : Side.Sell;
            var before = all.Skip(1).Where(fill => fill.OrderSize == sizes[1]).Sum(fill => fill.Size);
            all.Add(new RecentFill(all.Count, Call, side, sizes[0], sizes[1], before + sizes[0], default)
            {
                IsResent = text.Contains('r') || text.Contains('n'),
                IsRenumbered = text.Contains('n'),
                IsBusted = text.Contains('b'),
            });
        }

        var net = all.Skip(1).Where(fill => !fill.IsBusted).Sum(fill => fill.Lots);
        return Diagnosis.OfPosition(InstrumentKey.Of(Call), (net + error, net), error, all, agreedUpTo, protocol);
    }
}
