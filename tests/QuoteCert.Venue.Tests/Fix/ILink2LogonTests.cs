using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.FixPeer;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

public sealed class ILink2LogonTests() : FixRig(Protocol.ILink2)
{
    private const string Reset = $"35=A|108=30|141=Y|{Application}";

    public static TheoryData<string, string> Impostors => new()
    {
        { Headed(PasswordLogon.With("96=demo", "96=demO")), "The password in RawData (96) is wrong" },
        { Headed(PasswordLogon.With("95=4|96=demo", "95=3|96=dem")), "The password in RawData (96) is wrong" },
        { Headed(PasswordLogon.With("95=4|96=demo", "95=5|96=demos")), "The password in RawData (96) is wrong" },
        { Headed(PasswordLogon.With("|95=4|96=demo", "")), "Send a password in 95 and 96, or a signature" },
        { Headed(Reset), "Send a password in 95 and 96, or a signature" },
        { Headed(Signed(0, number: 4).With("108=30", "108=31")), "The signature (1402) is wrong" },
        { Headed(Signed(0, number: 3)), "The signature (1402) is wrong" },
        { Headed(Signed(1, number: 4).With("354=5|355=demo2", "354=4|355=demo")), "The signature (1402) is wrong" },
        { Headed(Signed(0, number: 4).With("355=demo", "355=nope")), "access key IDs" },
        { Headed(Signed(0, number: 4).With("SHA-256", "SHA-1")), "must be CME-1-SHA-256" },
        { Headed(Signed(0, 4, "20240108-14:27:59.000")).With(Time, "20240108-14:27:59.000"), "more than 120 s" },
        { Headed(MassQuote(Protocol.ILink2, PutEntry)), "Non logon message received while not logged on." },
        { Headed("35=4|36=50"), "Non logon message received while not logged on." },
    };

    [Fact]
    public async Task TheReplyEchoesTheLogonAndATestRequestFollows()
    {
        var record = await WatchAsync();
        var peer = await ConnectAsync();
        await peer.SendAsync(PasswordLogon);

        Assert.Equal(
            $"35=A|34=1|369=1|52={Time}|49=CME|50=G|56=MM1001N|57=OP1|143=US,IL|108=30|141=N|{Application}",
            await peer.ReceiveWholeAsync());
        var probe = (await peer.ReceiveAsync()).Only(112);
        await peer.SendAsync("35=0|112=other");
        Assert.Empty(await peer.ExchangeAsync($"35=0|{probe}"));
        Assert.Equal([false, true], record.Events.OfType<KeepAliveReceived>().Select(beat => beat.AnswersProbe));
    }

    [Fact]
    public async Task EitherOfTwoKeysSignsALogonAndNumbersCarryOnMidWeek()
    {
        var record = await WatchAsync();
        var first = await ConnectAsync();
        await first.LogOnAsync(Signed(0, number: 1));
        await first.SendAsync("35=5");
        Assert.Equal(["35=5|789=3"], await first.ReceiveToEndAsync());

        var second = await ReconnectAsync(first);
        Assert.Equal("34=4|369=3", (await second.LogOnAsync(Signed(1, number: 3))).Only(34, 369));
        Assert.Equal(["demo", "demo2"], record.Events.OfType<LoggedOn>().Select(logon => logon.AccessKeyId));
    }

    [Theory]
    [MemberData(nameof(Impostors))]
    public async Task AnImpostorLearnsNothingAndChangesNothing(string attempt, string text)
    {
        var real = await QuotingAsync(CallEntry);
        var record = await WatchAsync();
        await AssertRejectedAsync();
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
        Assert.Empty(await real.DrainAsync());

        await real.HangUpAsync();
        await AssertRejectedAsync();
        Assert.Empty(record.Commands);
        await (await ReconnectAsync(real)).LogOnAsync();

        async Task AssertRejectedAsync()
        {
            var before = await NumbersAsync();
            var impostor = await ConnectAsync();
            await impostor.SendAsync([.. FixText.Frame(attempt), .. FixText.Frame(Headed(Quote(PutEntry)))]);
            var logout = await impostor.ReceiveWholeAsync();

            Assert.Equal("35=5|34=1|369=0|789=1", logout.Only(35, 34, 369, 789));
            Assert.Contains(text, logout);
            Assert.Null(await impostor.ReceiveAsync());
            Assert.Equal(before, await NumbersAsync());
        }
    }

    [Theory]
    [InlineData("34=1", "34=2", "on the first Logon of the week")]
    [InlineData("141=N", "141=Y", "ResetSeqNumFlag (141) is Y on a new connection")]
    [InlineData("49=MM1001N", "49=MM9001N", "Invalid SenderCompID (49) tag. Logout forced.")]
    [InlineData("49=MM1001N", "49=MM1001P", "End it in N or U")]
    [InlineData("56=CME", "56=VENUE", "Send CME.")]
    [InlineData("57=G", "57=X", "TargetSubID (57) is 'X'")]
    [InlineData("50=op1", "50=o p", "SenderSubID (50) is 'o p'")]
    [InlineData("|142=US,IL", "", "SenderLocationID (142) is missing")]
    [InlineData("|1604=1.0", "", "TradingSystemVersion (1604) is missing")]
    [InlineData("108=30", "108=4", "Send from 5 to 60 seconds")]
    [InlineData("108=30", "108=61", "Send from 5 to 60 seconds")]
    [InlineData("95=4", "95=8", "must directly follow RawDataLength (95)")]
    public async Task AFaultyLogonIsToldWhyAndLeavesTheWeekAt1(string part, string replacement, string text)
    {
        var peer = await ConnectAsync();
        await peer.SendAsync(FixText.Frame(peer.Next(PasswordLogon).With(part, replacement)));
        var logout = Assert.Single(await peer.ReceiveToEndAsync());

        Assert.Equal("35=5|789=1", logout.Codes());
        Assert.Contains(text, logout);
        Assert.Equal("34=1", (await (await ConnectAsync()).LogOnAsync()).Only(34));
    }

