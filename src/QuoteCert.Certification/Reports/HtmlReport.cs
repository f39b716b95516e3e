using QuoteCert.Certification.Api;
using QuoteCert.Journal.Messages;
using static QuoteCert.Certification.Reports.Markup;

namespace QuoteCert.Certification.Reports;

/// <summary>The form that people read and print. What failed is open; the rest opens on a click.</summary>
internal static class HtmlReport
{
    private static readonly string Style = ReadStyle();

    public static string Write(RunView run) => Page(
        "Mass Quote certification report",
        $"{run.Session} on {run.Protocol.Title()}",
        Overall(run),
        Report.Verdict(run),
        run.Caveats,
        Facts(run),
        Html($"""
            {Warnings(run.Warnings)}
            <h2>Tests</h2>
            <table class="summary">
            <thead><tr><th>Test</th><th>ID</th><th>Required</th><th>Attempts</th><th>Result</th></tr></thead>
            <tbody>{run.Tests.Select(SummaryRow)}</tbody>
            </table>
            <p class="quiet">A step is <b>observed</b> on the wire, or <b>attested</b> by a Yes. <b>Values matched</b>
            means that the answers agree with the messages, not that the system's books took them in.
            Times are UTC. Credentials are masked.</p>
            {run.Tests.Where(test => test.Attempt > 0).Select(Section)}
            """));

