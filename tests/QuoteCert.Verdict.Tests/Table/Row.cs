using QuoteCert.ReferenceClient.Faults;
using QuoteCert.Verdict.Tests.Rig;

namespace QuoteCert.Verdict.Tests.Table;

/// <summary>A scenario, and the verdict that it must get.</summary>
/// <param name="Client">What sets its client apart, such as <c>habit/slow</c> or <c>fault/size-100</c>.</param>
internal sealed record Row(string Client, Scenario Scenario)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>The rows of one case differ only in protocol and delay.</summary>
    public string Case => $"{(IsDrill ? "drill" : "suite")}/{Client}";

    public string Name => $"{Case}/{Scenario.Protocol.Id()}/{Scenario.DelayMs}ms";

    private bool IsDrill => Scenario.Mode == Modes.Streaming;

    /// <summary>What is wrong with the verdict. Null if it is right.</summary>
    public string? Check(Outcome outcome) =>
        Scenario.Fault is not { } fault ? CheckPassed(outcome)
        : IsDrill ? CheckFinding(outcome, fault)
        : CheckTest(outcome.Tests.Single(test => test.Id == fault.Test), fault);

    private static string? CheckFinding(Outcome outcome, Fault fault)
    {
        var found = outcome.Findings.Where(found => found.Id == fault.Finding).ToList();
        var (cause, status) = (Diagnoses.Of(fault), $"{outcome.Report["status"]}");
        return found is [] ? $"There was no finding {fault.Finding}."
            : !VerdictTable.MayShowInAnyTest(fault) && !found.Exists(each => each.Test == fault.Test)
                ? $"{fault.Finding} was not found in {fault.Test}."
            : !found.Exists(each => each.Text.Contains(cause, AnyCase)) ? $"{fault.Finding} did not say '{cause}'."
            : found[0].IsWarning != fault.IsWarning ? $"{fault.Finding} had the wrong severity."
            : status != (fault.IsWarning ? "complete" : "failed") ? $"The drill was {status}."
            : null;
    }

    private static string? CheckTest(ReportedTest test, Fault fault)
    {
        var (cause, said) = (Diagnoses.Of(fault), fault.IsWarning ? string.Join('\n', test.Warnings) : test.Reason);
        return test.Status != (fault.IsWarning ? "complete" : "failed") ? $"{test.Id} was {test.Status}."
            : !test.Json.Contains(fault.Finding ?? "", AnyCase) ? $"There was no finding {fault.Finding}."
            : !said.Contains(cause, AnyCase) ? $"{test.Id} did not {(fault.IsWarning ? "warn of" : "say")} '{cause}'."
            : null;
    }

    private string? CheckPassed(Outcome outcome)
    {
        var unpassed = outcome.Tests.Where(test => Scenario.Tests?.Contains(test.Id) ?? true)
            .Where(test => test.Status != "complete" && (test.Status == "failed" || !MaySkip(test.Id)))
            .Select(test => test.Id)
            .ToList();
        return unpassed is not [] ? $"These did not pass: {string.Join(", ", unpassed)}."
            : outcome.ClientError is not null ? "The client stopped."
            : IsDrill && $"{outcome.Report["status"]}" != "complete" ? "The drill failed."
            : Scenario.Habits is [] && outcome.Tests.Any(test => test.Warnings is not []) ? "There was a warning."
            : null;
    }

    /// <summary>A drill skips what does not apply, and what a declared absence from the market rules out.</summary>
    private bool MaySkip(string test) => IsDrill && Scenario.Tests is null && (
        Scenario.Allow is not []
        || (test == "partial-fill" && Scenario.Habits.Contains(Habit.OneLot))
        || (test == "silence" && !Scenario.Habits.Contains(Habit.ShortHeartbeat)));
}
