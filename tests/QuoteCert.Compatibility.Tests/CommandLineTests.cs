using System.Text.Json.Nodes;

namespace QuoteCert.Compatibility.Tests;

public sealed class CommandLineTests : ReleaseTests
{
    public static TheoryData<string, string> Reports => ReleasesWith("passed", "failed", "drill");

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task EveryCommandKeepsItsOptionsArgumentsAndDefaults(string release)
    {
        foreach (var file in Directory.GetFiles(new Release(release)["help"]))
        {
            var command = Path.GetFileNameWithoutExtension(file);
            var released = HelpText.Promises(File.ReadAllText(file)).ToList();

            var (exitCode, help) =
                await CliProcess.RunAsync(Folder.Path, command == "quotecert" ? ["--help"] : [command, "--help"]);

            Assert.Equal(0, exitCode);
            Assert.Contains("--help is a switch", released);
            AssertNothingLost(released.Except(HelpText.Promises(help)).Select(promise => $"{command}: {promise}"));
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task EveryFaultIsStillListed(string release)
    {
        foreach (var (command, faults) in new Release(release).Json("faults.json").AsObject())
        {
            var (exitCode, output) = await CliProcess.RunAsync(Folder.Path, command.Split(' '));

            Assert.Equal(0, exitCode);
            var listed = output.Split('\n').Select(line => line.Split(' ')[0]);
            AssertNothingLost(Strings(faults).Except(listed).Select(fault => $"{command}: {fault}"));
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task ExitCodesAreTheSame(string release)
    {
        new Release(release).CopyInitFiles(Folder);
        foreach (var (_, released) in new Release(release).Json("exit-codes.json").AsObject())
        {
            await AssertSameExitCodeAsync(released!);
        }
    }

    [Theory]
    [MemberData(nameof(Reports))]
    public async Task ARunAmongTheReleasedInitFilesGivesTheSameVerdictAndReportFields(string release, string run)
    {
        new Release(release).CopyInitFiles(Folder);
        var released = new Release(release).Json("reports.json")[run]!;

        await AssertSameExitCodeAsync(released);

        AssertNothingLost(Strings(released["files"]).Where(file => !File.Exists(Folder[$"{run}/{file}"])));
        var report = JsonNode.Parse(File.ReadAllText(Folder[$"{run}/report.json"]))!;
        AssertNothingLost(JsonLosses.OfFields(released["report"]!, report));
        string[] varying =
        [
            "id", "createdAt", "startedAt", "endedAt", "reason", "warnings", "steps", "measurements", "events",
            "timeline",
        ];
        AssertNothingLost(JsonLosses.OfValues(run, released["report"], report, varying));
    }

    private static IEnumerable<string> Strings(JsonNode? list) => list!.AsArray().Select(item => (string)item!);

    private async Task AssertSameExitCodeAsync(JsonNode released)
    {
        var arguments =
            Strings(released["arguments"]).Select(word => word.Replace("QUOTECERT", CliProcess.ShellCommand));
        var (exitCode, output) = await CliProcess.RunAsync(Folder.Path, arguments);
        Assert.True(
            exitCode == (int)released["exitCode"]!,
            $"'{string.Join(' ', arguments)}' gave {released["exitCode"]}, and gives {exitCode}:\n{output}");
    }
}
