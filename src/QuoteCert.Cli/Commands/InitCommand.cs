using System.CommandLine;
using QuoteCert.Cli.Terminal;
using QuoteCert.Configuration;
using QuoteCert.Configuration.Reading;
using QuoteCert.Gateways.Fix;

namespace QuoteCert.Cli.Commands;

internal sealed class InitCommand : Command
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "Where to write them. A file that is already there is kept.",
        DefaultValueFactory = _ => ".",
    };

    public InitCommand()
        : base("init", "Write a configuration, instruments, an interview and QuickFIX files to start from.")
    {
        Add(Folder);
        SetAction(Run);
    }

    private static int Run(ParseResult parsed)
    {
        var folder = UserPath.WithHome(parsed.GetRequiredValue(Folder));
        var kept = 0;
        try
        {
            Directory.CreateDirectory(folder);
            foreach (var file in StarterFiles.Create(FixProtocol.DictionaryOf))
            {
                var written = TryWrite(Path.Combine(folder, file.Name), file.Text);
                kept += written ? 0 : 1;
                Screen.Write(
                    (written ? "Wrote " : "Kept  ", written ? Screen.Good : Screen.Warning),
                    ($"{file.Name,-21}", Screen.Strong),
                    ($"{(written ? file.Purpose : "it already exists")}\n", Screen.Quiet));
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException($"'{folder}' cannot be written to: {e.Message} Name another folder.", e);
        }

        if (kept > 0)
        {
            Screen.Line("\nNothing is ever overwritten. For a fresh copy of a file, move it away and run this again.");
        }

        Screen.Line($"\nNext, in {Path.GetFullPath(folder)}:");
        Screen.Line("  quotecert certify --config quotecert.yaml --interview interview.yaml");
        return ExitCode.Passed;
    }

    private static bool TryWrite(string path, string text)
    {
        if (Path.Exists(path))
        {
            return false;
        }

        WholeFile.Write(path, text, overwrite: false);
        return true;
    }
}
