using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.FixPeer;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

public sealed class ILink2SessionTests() : FixRig(Protocol.ILink2)
{
    private const string OverLimit = "Range of messages to resend is greater than maximum allowed 2500";

    [Fact]
    public async Task SilenceDrawsATestRequestAndThenEndsTheLink()
    {
        var peer = await QuotingAsync(CallEntry);

        Clock.Advance(TimeSpan.FromSeconds(30));
        Assert.Equal("35=0", await peer.ReceiveAsync());
        Clock.Advance(TimeSpan.FromSeconds(6));
        Assert.StartsWith("35=1|112=", await peer.ReceiveAsync());
        Clock.Advance(TimeSpan.FromSeconds(30));
        Assert.Empty(await peer.ReceiveToEndAsync());
        Assert.Equal("x", await BookAsync(Call));
    }

    [Fact]
    public async Task AnAnsweredTestRequestKeepsTheLink()
    {
        var peer = await LogOnAsync();
        Clock.Advance(TimeSpan.FromSeconds(36));
        await peer.ExchangeAsync($"35=0|{(await peer.ReceiveAsync()).Only(112)}");
        Clock.Advance(TimeSpan.FromSeconds(30));

        Assert.Equal("35=0", await peer.ReceiveAsync());
    }

    [Theory]
    [InlineData(false, 'A', 5)]
    [InlineData(true, 'B', 6)]
    public async Task QuotesGoWithTheLinkAndTheNoticeComesByResend(bool logsOut, char letter, int number)
    {
        var first = await QuotingAsync(CallEntry, PutEntry);
        await (logsOut ? first.SendAsync("35=5") : Task.CompletedTask);
        Assert.Equal(logsOut ? ["35=5|789=5"] : [], await first.HangUpAsync());
        Assert.Equal("x", await BookAsync(Call));

        Clock.Advance(TimeSpan.FromSeconds(1));
        var peer = await ReconnectAsync(first);
        Assert.Equal($"34={number + 1}", (await peer.LogOnAsync()).Only(34));
        await peer.SendAsync($"35=2|7={number}|16=0");

        Assert.Equal(
            $"35=b|34={number}|52=20240108-14:30:01.000|43=Y|122={Time}"
            + $"|297=4|117=Q1|1028=N|9774=IA|9775={letter}|9772=2",
            FixText.Without(await peer.ReceiveWholeAsync() ?? "", 369, 49, 50, 56, 57, 143));
        Assert.Equal($"35=4|34={number + 1}|36={number + 3}", (await peer.ReceiveWholeAsync()).Only(35, 34, 36));
    }

    [Fact]
    public async Task AResendRepeatsApplicationMessagesAndGapFillsTheRest()
    {
        var peer = await QuotingAsync(CallEntry);
        var reject = await peer.AskAsync($"{ILinkQuote}|296=1");

        Assert.Equal(
            [
                "35=4|43=Y|36=3|123=Y",
                Accepted(Protocol, 1).With("35=b", "35=b|43=Y"),
                "35=4|43=Y|36=5|123=Y",
                reject.With("35=j", "35=j|43=Y"),
                "35=4|43=Y|36=7|123=Y",
            ],
            await peer.ExchangeAsync("35=2|7=1|16=0"));
    }

    [Fact]
    public async Task AResendIsOf2500MessagesAtMost()
    {
        var peer = await AcknowledgedAsync(2600);

        Assert.Equal(OverLimit, (await peer.AskAsync("35=2|7=3|16=2503")).Text());
        await peer.SendAsync("35=2|7=3|16=0");
        for (var number = 3; number <= 2502; number++)
        {
            Assert.StartsWith($"35=b|34={number}|", await peer.ReceiveWholeAsync());
        }

        Assert.Empty(await peer.DrainAsync());
        Assert.Equal(100, (await peer.ExchangeAsync("35=2|7=2503|16=2602")).Length);
    }

