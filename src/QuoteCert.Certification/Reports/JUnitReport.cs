using System.Globalization;
using System.Xml.Linq;
using QuoteCert.Venue;

namespace QuoteCert.Certification;

/// <summary>The form that CI servers read: a case for each test, with those not run as skipped.</summary>
internal static class JUnitReport
{
    public static string Write(RunView run)
    {
        var name = $"quotecert.{run.Protocol.Id()}";
        var suite = new XElement(
            "testsuite",
            new XAttribute("name", name),
            Totals(run),
            new XAttribute("skipped", run.Tests.Count(test => test.Status is Status.NotTested or Status.Pending)),
            new XAttribute("timestamp", run.CreatedAt.UtcDateTime.ToString("s", CultureInfo.InvariantCulture)),
            new XElement(
                "properties",
                Property("run", run.Id),
                Property("session", run.Session),
                Property("seed", run.Seed),
                Property("disclaimer", Report.Disclaimer)),
            run.Tests.Select(test => Case(test, name)));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", Totals(run), suite)}\n";
    }

    private static XAttribute[] Totals(RunView run) =>
    [
        new("tests", run.Tests.Count),
        new("failures", run.Tests.Count(test => test is { Status: Status.Failed, Interrupted: false })),
        new("errors", run.Tests.Count(test => test is { Status: Status.Failed, Interrupted: true })),
        Time(run.Tests.Sum(Seconds)),
    ];

    private static XElement Case(TestView test, string suite) => new(
        "testcase",
        new XAttribute("name", test.Id),
        new XAttribute("classname", suite),
        Time(Seconds(test)),
        test.Status switch
        {
            Status.Complete => null,
            Status.Failed => new XElement(
                test.Interrupted ? "error" : "failure",
                new XAttribute("message", Printable.Of(test.Reason ?? "")),
                Printable.Of(string.Join('\n', FailureDetail(test)))),
            _ => new XElement("skipped", new XAttribute("message", $"Not tested ({(test.Mandatory ? "mandatory" : "optional")})")),
        },
        test.Attempt == 0 ? null : new XElement("system-out", Printable.Of(string.Join('\n', Story(test)))));

    private static IEnumerable<string> FailureDetail(TestView test) =>
    [
        test.Reason ?? "",
        .. test.Steps.SelectMany(step => step.Messages).Where(message => message.Offending).Select(message => message.Raw),
    ];

    private static IEnumerable<string> Story(TestView test) =>
    [
        .. test.Steps.Select(step => $"{step.Number}. [{HtmlReport.Standing(step)}] {string.Join(' ', [step.Text, .. step.Notes])}"),
        .. test.Warnings.Select(warning => $"Warning: {warning}"),
    ];

    private static double Seconds(TestView test) => (test.EndedAt - test.StartedAt)?.TotalSeconds ?? 0;

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("0.000", CultureInfo.InvariantCulture));

    private static XElement Property(string name, object value) =>
        new("property", new XAttribute("name", name), new XAttribute("value", value));
}
