using QuoteCert.Certification.State;

namespace QuoteCert.Verdict.Tests.State;

public sealed class RunningComparisonTests
{
    /// <summary>In order: v is a value at the venue, s one in a reading, and s- a reading that leaves it out.</summary>
    [Theory]
    [InlineData(5, "", null)]
    [InlineData(5, "s5", null)]
    [InlineData(5, "s4", "4 5")]
    [InlineData(5, "s-", "0 5")]
    [InlineData(null, "s4", "4 0")]
    [InlineData(5, "s4 s5 s4", null)]
    [InlineData(5, "s6 v6 v7", null)]
    [InlineData(5, "v6 v7 s6", null)]
    [InlineData(5, "s3 v6 s4 v7", "4 7")]
    [InlineData(null, "s4 s-", null)]
    [InlineData(null, "s- s4", null)]
    [InlineData(null, "s- v4", null)]
    public void AFigureAgreesIfBothSidesEverShowedTheSameValue(int? atStart, string steps, string? difference)
    {
        var comparison = new RunningComparison<string>(Figures(atStart));
        foreach (var step in steps.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var value = step[1] == '-' ? (int?)null : step[1] - '0';
            if (step[0] == 'v')
            {
                comparison.VenueHas("bid", value!.Value);
            }
            else
            {
                comparison.SystemHas(Figures(value));
            }
        }

        Assert.Equal(
            difference, comparison.Differences.Select(each => $"{each.System} {each.Venue}").SingleOrDefault());
    }

    private static Dictionary<string, long> Figures(int? bid) => bid is { } size ? new() { ["bid"] = size } : [];
}
