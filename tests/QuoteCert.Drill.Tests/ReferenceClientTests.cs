using Microsoft.Extensions.Time.Testing;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.Certification.Reports;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;
using QuoteCert.Web;
using QuoteCert.Web.Settings;

namespace QuoteCert.Drill.Tests;

/// <summary>The streaming client against real drills. They mostly wait, so they run side by side.</summary>
public sealed class ReferenceClientTests
{
    private const double PatientSeconds = 60;

    // Only for a client that will never do what is waited for. What it does do must fit too.
    private const double BriefSeconds = 6;

    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(10);

    [Fact]
    public async Task CleanClientPassesEveryTestWithNoFinding()
    {
        var drills = await Task.WhenAll(
            DrillAsync(Protocol.ILink2),
            DrillAsync(Protocol.ILink3),
            DrillAsync(Protocol.ILink3, partyDetails: PartyDetails.OnDemand),
            DrillAsync(Protocol.Fix42));
        Assert.All(drills, drill =>
        {
            Assert.True(DrillReport.Verdict(drill) == "11 tests passed.", DrillReport.JUnit(drill));
            Assert.Equal(Enum.GetValues<Reaction>(), drill.Measurements.Select(m => m.Name).Distinct().Order());
        });
    }

    [Fact]
    public async Task EachFaultRaisesItsFinding()
    {
        var cases = StreamFaults.All.SelectMany(fault => fault.Protocols.Select(id => (Fault: fault, Protocol: id)));
        var options = new ParallelOptions { MaxDegreeOfParallelism = 24 };
        await Parallel.ForEachAsync(cases, options, async (row, _) =>
        {
            var drill = await DrillAsync(Protocols.Parse(row.Protocol)!.Value, row.Fault);
            var found =
                drill.Findings.FirstOrDefault(found => (found.Id, found.Test) == (row.Fault.Name, row.Fault.Test));
            Assert.True(found is not null, $"{row.Fault.Name} on {row.Protocol} gave {drill.Outline()}");
            Assert.Equal(found.Severity == Severity.Failure ? Status.Failed : Status.Complete, drill.Status);
        });
    }

    [Fact]
    public void EveryFindingHasAFault() => Assert.Equal(
        DrillRunner.Findings.Select(finding => finding.Id).Order(),
        StreamFaults.All.Select(fault => fault.Name).Order());

    private static async Task<DrillView> DrillAsync(
        Protocol protocol, Fault? fault = null, PartyDetails partyDetails = default)
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var venue = VenueHost.Start(
            BuiltInMarket.Create() with { Ports = PortSettings.Auto }, AllGateways.Create, clock);
        await using var certifier = await Certifier.StartAsync(venue);
        await using var web = await WebServer.StartAsync(venue, certifier, new WebOptions());
        var isAnOmission = fault?.Name.Split('-') is ["no" or "stays" or "gap", ..];
        var drill = await web.Drills.StartDrillAsync(new DrillRequest("MM1", protocol)
        {
            Tests = fault is null ? null : fault.Test == "habits" ? ["partial-fill", "full-fill"] : [fault.Test],
            ConnectSeconds = fault?.Test == "stream" ? BriefSeconds : PatientSeconds,
            TimeoutSeconds = isAnOmission ? BriefSeconds : PatientSeconds,
        });

        using var over = new CancellationTokenSource();
        var options = ClientOptions.FromEnvironment(web.ClientEnvironment(drill));
        options = options with { Fault = fault?.Name, PartyDetails = partyDetails, Clock = clock };
        var client = Task.Run(() => Quoter.StreamAsync(options, over.Token));
        var ending = web.Drills.WaitAsync(drill.Id);
        await KeepTimeAsync(venue, clock, until: Task.WhenAny(ending, client));
        await over.CancelAsync();
        await client;
        return await ending;
    }

    /// <summary>
    /// The clock starts at the client's first message, and each step takes a turn of the thread pool and of the venue.
    /// So whatever holds those up holds time up too, and a busy machine never looks like a slow client.
    /// </summary>
    private static async Task KeepTimeAsync(VenueHost venue, FakeTimeProvider clock, Task until)
    {
        while (!until.IsCompleted)
        {
            await Task.Delay(Step);
            if (await venue.InvokeAsync(exchange => venue.Participants[0].Counters.MessagesIn > 0))
            {
                clock.Advance(Step);
            }
        }
    }
}
