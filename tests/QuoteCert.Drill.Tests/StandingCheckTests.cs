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
    public async Task AMessageIsJudgedWhateverTestIsRunning(string message, int times, string outline)
    {
        var manner = new Manner { Also = (past, _) => past.Messages > 1 && times-- > 0 ? message : null };

        var drill = await Lockstep.DrillAsync(manner, Lockstep.Request with { Tests = ["operator-cancel"] });

        Assert.Equal(outline, drill.Outline());
    }
}