    [Fact]
    public async Task ASettingRejectsAnOpenEndedResendOverTheLimit()
    {
        Settings = Settings with { Limits = new VenueLimits { RejectLargeOpenResend = true } };
        var peer = await AcknowledgedAsync(2499);

        Assert.Equal($"35=3|58={OverLimit}", (await peer.AskAsync("35=2|7=1|16=0")).Only(35, 58));
    }

    [Fact]
    public async Task DuringAResendADuplicateRequestIsDroppedAndANewOneRejected()
    {
        var peer = await AcknowledgedAsync(3);
        var record = await WatchAsync();
        await OfSessionAsync(session => session.SessionOn(Protocol).PauseReplayAfter = 1);
        var first = peer.NextNumber;
        Assert.Equal("35=b|43=Y", (await peer.AskAsync("35=2|7=3|16=5")).Only(35, 43));

        await peer.SendAsync(FixText.Frame(WithHeader(Protocol, "35=2|43=Y|7=3|16=5", first)));
        Assert.Empty(await peer.ExchangeAsync("35=2|43=Y|7=3|16=5"));
        Assert.Contains("A resend up to 5 is under way", await peer.AskAsync("35=2|7=4|16=5"));

        await OfSessionAsync(session => session.SessionOn(Protocol).PauseReplayAfter = null);
        Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal("34=4", (await peer.ReceiveWholeAsync()).Only(34));
        Assert.Equal("34=5", (await peer.ReceiveWholeAsync()).Only(34));
        Assert.Equal([(3, true), (5, false)], record.Events.OfType<Replayed>().Select(e => (e.To, e.Paused)));
    }

    [Theory]
    [InlineData("7=0|16=0", 7)]
    [InlineData("7=9|16=0", 7)]
    [InlineData("7=2|16=1", 16)]
    public async Task AnImpossibleRangeIsRejected(string range, int tag)
    {
        var peer = await LogOnAsync();

        Assert.Equal($"35=3|45=2|372=2|371={tag}|373=5", (await peer.AskAsync($"35=2|{range}")).Codes());
    }

    [Fact]
    public async Task MessagesAfterAGapWaitAndAreAppliedOnceInOrder()
    {
        var peer = await LogOnAsync();
        var lost = peer.Next(Quote(CallEntry));
        var early = peer.Next(Quote(CallEntry.With("134=10", "134=7")).With("Q1", "Q2"));
        await peer.SendAsync(FixText.Frame(early));
        Assert.Equal("35=2|7=2|16=0", await peer.ReceiveAsync());
        Assert.Equal("x", await BookAsync(Call));

        await peer.SendAsync([.. Resent(lost), .. Resent(early)]);
        Assert.Equal(["117=Q1", "117=Q2"], (await peer.DrainAsync()).Select(ack => ack.Only(117)));
        Assert.Equal("7@24 x 10@26", await BookAsync(Call));

        static byte[] Resent(string fields) => FixText.Frame(fields.With("|49=", $"|43=Y|122={Time}|49="));
    }

    [Fact]
    public async Task AGapThatStaysOpenIsAskedForAgain()
    {
        var peer = await LogOnAsync();
        peer.NextNumber++;
        await peer.SendAsync("35=0");
        Assert.Equal("35=2|7=2|16=0", await peer.ReceiveAsync());
        Clock.Advance(TimeSpan.FromSeconds(30));

        Assert.Equal("35=2|7=2|16=0", await peer.ReceiveAsync());
    }

    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    public async Task ALogoutThatIsTooHighIsConfirmedOnceTheGapIsFilled(int filledTo)
    {
        var peer = await LogOnAsync();
        peer.NextNumber = 5;
        await peer.SendAsync("35=5");
        Assert.Equal("35=2|7=2|16=0", await peer.ReceiveAsync());
        Assert.True(await OfSessionAsync(session => session.IsLoggedOn));
        peer.NextNumber = 2;
        await peer.SendAsync($"35=4|43=Y|123=Y|36={filledTo}");

        Assert.Equal(["35=5|789=6"], await peer.ReceiveToEndAsync());
    }

