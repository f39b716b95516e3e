using System.Text.RegularExpressions;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.Verdict.Tests.Rig;

namespace QuoteCert.Verdict.Tests.Table;

/// <summary>A scenario, and the verdict that it must get.</summary>
/// <param name="Client">What sets its client apart, such as <c>habit/slow</c> or <c>fault/size-100</c>.</param>
internal sealed partial record Row(string Client, Scenario Scenario)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>The rows of one case differ only in protocol and delay.</summary>
    public string Case => $"{(IsDrill ? "drill" : "suite")}/{Client}";

    public string Name => $"{Case}/{Scenario.Protocol.Id()}/{Scenario.DelayMs}ms";

    private bool IsDrill => Scenario.Mode == Modes.Streaming;

    /// <summary>What is wrong with the verdict. Null if it is right.</summary>
    public string? Check(Outcome outcome) =>
        CheckVerdict(outcome) ?? (IsDrill || Scenario.Protocol != Protocol.ILink3 ? null : CheckWording(outcome));

    /// <summary>A user of iLink 3 is spoken to in its templates and field names.</summary>
    private static string? CheckWording(Outcome outcome) =>
        outcome.Prompts.Concat(outcome.Tests.SelectMany(test => test.Warnings.Append(test.Reason)))
            .FirstOrDefault(FixWording().IsMatch) is { } text
            ? $"This is worded for FIX: {text}"
            : null;

    [GeneratedRegex(
        @"\b\d+=|=[YN]\b|Resend Request|Test Request|TestReqID|Logo(n|ut)\b|[Hh]eartbeat|Sequence Reset|gap fill|"
        + "PossDup|Mass Quote|Quote Cancel|Acknowledgment|MsgSeqNum|(Begin|End)SeqNo|SecurityDesc|MsgType")]
    private static partial Regex FixWording();

    private string? CheckVerdict(Outcome outcome) =>
        Scenario.Fault is not { } fault ? CheckPassed(outcome)
        : IsDrill ? CheckFinding(outcome, fault)
        : CheckTest(outcome.Tests.Single(test => test.Id == fault.Test), fault) ?? CheckNextTest(outcome);

    private string? CheckFinding(Outcome outcome, Fault fault)
    {
        var found = outcome.Findings.Where(found => found.Id == fault.Finding).ToList();
        var (cause, status) = (Diagnoses.Of(fault, Scenario.Protocol), $"{outcome.Report["status"]}");
        return found is [] ? $"There was no finding {fault.Finding}."
            : !VerdictTable.MayShowInAnyTest(fault) && !found.Exists(each => each.Test == fault.Test)
                ? $"{fault.Finding} was not found in {fault.Test}."
            : !found.Exists(each => each.Text.Contains(cause, AnyCase)) ? $"{fault.Finding} did not say '{cause}'."
            : found[0].IsWarning != fault.IsWarning ? $"{fault.Finding} had the wrong severity."
            : status != (fault.IsWarning ? "complete" : "failed") ? $"The drill was {status}."
            : null;
    }

    private string? CheckTest(ReportedTest test, Fault fault)
    {
        var (cause, step) = (Diagnoses.Of(fault, Scenario.Protocol), Diagnoses.StepOf(fault, Scenario.Protocol));
        var said = fault.IsWarning ? string.Join('\n', test.Warnings) : test.Reason;
        var steps = test.Steps.Select((_, i) => i + 1 < step ? "complete" : i + 1 == step ? "failed" : "notTested");
        return test.Status != (fault.IsWarning ? "complete" : "failed") ? $"{test.Id} was {test.Status}."
            : !test.Json.Contains(fault.Finding ?? "", AnyCase) ? $"There was no finding {fault.Finding}."
            : !said.Contains(cause, AnyCase) ? $"{test.Id} did not {(fault.IsWarning ? "warn of" : "say")} '{cause}'."
            : step is not null && !steps.SequenceEqual(test.Steps) ? $"{test.Id} did not fail at step {step}."
            : said.Contains("got nothing", AnyCase) && !said.Contains("--timeout", AnyCase) ? "It named no --timeout."
            : null;
    }

    private string? CheckNextTest(Outcome outcome) =>
        Scenario.Tests is [_, var next] && outcome.Tests.Single(test => test.Id == next).Status != "complete"
            ? $"{next}, which came next, did not pass."
            : null;

    private string? CheckPassed(Outcome outcome)
    {
        var unpassed = outcome.Tests.Where(test => Scenario.Tests?.Contains(test.Id) ?? true)
            .Where(test => test.Status != "complete" && (test.Status == "failed" || !MaySkip(test.Id)))
            .Select(test => test.Id)
            .ToList();
        return unpassed is not [] ? $"These did not pass: {string.Join(", ", unpassed)}."
            : outcome.ClientError is not null ? "The client stopped."
            : IsDrill && $"{outcome.Report["status"]}" != "complete" ? "The drill failed."
            : Scenario is { Habits: [], NewClientForEachTest: false }
                && outcome.Tests.Any(test => test.Warnings is not []) ? "There was a warning."
            : null;
    }

    /// <summary>A drill skips what does not apply, and what a declared absence from the market rules out.</summary>
    private bool MaySkip(string test) => IsDrill && Scenario.Tests is null && (
        Scenario.Allow is not []
        || (test == "partial-fill" && Scenario.Habits.Contains(Habit.OneLot))
        || (test == "silence" && !Scenario.Habits.Contains(Habit.ShortHeartbeat)));
}
