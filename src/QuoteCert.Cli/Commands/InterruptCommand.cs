using System.CommandLine;
using System.Runtime.Versioning;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;

namespace QuoteCert.Cli.Commands;

/// <summary>Not for users: <see cref="WindowsProcessGroup"/> runs it, since a process has only one console.</summary>
[SupportedOSPlatform("windows")]
internal sealed class InterruptCommand : Command
{
    private static readonly Argument<int> ProcessId = new("PID");

    public InterruptCommand()
        : base(WindowsProcessGroup.InterruptCommand, "Press Ctrl-C in the console of a process.")
    {
        Hidden = true;
        Add(ProcessId);
        SetAction(parsed =>
            WindowsProcessGroup.PressCtrlC(parsed.GetValue(ProcessId)) ? ExitCode.Passed : ExitCode.Failed);
    }
}