    [Fact]
    public async Task AHardResetMovesForwardInSilence()
    {
        var peer = await LogOnAsync();
        await peer.SendAsync("35=4|36=50");
        peer.NextNumber = 50;
        await peer.SendAsync(Quote(CallEntry));

        Assert.Equal("35=b|34=3|369=50", (await peer.ReceiveWholeAsync()).Only(35, 34, 369));
    }

    [Theory]
    [InlineData("35=0|34=2", "35=0|34=1", "MsgSeqNum too low, expecting 2 but received 1")]
    [InlineData("35=0", "35=4|36=1", "numbers cannot go back")]
    [InlineData("34=2", "34=1000000000", "at most nine digits")]
    [InlineData("|34=2", "", "Number every message")]
    [InlineData("49=MM1001N", "49=MM2001N", "Send the one that logged on")]
    public async Task ABrokenSessionRuleForcesALogout(string part, string replacement, string text)
    {
        var peer = await LogOnAsync();
        await peer.SendAsync(FixText.Frame(peer.Next("35=0").With(part, replacement)));
        var logout = (await peer.ReceiveToEndAsync())[^1];

        Assert.StartsWith("35=5|", logout);
        Assert.Contains(text, logout);
    }

    [Theory]
    [InlineData("|142=US,IL", "", "371=142|373=1")]
    [InlineData("57=G", "57=X", "371=57|373=5")]
    [InlineData($"52={Time}", "52=noon", "371=52|373=6")]
    [InlineData("|49=", "|43=Y|49=", "371=122|373=1")]
    public async Task AFaultInTheHeaderDrawsASessionReject(string part, string replacement, string codes)
    {
        var peer = await LogOnAsync();
        await peer.SendAsync(FixText.Frame(peer.Next(Quote(CallEntry)).With(part, replacement)));

        Assert.Equal($"35=3|45=2|372=i|{codes}|1028=N", Assert.Single(await peer.DrainAsync()).Codes());
        Assert.Equal("x", await BookAsync(Call));
    }

    [Fact]
    public async Task WithheldMessagesLeaveAGapThatAResendFills()
    {
        var peer = await LogOnAsync();
        await OfSessionAsync(session => session.SessionOn(Protocol).Withholding = true);

        Assert.Empty(await peer.ExchangeAsync(Quote(CallEntry)));
        Assert.Equal("35=b|43=Y|9772=1", (await peer.AskAsync("35=2|7=3|16=3")).Only(35, 43, 9772));
    }

    [Fact]
    public async Task WhatARestartedVenueStoresIsAddressedAsBefore()
    {
        const string State =
            """{"clientCompId":"MM1001P","venueSubId":"84","clientSubId":"op1","clientLocation":"GB"}""";
        await Host.InvokeAsync(exchange =>
        {
            Host.Participants[0].SessionOn(Protocol).Restore(new SequenceNumbers(0, 7, 9), State);
            Host.Participants[0].SessionOn(Protocol).SendKeepAlive();
        });

        Assert.Equal(State, await OfSessionAsync(session => session.SessionOn(Protocol).State));
        Assert.Equal(
            $"35=0|34=9|369=6|52={Time}|49=CME|50=84|56=MM1001P|57=OP1|143=GB",
            await OfSessionAsync(session =>
                session.SessionOn(Protocol).TryFindSent(new MessageNumber(0, 9), out var stored)
                    ? FixText.Unframe(stored)
                    : null));
    }

    /// <summary>MM1, once it has been sent this many acknowledgments, the first under number 3.</summary>
    private async Task<FixPeer> AcknowledgedAsync(int count)
    {
        var peer = await LogOnAsync();
        var quotes = Enumerable.Repeat(Quote(CallEntry), count).Select(peer.Next);
        await peer.SendAsync([.. quotes.SelectMany(FixText.Frame)]);
        Assert.Equal(count, (await peer.DrainAsync()).Length);
        return peer;
    }
}