    /// <param name="facts">Those with no value are left out.</param>
    public static string Page(
        string heading,
        string subject,
        Status status,
        string verdict,
        IEnumerable<string> caveats,
        IEnumerable<(string Name, string? Value)> facts,
        Markup body) => Html($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>QuoteCert report: {subject}</title>
        <style>{Trusted(Style)}</style>
        </head>
        <body><main>
        <h1>{heading}</h1>
        <p class="quiet">{Report.Disclaimer}</p>
        <p class="verdict {Tone(status)}">{Mark(status)} {verdict}</p>
        {caveats.Select(caveat => Html($"<p class=\"caveat\">{caveat}</p>"))}
        <dl>{facts.Where(fact => !string.IsNullOrEmpty(fact.Value))
            .Select(fact => Html($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"))}</dl>
        {body}
        </main></body>
        </html>
        """).ToString();

    /// <summary>A step's status or, once it is complete, the grounds for that.</summary>
    public static string Standing(StepView step) =>
        step is { Status: Status.Complete, Basis: { } basis } ? Report.Words(basis) : Label(step.Status);

    private static Status Overall(RunView run) =>
        run.Tests.Any(test => test.Status == Status.Failed) ? Status.Failed
        : run.MandatoryComplete ? Status.Complete
        : Status.Pending;

    private static IEnumerable<(string Name, string? Value)> Facts(RunView run)
    {
        var (system, interview) = (run.PostCertification, run.Interview);
        return
        [
            ("Company", system?.Company),
            ("System", system is null ? null : $"{system.SystemName} {system.Version}"),
            ("Session", $"{run.Session} on {run.Protocol.Title()}"),
            ("Started", $"{run.CreatedAt:u}"),
            ("Closed", $"{run.ClosedAt:u}"),
            ("Run", run.Id),
            ("Seed", $"{run.Seed}"),
            ("Evidence", run.Evidence ? "values asked" : "Yes or No only"),
            ("Products", List(interview.Products)),
            ("Protections", List(interview.Protections)),
            ("Cancel levels", List(interview.CancelLevels)),
            ("Order entry", interview.OrderEntry),
            ("Remarks", system?.Remarks),
        ];

        static string List(IReadOnlyList<string> answers) => answers.Count == 0 ? "none" : string.Join(", ", answers);
    }

    public static Markup Warnings(IReadOnlyList<string> warnings) => warnings.Count == 0
        ? Empty
        : Html($"<h2>Warnings</h2><ul>{warnings.Select(warning => Html($"<li>{warning}</li>"))}</ul>");

    private static Markup SummaryRow(TestView test) => Html($"""
        <tr><td>{(test.Attempt > 0 ? Html($"<a href=\"#{test.Id}\">{test.Title}</a>") : Html($"{test.Title}"))}</td>
        <td><code>{test.Id}</code></td><td>{(test.Mandatory ? "mandatory" : "optional")}</td><td>{test.Attempt}</td>
        <td>{Badge(test.Status)}</td></tr>
        """);

    private static Markup Section(TestView test) => Html($"""
        <section id="{test.Id}">
        <h2>{test.Title} {Badge(test.Status)}</h2>
        <p class="quiet">{test.Purpose}<br>
        Contract {test.Contract?.Description}, attempt {test.Attempt}, {test.StartedAt:u}.</p>
        {Attempt(test)}
        {test.EarlierAttempts.Reverse().Select(earlier => Html($"""
            <details><summary>Attempt {earlier.Attempt}, {earlier.StartedAt:u}: {Label(earlier.Status)}</summary>
            {Attempt(earlier)}</details>
            """))}
        </section>
        """);

    public static Markup Attempt(AttemptView attempt) => Html($"""
        {(attempt.Interrupted ? Html($"<pre class=\"finding\">{attempt.Reason}</pre>") : Empty)}
        <ol class="steps">{attempt.Steps.Select(Step)}</ol>
        """);

    private static Markup Step(StepView step) => Html($"""
        <li><span class="number">{step.Number}</span><span class="quiet">{step.Actor}</span>
        <div>{step.Text}{step.Notes.Select(note => Html($" <b>{note}</b>"))}
        {Answers(step.Answers)}{Finding(step.Finding)}{Messages(step)}</div>
        {Badge(step.Status, Standing(step))}</li>
        """);

    private static Markup Answers(IReadOnlyDictionary<string, string>? answers) => answers is null
        ? Empty
        : Html($"<p class=\"quiet\">Answered:{answers.Select(a => Html($" <code>{a.Key}={a.Value}</code>"))}</p>");

    private static Markup Finding(Finding? finding) => finding is null ? Empty : Html($"""
        <table class="finding"><caption>{finding.Subject}</caption>
        <tr><th>Expected</th><td>{finding.Expected}</td></tr><tr><th>Actual</th><td>{finding.Actual}</td></tr>
        <tr><th>To do</th><td>{finding.Remedy}</td></tr></table>
        """);

    private static Markup Messages(StepView step) => Html($"""
        {step.Messages.Select(Message)}
        {(step.MessagesOmitted > 0
            ? Html($"<p class=\"quiet\">{step.MessagesOmitted:N0} more are left out.</p>")
            : Empty)}
        """);

    private static Markup Message(MessageView message)
    {
        var way = message.Direction switch
        {
            Direction.Inbound => "from client",
            Direction.Outbound => "to client",
            _ => "not delivered",
        };
        return Html($"""
            <details class="message"{Trusted(message.Offending ? " open" : "")}><summary>{message.Time:HH:mm:ss.fff}
            <span class="way">{way}</span>
            <b>{message.Name}</b> ({message.Type}){(message.Sequence is { } n ? $" #{n}" : "")}</summary>
            <table>{Fields(message.Fields, depth: 0)}</table><pre>{message.Raw}</pre></details>
            """);
    }

    private static IEnumerable<Markup> Fields(IEnumerable<FieldView> fields, int depth) =>
        fields.Select((field, index) => Html(
            $"<tr{RowClass(field, opensEntry: depth > 0 && index == 0)}><td>{field.Tag:#}"
            + $"<td>{new string('\u2003', 2 * depth)}{field.Name}<td>{field.Value}"
            + $"<td>{field.Meaning}{(field.Offending ? " \u25C0 at fault" : "")}"
            + $"{field.Entries?.SelectMany(entry => Fields(entry, depth + 1))}"));

    private static Markup RowClass(FieldView field, bool opensEntry) =>
        Trusted(field.Offending ? " class=\"offending\"" : opensEntry ? " class=\"entry\"" : "");

    public static Markup Badge(Status status, string? text = null) =>
        Html($"<span class=\"badge {Tone(status)}\">{Mark(status)} {text ?? Label(status)}</span>");

    private static string Label(Status status) => status == Status.NotTested ? "not tested" : Tone(status);

    private static string Tone(Status status) => status.ToString().ToLowerInvariant();

    private static char Mark(Status status) => status switch
    {
        Status.Complete => '\u2713',
        Status.Failed => '\u2717',
        Status.Pending => '\u25D0',
        _ => '\u25CB',
    };

    private static string ReadStyle()
    {
        using var resource = typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")
            ?? throw new InvalidOperationException("report.css is not embedded.");
        return new StreamReader(resource).ReadToEnd();
    }
}
