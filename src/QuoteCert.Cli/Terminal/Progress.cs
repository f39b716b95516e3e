using System.Globalization;
using QuoteCert.Certification.Api;

namespace QuoteCert.Cli.Terminal;

/// <summary>Prints a line for each of the chosen tests as it ends.</summary>
internal sealed class Progress(IReadOnlyList<string> tests, RunView before)
{
    private readonly Dictionary<string, int> _shown = before.Tests.ToDictionary(test => test.Id, test => test.Attempt);
    private readonly int _width = tests.Max(test => test.Length);
    private int _count;

    public void Show(RunView run)
    {
        foreach (var test in tests.Select(id => run.Tests.Single(test => test.Id == id)))
        {
            if (test.Status is Status.Complete or Status.Failed && test.Attempt > _shown[test.Id])
            {
                _shown[test.Id] = test.Attempt;
                Show(test);
            }
        }
    }

    private void Show(TestView test)
    {
        var seconds = test.Duration()?.TotalSeconds;
        var need = test.Mandatory ? "mandatory" : "optional";
        var passed = test.Status == Status.Complete;
        Screen.Write(
            ($"{++_count,3}/{tests.Count}  ", Screen.Quiet),
            passed ? ("pass", Screen.Good) : ("FAIL", Screen.Bad),
            ($"  {test.Id.PadRight(_width)}", null),
            (string.Create(CultureInfo.InvariantCulture, $"  {need,-9}  {seconds:0.00} s"), Screen.Quiet),
            ("\n", null));
        foreach (var line in test.Reason?.Split('\n') ?? [])
        {
            Screen.Line($"              {line}");
        }
    }
}
