using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuoteCert.Compatibility.Tests;

public sealed class ApiTests : ReleaseTests
{
    [Theory]
    [MemberData(nameof(Releases))]
    public async Task TheOpenApiDocumentAndTheReadyFileHaveLostNothing(string release)
    {
        await using var venue = await RunningVenue.StartAsync(Folder, "--feeds", "auto");

        var document = await venue.GetAsync("/openapi/v1.json");

        AssertNothingLost(OpenApiLosses.Between(new Release(release).Json("openapi.json"), document));
        AssertNothingLost(JsonLosses.OfFields(new Release(release).Json("ready.json"), venue.Ready));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task EveryTestIsStillOfferedAndNoOtherHasBecomeMandatory(string release)
    {
        await using var venue = await RunningVenue.StartAsync(Folder, "--feeds", "off");

        foreach (var (protocol, released) in new Release(release).Json("tests.json").AsObject())
        {
            var tests = (await venue.NewRunAsync(protocol))["tests"];

            AssertNothingLost(JsonLosses.OfValues(protocol, released, tests, []));
            Assert.Equal(Mandatory(released), Mandatory(tests));
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task EveryTestOfADrillIsStillOffered(string release)
    {
        var help = File.ReadAllText(new Release(release)["help/drill.txt"]);
        var tests = help.Split("The default is all: ")[1].Split('.')[0].Split(", ");
        await using var venue = await RunningVenue.StartAsync(Folder, "--feeds", "off");

        var drill = await venue.PostAsync(
            "/api/drills", JsonSerializer.Serialize(new { session = "MM1", protocol = "ilink2", tests }));

        AssertNothingLost(tests.Except(drill["tests"]!.AsArray().Select(test => (string)test!["id"]!)));
    }

    private static IEnumerable<string> Mandatory(JsonNode? tests) =>
        tests!.AsArray().Where(test => (bool)test!["mandatory"]!).Select(test => (string)test!["id"]!);
}
