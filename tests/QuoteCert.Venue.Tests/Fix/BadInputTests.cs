using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

public abstract class BadInputTests(Protocol protocol, int maxEntries) : FixRig(protocol)
{
    [Theory]
    [InlineData("132=24", "132=23", "CheckSum (10) is")]
    [InlineData("132=24", "132=24.00", "BodyLength (9) is")]
    [InlineData("8=FIX", "hello", "These bytes do not begin a message")]
    [InlineData("|132=24", "|=13224", "does not begin with a tag number")]
    public async Task AGarbledFrameIsDroppedExplainedAndAskedForAgain(string part, string damage, string text)
    {
        var record = await WatchAsync();
        var peer = await LogOnAsync();
        var frame = FixText.Frame(peer.Next(Quote(CallEntry)));
        await peer.SendAsync(FixText.Bytes(FixText.Show(frame).With(part, damage)));
        await peer.SendAsync("35=0");

        Assert.Equal("35=2|7=2|16=0", await peer.ReceiveAsync());
        Assert.Contains(text, record.Events.OfType<MessageRejected>().First().Reason);
        Assert.Empty(record.Commands);
        await peer.SendAsync(frame);
        Assert.Equal([Accepted(Protocol, 1)], await peer.DrainAsync());
    }

    [Theory]
    [InlineData("524288")]
    [InlineData("2147483647")]
    [InlineData("99999999999999999999999")]
    public async Task AHugeBodyLengthEndsTheSessionWithoutWaitingForTheBody(string length)
    {
        var peer = await LogOnAsync();
        await peer.SendAsync(FixText.Bytes($"8=FIX.4.2|9={length}|"));

        Assert.Contains(
            $"BodyLength (9) is {length}, but a message may have at most 524288 bytes",
            Assert.Single(await peer.ReceiveToEndAsync()));
    }

    [Theory]
    [InlineData("8=FIX.4.2|9=9000|")]
    [InlineData("GET / HTTP/1.1\r\n\r\n")]
    public async Task WhatCannotBeALogonIsClosedAtOnce(string opening)
    {
        var peer = await ConnectAsync();
        await peer.SendAsync(FixText.Bytes(opening));

        Assert.Equal(
            Protocol == Protocol.ILink2 ? ["35=5"] : [],
            (await peer.ReceiveToEndAsync()).Select(reply => reply.Only(35)));
    }

    [Fact]
    public async Task AConnectionThatNeverLogsOnIsClosed()
    {
        var idle = await ConnectAsync();

        // Connections are accepted in order, so the idle one has been by the time that this one is answered.
        await LogOnAsync("MM2");
        Clock.Advance(TimeSpan.FromSeconds(60));

        Assert.Empty(await idle.ReceiveToEndAsync());
    }

    [Theory]
    [InlineData("132=24.25", "132=1000000001", "at most 1000000000")]
    [InlineData("132=24.25", "132=18446744073709551640", "at most 1000000000")]
    [InlineData("132=24.25", "132=24.2500000001", "at most 9 decimal places")]
    [InlineData("132=24.25", "132=000000000000000000000000000000024", "BidPx (132) is")]
    [InlineData("132=24.25", "132=2e1", "a plain decimal")]
    [InlineData("132=24.25", "132=24,25", "a plain decimal")]
    [InlineData("132=24.25", "132=", "BidPx (132) has no value")]
    [InlineData("134=20", "134=4294967316", "BidSize (134) is '4294967316'")]
    [InlineData("134=20", "134=20.5", "Entry 'E2' has a fraction in BidSize (134)")]
    [InlineData("|134=20", "", "Entry 'E2' has BidPx (132) but no BidSize (134)")]
    [InlineData("|133=25.75", "", "Entry 'E2' has OfferSize (135) but no OfferPx (133)")]
    [InlineData("|117=Q1", "", "QuoteID (117) is missing")]
    [InlineData("117=Q1", "117=0123456789012345678901234567890123456789", "characters, not 40")]
    public async Task OneBadFieldRejectsTheWholeMessage(string part, string replacement, string text)
    {
        var peer = await LogOnAsync();
        var answer = await peer.AskAsync(Quote(CallEntry, PutEntry).With(part, replacement));

        Assert.Matches(@"^35=[3j]\|45=2\|372=i\|", answer);
        Assert.Contains(text, answer);
        Assert.Equal("x", await BookAsync(Call));
    }

    [Fact]
    public async Task AQuoteMayHaveAsManyEntriesAsTheLimitAndNoMore()
    {
        Settings = Create(strikes: 501);
        var entries = FirstGroup.Instruments.Take(maxEntries + 1)
            .Select(option => $"299={option.SecurityId}|107={option.Description}|132=24|134=1")
            .ToArray();
        var peer = await LogOnAsync();

        Assert.Equal(
            "35=j|58=Number of quote entries exceeds the maximum number authorized. "
            + $"Value specified {maxEntries + 1} max authorized {maxEntries}",
            (await peer.AskAsync(Quote(entries))).Only(35, 58));
        Assert.Equal("x", await BookAsync(Call));
        Assert.Equal(Accepted(Protocol, maxEntries), await peer.AskAsync(Quote(entries[..^1])));
    }

