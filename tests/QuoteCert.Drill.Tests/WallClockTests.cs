using QuoteCert.Certification.Api;

namespace QuoteCert.Drill.Tests;

public sealed class WallClockTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task SettingItDoesNotMoveAStepsDeadline(int hours)
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        var run = await rig.StartTestAsync("modify");

        rig.WallClock.Offset = TimeSpan.FromHours(hours);
        for (var steps = 0; steps < 19; steps++)
        {
            await rig.StepAsync();
        }

        Assert.Equal(Status.Pending, (await rig.ResultAsync(run, "modify")).Status);
        await rig.StepAsync();
        var test = await rig.ResultAsync(run, "modify");
        Assert.Contains("nothing in 2 s", test.Reason);
        Assert.Equal(TimeSpan.FromSeconds(2), test.Duration());
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task SettingItChangesNothingThatADrillMeasures(int hours)
    {
        var request = Lockstep.Request with { Tests = ["close"] };
        var undisturbed = await Lockstep.DrillAsync(new Manner(), request);
        await using var rig = await Lockstep.StartAsync(new Manner());
        var id = (await rig.Drills.StartDrillAsync(request)).Id;
        await rig.RunAsync(id, until: drill => drill.Timeline.Events.Count > 0);

        rig.WallClock.Offset = TimeSpan.FromHours(hours);
        var drill = await rig.RunAsync(id);

        Assert.Equal("Complete:", drill.Outline());
        Assert.Equal(undisturbed.Measurements, drill.Measurements);
        Assert.Equal(undisturbed.Timeline.DurationMs, drill.Timeline.DurationMs);
    }
}