    [Fact]
    public async Task ALogonThatIsTooLowIsToldTheNumberIn789()
    {
        await (await QuotingAsync(CallEntry)).HangUpAsync();
        var forgetful = await ConnectAsync();
        await forgetful.SendAsync(PasswordLogon);
        var logout = Assert.Single(await forgetful.ReceiveToEndAsync());
        Assert.Equal("35=5|789=4", logout.Codes());
        Assert.EndsWith("from 4, or start a new week at 1 with POST /api/sessions/MM1/reset.", logout.Only(58));

        var peer = await ConnectAsync();
        peer.NextNumber = 4;
        Assert.Equal("369=4", (await peer.LogOnAsync()).Only(369));
    }

    [Fact]
    public async Task ALogonThatIsTooHighIsAcceptedAndTheGapAskedFor()
    {
        await (await LogOnAsync()).HangUpAsync();
        var peer = await ConnectAsync();
        peer.NextNumber = 5;

        Assert.Equal("369=1", (await peer.LogOnAsync()).Only(369));
        Assert.Equal("35=2|7=2|16=0", await peer.ReceiveAsync());
        await peer.SendAsync(FixText.Frame(WithHeader(Protocol, "35=4|43=Y|123=Y|36=5", number: 2)));
        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(Quote(CallEntry)));
    }

    [Fact]
    public async Task AnInSessionLogonResetsBothDirectionsAndKeepsTheQuotes()
    {
        var peer = await QuotingAsync(CallEntry);
        peer.NextNumber = 1;

        Assert.Equal("34=1|369=1|141=Y", (await peer.LogOnAsync(Reset)).Only(34, 369, 141));
        Assert.Equal("35=4|43=Y|36=3|123=Y", await peer.AskAsync("35=2|7=1|16=0"));
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
    }

    [Theory]
    [InlineData(2, Reset, "In session logon message must have 34=1. Logout forced.")]
    [InlineData(1, PasswordLogon, "In session logon message must have 141=Y.")]
    [InlineData(1, $"{Reset}|95=4|96=nope", "Invalid logon. Logout forced.")]
    public async Task AnyOtherInSessionLogonForcesALogout(int number, string logon, string text)
    {
        var peer = await LogOnAsync();
        peer.NextNumber = number;
        await peer.SendAsync(logon);

        Assert.StartsWith($"35=5|58={text}", Assert.Single(await peer.ReceiveToEndAsync()));
    }

    [Theory]
    [InlineData(Protocol.ILink2, "logged on over another connection")]
    [InlineData(Protocol.Fix42, "logged on over iLink 2")]
    public async Task ASecondConnectionIsRejectedAndTheFirstCarriesOn(Protocol other, string text)
    {
        var first = await QuotingAsync(CallEntry);
        var second = await ConnectAsync("MM1", other);
        second.NextNumber = first.NextNumber;
        await second.SendAsync(second.Logon);

        Assert.Contains(text, Assert.Single(await second.ReceiveToEndAsync()));
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
        Assert.Equal(Accepted(Protocol, 1), await first.AskAsync(Quote(PutEntry)));
    }

    [Fact]
    public async Task ANewWeekStartsAt1Again()
    {
        await QuotingAsync(CallEntry);
        await StartNewWeekAsync();

        Assert.Equal("34=1|369=1", (await (await ConnectAsync()).LogOnAsync()).Only(34, 369));
    }

    [Fact]
    public async Task AnUndefinedRoleBecomesPrimaryAndASegmentIsEchoed()
    {
        var peer = await ConnectAsync();
        await peer.SendAsync(FixText.Frame(peer.Next(PasswordLogon).With("MM1001N", "MM1001U").With("57=G", "57=84")));

        Assert.Equal("50=84|56=MM1001P", (await peer.ReceiveWholeAsync()).Only(50, 56));
    }

    [Fact]
    public async Task NoPasswordIsKeptWhetherItWasRightOrWrong()
    {
        var record = await WatchAsync();
        var wrong = await ConnectAsync();
        await wrong.SendAsync(PasswordLogon.With("96=demo", "96=oops"));
        await wrong.ReceiveToEndAsync();
        await LogOnAsync();

        var logons = record.Messages.Where(message => message.Direction == Direction.Inbound);
        Assert.Equal(["96=****", "96=****"], logons.Select(logon => FixText.Unframe(logon.Bytes).Only(96)));
    }

    private static string Headed(string fields) => WithHeader(Protocol.ILink2, fields, number: 4);

    /// <summary>Signs by CME's recipe, without the code under test.</summary>
    private static string Signed(int keyIndex, int number, string time = Time)
    {
        var key = BuiltInMarket.Keys[keyIndex];
        var lines = $"{number}\nMM1001N\nop1\n{time}\nG\n30\nUS,IL\n\nTests\n1.0\nQuoteCert";
        var digest = HMACSHA256.HashData(Base64Url.DecodeFromChars(key.Secret), Encoding.ASCII.GetBytes(lines));
        return $"35=A|108=30|{Application}|354={key.Id.Length}|355={key.Id}"
            + $"|1400=CME-1-SHA-256|1401=43|1402={Base64Url.EncodeToString(digest)}";
    }
}
