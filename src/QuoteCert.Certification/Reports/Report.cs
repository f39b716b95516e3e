using System.Text.Json;
using QuoteCert.Certification.Api;

namespace QuoteCert.Certification.Reports;

/// <summary>The three forms of a run's report.</summary>
public static class Report
{
    public const string Disclaimer =
        "This is a rehearsal. QuoteCert is not affiliated with CME Group, and grants no certification.";

    private static readonly string[] Files = ["report.html", "report.json", "junit.xml"];
    private static readonly JsonSerializerOptions Indented = new(ApiJson.Options) { WriteIndented = true };

    /// <summary>One page with no script and no outside resource.</summary>
    public static string Html(RunView run) => HtmlReport.Write(run);

    public static string JUnit(RunView run) => JUnitReport.Write(run);

    public static string Json(RunView run) => Indent(run with { Disclaimer = Disclaimer });

    /// <summary>
    /// Makes the folder, so that a bad path is found before a run rather than after it. The last run's report goes, so
    /// that it cannot pass for that of a run which is killed.
    /// </summary>
    public static void Prepare(string folder) => InFolder(folder, () =>
    {
        Directory.CreateDirectory(folder);
        File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        Array.ForEach(Files, name => BusyFile.Retry(() => File.Delete(Path.Combine(folder, name))));
    });

    /// <summary>Writes all three, and returns the path of the page.</summary>
    public static string Save(RunView run, string folder) => Save(folder, Html(run), Json(run), JUnit(run));

    internal static string Indent<T>(T view) => JsonSerializer.Serialize(view, Indented);

    internal static string Save(string folder, string html, string json, string junit)
    {
        InFolder(folder, () =>
        {
            Directory.CreateDirectory(folder);
            foreach (var (name, text) in Files.Zip([html, json, junit]))
            {
                WholeFile.Write(Path.Combine(folder, name), text, overwrite: true);
            }
        });
        return Path.GetFullPath(Path.Combine(folder, Files[0]));
    }

    /// <summary>The outcome in a sentence. It never calls a run with untested mandatory tests a pass.</summary>
    public static string Verdict(RunView run)
    {
        var tried = run.Tests.Count(test => test.Status is Status.Complete or Status.Failed);
        var failed = run.Tests.Count(test => test.Status == Status.Failed);
        var untested = run.Tests.Count(test => test is { Mandatory: true, Status: Status.NotTested or Status.Pending });
        var outcome = tried == 0 ? "No test has been run."
            : failed > 0 ? $"{failed} of {Tests(tried)} failed."
            : $"{Tests(tried)} passed.";
        return run.MandatoryComplete ? $"{outcome} Every mandatory test is complete."
            : untested > 0 ? $"{outcome} Mandatory tests still to run: {untested}."
            : outcome;

        static string Tests(int count) => count == 1 ? "1 test" : $"{count} tests";
    }

    /// <summary>JSON keeps the name <c>proved</c>, which claims more than matching values can show.</summary>
    public static string Words(Basis basis) =>
        basis == Basis.Proved ? "values matched" : basis.ToString().ToLowerInvariant();

    private static void InFolder(string folder, Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException(
                $"The report cannot be written to '{folder}': {e.Message.TrimEnd('.')}. Give --report another folder.",
                e);
        }
    }
}
