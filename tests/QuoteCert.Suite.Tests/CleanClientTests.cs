using QuoteCert.Certification;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.Suite.Tests;

public sealed class CleanClientTests
{
    public static TheoryData<Protocol, PartyDetails> Modes => new()
    {
        { Protocol.ILink2, default },
        { Protocol.Fix42, default },
        { Protocol.ILink3, PartyDetails.Registered },
        { Protocol.ILink3, PartyDetails.OnDemand },
    };

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task PassesEveryTestWithoutAWarning(Protocol protocol, PartyDetails parties)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);

        var tests = await rig.CertifyAsync(
            rig.Options with { PartyDetails = parties }, [.. Certifier.TestsOf(protocol)]);

        Assert.All(tests, SuiteRig.AssertComplete);
        Assert.Empty(tests.SelectMany(test => test.Warnings));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task PassesThemInReverseOrder(Protocol protocol, PartyDetails parties)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);

        var tests = await rig.CertifyAsync(
            rig.Options with { PartyDetails = parties }, [.. Certifier.TestsOf(protocol).Reverse()]);

        Assert.All(tests, SuiteRig.AssertComplete);
    }

    /// <summary>The console's button does this: each client finds the numbers that the last one left.</summary>
    [Theory]
    [MemberData(nameof(Modes))]
    public async Task PassesEachTestAsANewcomerToAUsedSession(Protocol protocol, PartyDetails parties)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);

        foreach (var test in Certifier.TestsOf(protocol))
        {
            SuiteRig.AssertComplete((await rig.CertifyAsync(rig.Options with { PartyDetails = parties }, test))[0]);
        }
    }
}
