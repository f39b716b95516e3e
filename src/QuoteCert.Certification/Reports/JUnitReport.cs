using System.Globalization;
using System.Xml.Linq;
using QuoteCert.Certification.Api;

namespace QuoteCert.Certification.Reports;

/// <summary>The form that CI servers read: a case for each test, with those not run as skipped.</summary>
internal static class JUnitReport
{
    public static string Write(RunView run) => Write(
        $"quotecert.{run.Protocol.Id()}",
        run.CreatedAt,
        [("run", run.Id), ("session", run.Session), ("seed", run.Seed)],
        run.Tests);

    public static string Write(
        string name, DateTimeOffset started, (string Name, object Value)[] properties, IReadOnlyList<TestView> tests)
    {
        var suite = new XElement(
            "testsuite",
            new XAttribute("name", name),
            Totals(tests),
            new XAttribute("skipped", tests.Count(test => test.Status is Status.NotTested or Status.Pending)),
            new XAttribute("timestamp", started.UtcDateTime.ToString("s", CultureInfo.InvariantCulture)),
            new XElement(
                "properties",
                properties.Select(property => Property(property.Name, property.Value)),
                Caveats.Of(tests).Select(caveat => Property("caveat", caveat)),
                Property("disclaimer", Report.Disclaimer)),
            tests.Select(test => Case(test, name)));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", Totals(tests), suite)}\n";
    }

    private static XAttribute[] Totals(IReadOnlyList<TestView> tests) =>
    [
        new("tests", tests.Count),
        new("failures", tests.Count(test => test is { Status: Status.Failed, Interrupted: false })),
        new("errors", tests.Count(test => test is { Status: Status.Failed, Interrupted: true })),
        Time(tests.Sum(Seconds)),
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
            _ => new XElement("skipped", new XAttribute("message", Printable.Of(test.Reason ?? NotTested(test)))),
        },
        test.Attempt == 0 ? null : new XElement("system-out", Printable.Of(string.Join('\n', Story(test)))));

    private static string NotTested(TestView test) => $"Not tested ({(test.Mandatory ? "mandatory" : "optional")})";

    private static IEnumerable<string> FailureDetail(TestView test) =>
    [
        test.Reason ?? "",
        .. test.Steps.SelectMany(step => step.Messages)
            .Where(message => message.Offending).Select(message => message.Raw),
    ];

    private static IEnumerable<string> Story(TestView test) =>
    [
        .. test.Steps.Select(step =>
            $"{step.Number}. [{HtmlReport.Standing(step)}] {string.Join(' ', [step.Text, .. step.Notes])}"),
        .. test.Warnings.Select(warning => $"Warning: {warning}"),
    ];

    private static double Seconds(TestView test) => test.Duration()?.TotalSeconds ?? 0;

    private static XAttribute Time(double seconds) =>
        new("time", seconds.ToString("0.000", CultureInfo.InvariantCulture));

    private static XElement Property(string name, object value) =>
        new("property", new XAttribute("name", name), new XAttribute("value", Printable.Of($"{value}")));
}
