using QuoteCert.Certification.Api;
using Spectre.Console;

namespace QuoteCert.Cli.Terminal;

/// <summary>The questions before and after a run, for a person at a terminal.</summary>
internal static class Questionnaire
{
    public static async Task<Interview> InterviewAsync(CancellationToken cancellation)
    {
        try
        {
            var products = await ChooseAsync("Which products will you quote?", Interview.AllProducts, required: true);
            var protections = await ChooseAsync("Which protections will you use?", Interview.AllProtections);
            var levels = await ChooseAsync("At which levels do you cancel?", Interview.AllCancelLevels);
            var menu = new SelectionPrompt<string>().Title("How are quotes entered?");
            var entry = await menu.AddChoices(Interview.AllOrderEntries).ShowAsync(AnsiConsole.Console, cancellation);
            Recall(menu.Title, $"{entry}\n");
            return new() { Products = products, Protections = protections, CancelLevels = levels, OrderEntry = entry };
        }
        catch (OperationCanceledException)
        {
            // A menu that Ctrl-C has cut short leaves the cursor hidden, at the end of its last line.
            AnsiConsole.Cursor.Show();
            Screen.Line();
            throw;
        }

        async Task<List<string>> ChooseAsync(string question, IEnumerable<string> answers, bool required = false)
        {
            var chosen = await new MultiSelectionPrompt<string>().Title(question).Required(required).AddChoices(answers)
                .ShowAsync(AnsiConsole.Console, cancellation);
            Recall(question, chosen.Count == 0 ? "none" : string.Join(", ", chosen));
            return chosen;
        }
    }

    public static async Task<PostCertification> PostCertificationAsync(CancellationToken cancellation)
    {
        Screen.Line("\nEvery mandatory test is complete. For the report:");
        return new PostCertification(
            await Guide.AskAsync("  Company:", cancellation),
            await Guide.AskAsync("  System name:", cancellation),
            await Guide.AskAsync("  Version:", cancellation),
            await Guide.AskAsync("  Remarks, if any:", cancellation, required: false));
    }

    /// <summary>A menu erases itself, and its answer with it.</summary>
    private static void Recall(string? question, string answer) =>
        Screen.Write(($"{question} ", Screen.Quiet), ($"{answer}\n", null));
}
