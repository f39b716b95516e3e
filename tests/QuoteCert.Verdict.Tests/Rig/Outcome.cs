using System.Text.Json.Nodes;

namespace QuoteCert.Verdict.Tests.Rig;

/// <param name="Status">As in report.json: complete, failed and so on.</param>
/// <param name="Json">All that the report says of the test.</param>
internal sealed record ReportedTest(string Id, string Status, string Reason, string[] Warnings, string Json)
{
    /// <summary>The status of each step.</summary>
    public string[] Steps { get; init; } = [];
}

internal sealed record ReportedFinding(string Id, bool IsWarning, string Test, string Text);

/// <summary>How a scenario ended, read from its report.json as a user's script would read it.</summary>
/// <param name="Save">Saves the whole report in a folder, and returns the path of its page.</param>
/// <param name="ClientError">What stopped the client, if it did not end well.</param>
/// <param name="Duration">In virtual time.</param>
internal sealed record Outcome(JsonNode Report, Func<string, string> Save, Exception? ClientError, TimeSpan Duration)
{
    public IReadOnlyList<ReportedTest> Tests { get; } =
    [
        .. from test in Items(Report["tests"])
           select new ReportedTest(
               $"{test["id"]}",
               $"{test["status"]}",
               $"{test["reason"]}",
               [.. Items(test["warnings"]).Select(warning => $"{warning}")],
               test.ToJsonString())
           {
               Steps = [.. Items(test["steps"]).Select(step => $"{step["status"]}")],
           },
    ];

    /// <summary>The text of each step and question that an adapter was given.</summary>
    public IReadOnlyList<string> Prompts { get; init; } = [];

    public IReadOnlyList<ReportedFinding> Findings { get; } =
    [
        .. from found in Items(Report["findings"])
           select new ReportedFinding(
               $"{found["id"]}", $"{found["severity"]}" == "warning", $"{found["test"]}", $"{found["text"]}"),
    ];

    /// <summary>All that was not a plain pass.</summary>
    public override string ToString() => string.Join('\n', (string[])
    [
        .. Tests.Where(test => test.Reason != "").Select(test => $"  {test.Id}: {test.Status}. {test.Reason}"),
        .. Tests.SelectMany(test => test.Warnings.Select(warning => $"  {test.Id}: warning. {warning}")),
        .. Findings.Select(found => $"  {found.Test}: finding {found.Id}"),
        .. ClientError is null ? (string[])[] : [$"  The client stopped: {ClientError}"],
    ]);

    private static IEnumerable<JsonNode> Items(JsonNode? list) => list?.AsArray().OfType<JsonNode>() ?? [];
}
