using System.Diagnostics;

namespace QuoteCert.Cli.Hosting;

/// <summary>
/// The command runs in a process group of its own, beside a watchdog that waits on a pipe from us. However we end,
/// kill -9 included, the pipe closes, and the watchdog sends the group SIGTERM and then SIGKILL.
/// </summary>
internal sealed class UnixProcessGroup : IProcessGroup
{
    private const string Watchdog = """
        exec 3<&0 </dev/null
        (read -r _ <&3; trap '' TERM; kill -TERM -$$; sleep 2; kill -KILL -$$) >/dev/null 2>&1 &
        exec /bin/sh -c "$1" 3<&-
        """;

    // With job control on, bash gives a background job its own group. Bash itself stays in ours, where a terminal's
    // signals would end it and so pass for the command's exit.
    private const string WithJobControl = """
        set -m
        "$@" &
        set +m
        trap '' INT QUIT HUP TERM
        wait $! 2>/dev/null
        """;

    /// <param name="setsid">The path of that program. macOS has none.</param>
    public UnixProcessGroup(string command, IReadOnlyDictionary<string, string> environment, string? setsid)
    {
        string[] watched = ["/bin/sh", "-c", Watchdog, "quotecert", command];
        var start = setsid is not null
            ? new ProcessStartInfo(setsid, watched)
            : new ProcessStartInfo(
                File.Exists("/bin/bash") ? "/bin/bash" : "/bin/sh", ["-c", WithJobControl, "quotecert", .. watched]);
        Process = Process.Start(start.Piped(environment))!;
    }

    public static string? Setsid => Array.Find(["/usr/bin/setsid", "/bin/setsid"], File.Exists);

    public Process Process { get; }

    public void AskToStop() => Process.StandardInput.Close();

    /// <summary>Reaches the children that have left the group. The watchdog ends the rest.</summary>
    public void Kill() => Process.Kill(entireProcessTree: true);
}
