using System.CommandLine;
using QuoteCert.Cli.Terminal;
using QuoteCert.Inspection.Captures;
using QuoteCert.Journal.Reading;
using QuoteCert.Journal.Recovery;

namespace QuoteCert.Cli.Commands;

internal sealed class ReplayCommand : Command
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "A folder that --data was given." };

    private static readonly Option<string> Pcap = new("--pcap")
    {
        Description = "Also write the traffic to this file for Wireshark, with credentials masked.",
        HelpName = "FILE",
    };

    public ReplayCommand()
        : base("replay", "Run a journal through a fresh engine, and confirm that it gives the same output.")
    {
        Add(Folder);
        Add(Pcap);
        SetAction((parsed, interrupt) => Task.Run(() => Run(parsed, interrupt), interrupt));
    }

    private static int Run(ParseResult parsed, CancellationToken interrupt)
    {
        var folder = parsed.GetRequiredValue(Folder);
        using var journal = new JournalReplay(folder);
        var result = journal.Run(interrupt);
        foreach (var notice in result.Notices)
        {
            Screen.Notice(notice);
        }

        if (parsed.GetValue(Pcap) is { } path)
        {
            Screen.Line($"Wrote {Export(journal, folder, path, interrupt):N0} messages to {Path.GetFullPath(path)}.");
        }

        if (result.Difference is { } difference)
        {
            Show(difference);
            return ExitCode.Failed;
        }

        Screen.Write(
            ("Same output", Screen.Good),
            ($" for all {result.Commands:N0} commands. The journal holds {result.Messages:N0} messages.\n", null));
        return ExitCode.Passed;
    }

    private static long Export(JournalReplay journal, string folder, string path, CancellationToken interrupt)
    {
        try
        {
            // A path on another drive has no relative form, and comes back whole.
            var relative = Path.GetRelativePath(folder, path);
            var isInFolder = !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
            if (isInFolder && File.Exists(path) && !path.EndsWith(".pcap", StringComparison.OrdinalIgnoreCase))
            {
                throw new UserException($"'{path}' is part of the data folder. Give --pcap another path.");
            }

            using var file = File.Create(path, bufferSize: 1 << 16);
            return journal.ExportPcap(file, interrupt);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException($"'{path}' cannot be written: {e.Message} Give --pcap another path.", e);
        }
    }

    private static void Show(ReplayDifference difference)
    {
        const int LinesBefore = 3, LinesAfter = 10;
        var (recorded, replayed) = (difference.Recorded, difference.Replayed);
        var same = recorded.Zip(replayed).TakeWhile(pair => pair.First == pair.Second).Count();
        Screen.Write(
            ("Different output", Screen.Bad),
            ($" at command {difference.Number:N0}, of {difference.Time.ToDateTimeOffset():O}:\n", null),
            ($"{difference.Command}\n\n", Screen.Strong));
        Rows("both", recorded.Take(same).TakeLast(LinesBefore));
        Rows("recorded", recorded.Skip(same).Take(LinesAfter).DefaultIfEmpty("nothing more"));
        Rows("replayed", replayed.Skip(same).Take(LinesAfter).DefaultIfEmpty("nothing more"));
    }

    private static void Rows(string label, IEnumerable<string> events)
    {
        foreach (var line in events)
        {
            Screen.Write(($"  {label,-10}", Screen.Quiet), ($"{line}\n", null));
        }
    }
}
