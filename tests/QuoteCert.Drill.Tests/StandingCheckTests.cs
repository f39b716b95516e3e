using QuoteCert.Certification.Api;
using QuoteCert.Venue.Tests.Fix;

namespace QuoteCert.Drill.Tests;

/// <summary>Mistakes that the reference client cannot make, sent by hand in the middle of a sound stream.</summary>
public sealed class StandingCheckTests
{
    private const string Quote = "35=i|117=x|9771=A|1028=N|204=1|9702=1|296=1|302=1|295=1|299=x";

    [Theory]
    [InlineData($"{Quote}|107=NO SUCH|132=1|134=1|133=2|135=1", 1, "Complete: refused-quote in habits")]
    [InlineData("35=3|45=1|58=No thanks", 1, "Failed: rejects-message in stream")]
    [InlineData("35=2|7=2|16=2", 5, "Complete:")]
    [InlineData("35=2|7=2|16=2", 6, "Failed: resend-storm in stream")]
    [InlineData($"35=2|43=Y|122={FixPeer.Time}|7=2|16=2", 6, "Complete:")]
    [InlineData($"35=2|43=Y|122={FixPeer.Time}|7=2|16=2", 13, "Failed: resend-storm in stream")]
    public async Task AMessageIsJudgedWhateverTestIsRunning(string message, int times, string outline) =>
        Assert.Equal(outline, (await SendAsync(message, times)).Outline());

    [Theory]
    [InlineData("132=1.01|134=1|133=2|135=1", 132)]
    [InlineData("132=1|134=1|133=2.01|135=1", 133)]
    public async Task APriceThatIsOffTickIsPointedAt(string sides, int tag)
    {
        var drill = await SendAsync($"{Quote}|107={{option}}|{sides}");

        var finding = Assert.Single(drill.Tests[^1].Steps).Finding;
        Assert.Equal((tag, 1), (finding?.Tag, finding?.Entry));
        Assert.Equal("Failed: off-tick in habits", drill.Outline());
    }

    [Fact]
    public async Task ALogonThatIsRejectedIsGivenAsTheCause()
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        var id = (await rig.Drills.StartDrillAsync(Lockstep.Request with { ConnectSeconds = 1 })).Id;
        var peer = await rig.ConnectAsync();
        await peer.SendAsync(FixPeer.PasswordLogon.Replace("96=demo", "96=nope"));
        await peer.ReceiveToEndAsync();

        Assert.Contains("that was rejected", Assert.Single((await rig.RunAsync(id)).Findings).Text);
    }

    [Fact]
    public async Task ALogonWithNoQuotesIsToldApartFromQuotesThatNeverRest()
    {
        var request = Lockstep.Request with { ConnectSeconds = 1, TimeoutSeconds = 2 };
        var silent = await Lockstep.DrillAsync(new() { StopsAfter = 0 }, request);
        var crossed = await Lockstep.DrillAsync(new() { HalfSpreadTicks = -1 }, request);

        Assert.Contains(silent.Findings, found => found.Text.Contains("but no Mass Quote (35=i) in 2 s"));
        Assert.Contains(crossed.Findings, found => found.Text.Contains("but no quote that rested in 2 s"));
    }

    /// <summary>Sends the message after each of so many refreshes. It may name an option that is not quoted.</summary>
    private static Task<DrillView> SendAsync(string message, int times = 1) => Lockstep.DrillAsync(
        new()
        {
            Also = (past, options) => past.Messages > 1 && times-- > 0
                ? message.Replace("{option}", $"{options[0].Group.Instruments[0]}")
                : null,
        },
        Lockstep.Request with { Tests = ["operator-cancel"] });
}
