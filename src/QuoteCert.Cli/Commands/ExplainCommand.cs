using System.CommandLine;
using System.Text.Json;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Cli.Terminal;
using QuoteCert.Inspection.Explaining;

namespace QuoteCert.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    private static readonly Argument<string[]> Files = new("FILE")
    {
        Description = "Logs or pastes: FIX messages, or iLink 3 frames as hex. The default is standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<Protocol?> Dialect = new("--protocol")
    {
        Description = "The dialect of the FIX messages. The default is told from each one's CompIDs and tags.",
        HelpName = "ilink2|ilink3|fix42",
        CustomParser = result => CommonOptions.Parse(result, Protocols.Parse, "one of ilink2, ilink3, fix42"),
    };

    private static readonly Option<string> Session = new("--session")
    {
        Description = "Judge every client message as this session's. The default is the one that it names.",
        HelpName = "NAME",
    };

    private static readonly Option<bool> WireOnly = new("--wire-only")
    {
        Description = "Do not judge sessions, instruments or prices: for messages that were meant for another market.",
    };

    private static readonly Option<bool> FaultsOnly = new("--faults-only")
    {
        Description = "Show only the messages that have a fault.",
    };

    private static readonly Option<bool> Json = new("--json") { Description = "Write a JSON array, for scripts." };

    public ExplainCommand()
        : base("explain", "Decode messages, and say what the venue would reject and why.")
    {
        Add(Files);
        foreach (var option in (Option[])[VenueOptions.Config, Dialect, Session, WireOnly, FaultsOnly, Json])
        {
            Add(option);
        }

        SetAction(Run);
    }

    private static int Run(ParseResult parsed)
    {
        var explainer = new Explainer(VenueOptions.Load(parsed), new ExplainOptions
        {
            Protocol = parsed.GetValue(Dialect),
            Session = parsed.GetValue(Session),
            WireOnly = parsed.GetValue(WireOnly),
        });
        var (json, faultsOnly) = (parsed.GetValue(Json), parsed.GetValue(FaultsOnly));
        var (found, faulty, shown) = (0L, 0L, 0L);
        using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 64 * 1024);
        var files = parsed.GetValue(Files) is [_, ..] given ? given : ["-"];
        foreach (var message in files.SelectMany(file => Read(explainer, file)))
        {
            found++;
            faulty += message.Faults.Count > 0 ? 1 : 0;
            if (faultsOnly && message.Faults.Count == 0)
            {
                continue;
            }

            output.Write(json
                ? $"{(shown++ == 0 ? '[' : ',')}{JsonSerializer.Serialize(message, ApiJson.Options)}\n"
                : Printable.Of(ExplanationText.Of(message)));
            output.Flush();
        }

        var summary = $"{found:N0} {(found == 1 ? "message" : "messages")}, {faulty:N0} faulty.\n";
        output.Write(json ? (shown == 0 ? "[]\n" : "]\n") : found > 0 ? summary : "");
        return faulty > 0 ? ExitCode.Failed
            : found > 0 ? ExitCode.Passed
            : throw new UserException($"No message was found. {Explainer.Wanted}");
    }

    private static IEnumerable<Explanation> Read(Explainer explainer, string path)
    {
        if (path != "-")
        {
            return path.Contains("8=FIX", StringComparison.Ordinal) && !File.Exists(path)
                ? explainer.Explain(path)
                : explainer.ExplainFile(path);
        }

        if (!Console.IsInputRedirected)
        {
            Screen.Notice($"Paste messages. {(OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D")} ends the input.");
        }

        return explainer.Explain(Console.OpenStandardInput());
    }
}
