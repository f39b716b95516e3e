using System.Diagnostics;

namespace QuoteCert.Cli.Hosting;

/// <summary>How a command that the user typed is started.</summary>
internal static class Shell
{
    /// <remarks>With /s, cmd takes off the outer quotes and leaves the user's own as they were typed.</remarks>
    public static ProcessStartInfo For(string command) => OperatingSystem.IsWindows()
        ? new ProcessStartInfo(Path.Combine(Environment.SystemDirectory, "cmd.exe"), $"/d /s /c \"{command}\"")
        : new ProcessStartInfo("/bin/sh", ["-c", command]);

    public static ProcessStartInfo Piped(this ProcessStartInfo start, IReadOnlyDictionary<string, string> environment)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return start;
    }
}
