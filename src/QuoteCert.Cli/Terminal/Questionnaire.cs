using QuoteCert.Certification;
using Spectre.Console;

namespace QuoteCert.Cli;

/// <summary>The questions before and after a run, for a person at a terminal.</summary>
internal static class Questionnaire
{
    public static async Task<Interview> InterviewAsync(CancellationToken cancellation) => new()
    {
        Products = await ChooseAsync(
            "Which products will you quote?", Interview.AllProducts, required: true, cancellation),
        Protections = await ChooseAsync(
            "Which protections will you use?", Interview.AllProtections, required: false, cancellation),
        CancelLevels = await ChooseAsync(
            "At which levels do you cancel?", Interview.AllCancelLevels, required: false, cancellation),
        OrderEntry = await new SelectionPrompt<string>()
            .Title("How are quotes entered?")
            .AddChoices(Interview.AllOrderEntries)
            .ShowAsync(AnsiConsole.Console, cancellation),
    };

    public static async Task<PostCertification> PostCertificationAsync(CancellationToken cancellation)
    {
        Screen.Line("\nEvery mandatory test is complete. For the report:");
        return new PostCertification(
            await Guide.AskAsync("  Company:", cancellation),
            await Guide.AskAsync("  System name:", cancellation),
            await Guide.AskAsync("  Version:", cancellation),
            await Guide.AskAsync("  Remarks, if any:", cancellation, required: false));
    }

    private static Task<List<string>> ChooseAsync(
        string question,
        IEnumerable<string> answers,
        bool required,
        CancellationToken cancellation) =>
        new MultiSelectionPrompt<string>().Title(question).Required(required).AddChoices(answers)
            .ShowAsync(AnsiConsole.Console, cancellation);
}