    [Theory]
    [InlineData("35=S|117=Q", "35=j|372=S|380=3")]
    [InlineData("35=b|297=0", "35=j|372=b|380=3")]
    [InlineData("35=8|11=O1", "35=j|372=8|380=3")]
    [InlineData("35=?", "35=3|372=?|373=11")]
    public async Task AMessageThatTheVenueDoesNotTakeIsRejected(string message, string expected)
    {
        var peer = await LogOnAsync();

        Assert.Equal(expected, (await peer.AskAsync(message)).Only(35, 372, 373, 380));
    }

    [Fact]
    public async Task ALogoutAheadOfAGapIsConfirmedOnlyOnceTheGapIsFilled()
    {
        var peer = await LogOnAsync();
        peer.NextNumber = 5;
        await peer.SendAsync("35=5");
        Assert.Equal("35=2|7=2|16=0", await peer.ReceiveAsync());

        peer.NextNumber = 2;
        await peer.SendAsync(Order(Protocol));
        await peer.SendAsync("35=4|123=Y|36=5");
        Assert.Equal(["35=8", "35=5"], (await peer.ReceiveToEndAsync()).Select(reply => reply.Only(35)));
    }

    [Theory]
    [InlineData("35=3|45=1|58=No thanks")]
    [InlineData("35=j|372=b|380=3|58=No thanks")]
    public async Task AClientsRejectIsNotedAndNeverAnswered(string reject)
    {
        var record = await WatchAsync();
        var peer = await LogOnAsync();

        Assert.Empty(await peer.ExchangeAsync(reject));
        Assert.Contains(new RejectReceived("No thanks"), record.Events);
    }

    [Fact]
    public async Task InputByteByByteAndInOneSegmentGetTheSameAnswers()
    {
        var whole = await ConnectAsync();
        string[] messages = [whole.Logon, Quote(CallEntry, PutEntry), "35=i", Quote(CallEntry, CallEntry), "35=5"];
        byte[][] frames = [.. messages.Select(message => FixText.Frame(whole.Next(message)))];
        byte[] garbled = [.. frames[1][..^4], .. "999\u0001noise 8=FI"u8];
        byte[] input = [.. frames[0], .. garbled, .. frames[1..].SelectMany(frame => frame)];
        await whole.SendAsync(input);
        var expected = await whole.ReceiveToEndAsync();
        Assert.Equal(2, expected.Count(reply => reply.Only(35) == "35=b"));

        await StartNewWeekAsync();
        var dripping = await ConnectAsync();
        foreach (var value in input)
        {
            await dripping.SendAsync([value]);

            // A turn of the venue's loop, in which it reads what has come.
            await NumbersAsync();
        }

        Assert.Equal(expected, await dripping.ReceiveToEndAsync());
    }

    [Fact]
    public async Task AClientThatStopsReadingIsDroppedWhileOthersCarryOn()
    {
        Settings = Settings with { Limits = new VenueLimits { MaxBacklogBytes = 256 * 1024 } };
        var deaf = await QuotingAsync(CallEntry);
        var other = await LogOnAsync("MM2");
        for (var sent = 0; await OfSessionAsync(session => session.IsLoggedOn); sent++)
        {
            Assert.True(sent < 2_000, "The venue has queued 60 MB for a client that does not read.");
            try
            {
                await deaf.SendAsync($"35=1|112={new string('x', 30_000)}");
            }
            catch (IOException)
            {
                break;
            }

            Assert.Equal(Accepted(Protocol, 1), await other.AskAsync(Quote(PutEntry)));
        }

        Assert.Equal(("x", "20@24.25 x 20@25.75"), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Fact]
    public async Task NoSessionCanSeeOrCancelAnothersQuotes()
    {
        var owner = await QuotingAsync(CallEntry);
        var other = await LogOnAsync("MM2");
        string[] attempts = Protocol == Protocol.ILink2
            ? [$"{ILinkCancel}|298=100|295=1|55=IA|302=S1"]
            : [$"35=a|117=Q1|55={Call}", "35=a|55=[N/A]", "35=Z|117=Q1|298=2|295=1|55=IA|167=OPT"];
        var cancel = Protocol == Protocol.ILink2 ? ILinkCancel : "35=Z|117=Q1";
        foreach (var attempt in attempts.Concat("134".Select(type => $"{cancel}|298={type}|295=1|55=IA|107={Call}")))
        {
            Assert.All(await other.ExchangeAsync(attempt), reply => Assert.DoesNotMatch("299=E1|9772=[1-9]", reply));
        }

        await other.AskAsync(Quote($"299=E1|107={Call}|134=0|135=0"));
        await HouseTradesAsync(Call, Side.Sell, 24, 1);
        Assert.Empty(await other.DrainAsync());
        await other.SendAsync(FixText.Frame(other.Next($"{cancel}|298=4|295=1|55=IA").With("49=MM2", "49=MM1")));

        Assert.Equal(["35=3|373=9", "35=5"], (await other.ReceiveToEndAsync()).Select(reply => reply.Only(35, 373)));
        Assert.Equal("9@24 x 10@26", await BookAsync(Call));
        Assert.Equal("35=8", Assert.Single(await owner.DrainAsync()).Only(35));
    }
}

public sealed class ILink2BadInputTests() : BadInputTests(Protocol.ILink2, maxEntries: 15);

public sealed class PlainBadInputTests() : BadInputTests(Protocol.Fix42, maxEntries: 1000);
