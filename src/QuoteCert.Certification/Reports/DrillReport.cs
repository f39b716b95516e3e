using QuoteCert.Certification.Api;
using static QuoteCert.Certification.Reports.Markup;

namespace QuoteCert.Certification.Reports;

/// <summary>A drill's report, in the same three forms as a run's.</summary>
public static class DrillReport
{
    public static string Html(DrillView drill) => HtmlReport.Page(
        "Quoter drill report",
        $"{drill.Session} on {drill.Protocol.Title()}",
        drill.Status,
        Verdict(drill),
        drill.Caveats,
        Facts(drill),
        Markup.Html($"""
            {HtmlReport.Warnings(drill.Warnings)}
            <h2>Timeline</h2>
            {TimelineChart.Draw(drill.Timeline)}
            <table class="summary">
            <thead><tr><th>Event</th><th>Seconds</th><th>Test</th><th>What happened</th></tr></thead>
            <tbody>{drill.Timeline.Events.Select(EventRow)}</tbody>
            </table>
            <h2>Tests</h2>
            <table class="summary">
            <thead><tr><th>Test</th><th>ID</th><th>Reactions</th><th>Findings</th><th>Result</th></tr></thead>
            <tbody>{drill.Tests.Select(test => SummaryRow(test, drill))}</tbody>
            </table>
            <p class="quiet">Reactions are timed at the venue. Times are UTC. Credentials are masked.</p>
            {drill.Tests.Select(Section)}
            """));

    public static string Json(DrillView drill) => Report.Indent(drill with { Disclaimer = Report.Disclaimer });

    public static string JUnit(DrillView drill) => JUnitReport.Write(
        $"quotecert.drill.{drill.Protocol.Id()}",
        drill.CreatedAt,
        [("drill", drill.Id), ("session", drill.Session), ("seed", drill.Seed)],
        drill.Tests);

    /// <summary>
    /// The timeline as an SVG element, with all its text encoded, in the colours of the page around it.
    /// </summary>
    public static string Chart(DrillView drill) => TimelineChart.Draw(drill.Timeline).ToString();

    /// <summary>Writes all three, and returns the path of the page.</summary>
    public static string Save(DrillView drill, string folder) =>
        Report.Save(folder, Html(drill), Json(drill), JUnit(drill));

    /// <summary>The outcome in a sentence. It never hides a warning, or a test that could not be run.</summary>
    public static string Verdict(DrillView drill)
    {
        int Count(Status status) => drill.Tests.Count(test => test.Status == status);
        var (passed, failed, notRun) = (Count(Status.Complete), Count(Status.Failed), Count(Status.NotTested));
        var outcome = drill.Status == Status.Pending ? "The drill is running."
            : failed > 0 ? $"{failed} of {Counted(passed + failed, "test")} failed."
            : $"{Counted(passed, "test")} passed.";
        return outcome
            + (drill.Warnings.Count > 0 ? $" {Counted(drill.Warnings.Count, "warning")}." : "")
            + (notRun > 0 && drill.Status != Status.Pending ? $" {notRun} could not be run." : "");

        static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
    }

    /// <summary>A test's measurements in a few words.</summary>
    public static string Reactions(DrillView drill, TestView test) => string.Join(
        ", ",
        from measured in drill.Measurements
        where measured.Test == test.Id
        select $"{measured.Name.ToString().ToLowerInvariant()} {measured.Milliseconds:#,0.#} ms");

    private static (string, string?)[] Facts(DrillView drill) =>
    [
        ("Session", $"{drill.Session} on {drill.Protocol.Title()}"),
        ("Started", $"{drill.CreatedAt:u}"),
        ("Drill", $"{drill.Id}, seed {drill.Seed}"),
        ("Timeout and grace", $"{drill.TimeoutSeconds} s, {drill.GraceMs} ms"),
        ("Allowed", string.Join(", ", drill.Allow)),
        ("Warnings that fail", string.Join(", ", drill.FailOn)),
    ];

    private static Markup EventRow(TimelineEvent happened, int index) => Markup.Html($"""
        <tr><td>{index + 1}</td><td>{happened.AtMs / 1000.0:0.00}</td><td><code>{happened.Test}</code></td>
        <td>{(happened.Finding is null ? Empty : Markup.Html($"<b>{happened.Finding}.</b> "))}{happened.Text}</td></tr>
        """);

    private static Markup SummaryRow(TestView test, DrillView drill)
    {
        var findings = drill.Findings.Where(finding => finding.Test == test.Id)
            .Select(finding => finding.Count == 1 ? finding.Id : $"{finding.Id} \u00D7 {finding.Count:N0}");
        return Markup.Html($"""
            <tr><td><a href="#{test.Id}">{test.Title}</a></td><td><code>{test.Id}</code></td>
            <td>{Reactions(drill, test)}</td><td>{string.Join(", ", findings)}</td>
            <td>{HtmlReport.Badge(test.Status)}</td></tr>
            """);
    }

    private static Markup Section(TestView test) => Markup.Html($"""
        <section id="{test.Id}">
        <h2>{test.Title} {HtmlReport.Badge(test.Status)}</h2>
        <p class="quiet">{test.Purpose} {(test.Status == Status.NotTested ? test.Reason : null)}</p>
        {HtmlReport.Attempt(test)}
        </section>
        """);
}
