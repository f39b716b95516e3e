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
        Description = "Logs, captures or archives of them, with FIX, iLink 3 or MDP. The default is standard input.",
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
            Notify = Screen.Notice,
        });
        var (json, faultsOnly) = (parsed.GetValue(Json), parsed.GetValue(FaultsOnly));
        var (found, faulty, incomplete, shown) = (0L, 0L, 0L, 0L);
        using var piped = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 64 * 1024);
        var output = Console.IsOutputRedirected ? piped : Console.Out;
        var files = parsed.GetValue(Files) is [_, ..] given ? given : ["-"];
        try
        {
            foreach (var message in files.SelectMany(file => Read(explainer, file)))
            {
                found++;
                faulty += message.Faults.Count > 0 ? 1 : 0;
                incomplete += message.Incomplete is true ? 1 : 0;
                if (!faultsOnly || message.Faults.Count > 0)
                {
                    output.Write(json
                        ? $"{(shown++ == 0 ? '[' : ',')}{JsonSerializer.Serialize(message, ApiJson.Options)}\n"
                        : Printable.Of(ExplanationText.Of(message)));
                    output.Flush();
                }
            }
        }
        catch (UserException) when (shown > 0)
        {
            // What came before the damage is still JSON.
            output.Write("]\n");
            throw;
        }

        var summary = $"{found:N0} {(found == 1 ? "message" : "messages")}, {faulty:N0} faulty"
            + (incomplete > 0 ? $", {incomplete:N0} not captured whole.\n" : ".\n");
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
                : Expand(path).SelectMany(explainer.ExplainFile);
        }

        if (!Console.IsInputRedirected)
        {
            Screen.Notice($"Paste messages. {(OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D")} ends the input.");
        }

        return explainer.Explain(Console.OpenStandardInput());
    }

    /// <summary>Shells on Windows leave * and ? to the program. They may stand in a folder's name too.</summary>
    private static List<string> Expand(string pattern)
    {
        if (!pattern.AsSpan().ContainsAny('*', '?') || Path.Exists(pattern))
        {
            return [pattern];
        }

        var root = Path.GetPathRoot(pattern) ?? "";
        IEnumerable<string> paths = [root];
        foreach (var part in pattern[root.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar))
        {
            paths = paths.SelectMany(folder => Matches(folder, part).Select(name => Path.Combine(folder, name)));
        }

        return paths.Where(File.Exists).ToList() is [_, ..] files
            ? files
            : throw new UserException($"No file matches '{pattern}'. Check the path.");
    }

    private static IEnumerable<string> Matches(string folder, string name) =>
        !name.AsSpan().ContainsAny('*', '?') ? [name]
        : new DirectoryInfo(Path.Combine(folder, ".")) is { Exists: true } parent
            ? parent.EnumerateFileSystemInfos(name, new EnumerationOptions()).Select(entry => entry.Name).Order()
        : [];
}
