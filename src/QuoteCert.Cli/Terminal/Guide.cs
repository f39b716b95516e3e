using System.Threading.Channels;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;

namespace QuoteCert.Cli.Terminal;

/// <summary>
/// Talks a person through the steps. The console and the API can answer too, so a question is dropped as soon as the
/// run has moved on.
/// </summary>
internal sealed class Guide(Certifier certifier, string runId)
{
    // Reading a terminal cannot be cancelled, so one thread reads it for good and hands the lines on.
    private static readonly Lazy<ChannelReader<string>> Lines = new(ReadLines);

    private string? _test;

    /// <param name="movedOn">Is cancelled once the step is no longer the current one.</param>
    public async Task PresentAsync(CurrentStep step, RunView run, CancellationToken movedOn)
    {
        // A quick client may have ended the test already, and then its verdict has been printed.
        var test = run.Tests.Single(test => test.Id == step.Test);
        if (test.Status != Status.Pending)
        {
            return;
        }

        if (step.Test != _test)
        {
            _test = step.Test;
            Screen.Write(("\n", null), (test.Title, Screen.Strong), ($"  {test.Purpose}\n", Screen.Quiet));
        }

        Screen.Line($"  {step.Number}. {step.Text}");
        if (step.Kind != StepKind.Confirm)
        {
            Screen.Line("     Waiting for your system...", Screen.Quiet);
            return;
        }

        try
        {
            await certifier.AnswerAsync(runId, await AskAsync(step, movedOn));
        }
        catch (ChannelClosedException)
        {
            Screen.Line(
                $"\n     Input has ended. Answer in the console, or with POST /api/runs/{runId}/answer.",
                Screen.Warning);
        }
        catch (Exception e) when (e is OperationCanceledException or ConflictException)
        {
            Screen.Line();
        }
    }

    public static async Task<bool> AskYesOrNoAsync(string question, CancellationToken cancellation)
    {
        while (true)
        {
            switch ((await AskAsync($"{question} [y/n]", cancellation)).ToLowerInvariant())
            {
                case "y" or "yes":
                    return true;
                case "n" or "no":
                    return false;
            }
        }
    }

    public static async Task<string> AskAsync(string question, CancellationToken cancellation, bool required = true)
    {
        string answer;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            Screen.Write(($"{question} ", Screen.Strong));
            answer = (await Lines.Value.ReadAsync(cancellation)).Trim();
            if (Console.IsInputRedirected)
            {
                Screen.Line(answer);
            }
        }
        while (required && answer.Length == 0);
        return answer;
    }

    private static async Task<Answer> AskAsync(CurrentStep step, CancellationToken cancellation)
    {
        if (!await AskYesOrNoAsync("     Processed?", cancellation))
        {
            return new Answer(Processed: false);
        }

        var values = new Dictionary<string, string>();
        foreach (var question in step.Ask ?? [])
        {
            values[question.Name] = await AskAsync($"     {question.Text} (message {question.SeqNum}):", cancellation);
        }

        return new Answer(Processed: true, values);
    }

    private static ChannelReader<string> ReadLines()
    {
        var lines = Channel.CreateBounded<string>(capacity: 1);
        new Thread(() =>
        {
            while (ReadLine() is { } line)
            {
                lines.Writer.WriteAsync(line).AsTask().Wait();
            }

            lines.Writer.Complete();
        })
        { IsBackground = true }.Start();
        return lines.Reader;
    }

    private static string? ReadLine()
    {
        try
        {
            return Console.ReadLine();
        }
        catch (IOException)
        {
            // The terminal has been closed.
            return null;
        }
    }
}
