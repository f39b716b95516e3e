using System.Text.Json.Nodes;

namespace QuoteCert.Cli.Tests;

internal static class Reports
{
    /// <summary>The tests of the report.json that a command left in its default folder, by ID.</summary>
    public static Dictionary<string, JsonNode> TestsIn(TempFolder folder) =>
        JsonNode.Parse(File.ReadAllText(folder["quotecert-report/report.json"]))!["tests"]!.AsArray()
            .ToDictionary(test => (string)test!["id"]!, test => test!);

    public static string[] WithStatus(this Dictionary<string, JsonNode> tests, string status) =>
        [.. tests.Keys.Where(id => (string?)tests[id]["status"] == status)];
}
