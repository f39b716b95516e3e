using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace QuoteCert.Cli.Hosting;

/// <summary>
/// The command runs in a hidden console of its own, where Ctrl-C reaches all of it and nothing else, and in a job
/// object, which Windows ends when our handle to it closes.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsProcessGroup : IProcessGroup
{
    public const string InterruptCommand = "interrupt";

    private const int CtrlC = 0;
    private const int ExtendedLimitInformation = 9;
    private const uint KillOnJobClose = 0x2000;

    private static readonly TimeSpan LongestInterrupt = TimeSpan.FromSeconds(20);

    private readonly SafeFileHandle _job = CreateJobObjectW(0, 0);

    public WindowsProcessGroup(string command, IReadOnlyDictionary<string, string> environment)
    {
        // The shell first waits for a line from us, so that it starts nothing before it is in the job.
        var start = Shell.For($"set /p QUOTECERT_STARTED=& {command}").Piped(environment);
        start.CreateNoWindow = true;
        Process = Process.Start(start)!;

        // Should Windows deny us a job, Kill still ends the tree of processes.
        var limits = new JobLimits { Flags = KillOnJobClose };
        _ = SetInformationJobObject(_job, ExtendedLimitInformation, ref limits, Marshal.SizeOf(limits))
            && AssignProcessToJobObject(_job, Process.SafeHandle);
        try
        {
            using var input = Process.StandardInput;
            input.WriteLine(1);
        }
        catch (IOException)
        {
            // The shell could not parse the command, and has already said so and exited.
        }
    }

    public Process Process { get; }

    /// <summary>Leaves this process's console for another's, for good.</summary>
    public static bool PressCtrlC(int process) => FreeConsole() && AttachConsole(process)
        && SetConsoleCtrlHandler(0, add: true) && GenerateConsoleCtrlEvent(CtrlC, group: 0);

    public void AskToStop()
    {
        if (Process.HasExited || Environment.ProcessPath is not { } program)
        {
            return;
        }

        string[] assembly = Path.GetFileName(program).Equals("dotnet.exe", StringComparison.OrdinalIgnoreCase)
            ? [Environment.GetCommandLineArgs()[0]]
            : [];
        using var helper = Process.Start(
            new ProcessStartInfo(program, [.. assembly, InterruptCommand, $"{Process.Id}"]) { CreateNoWindow = true });
        helper?.WaitForExit(LongestInterrupt);
    }

    public void Kill()
    {
        _job.Dispose();
        Process.Kill(entireProcessTree: true);
    }

    [DllImport("kernel32")]
    private static extern SafeFileHandle CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32")]
    private static extern bool SetInformationJobObject(SafeFileHandle job, int kind, ref JobLimits limits, int length);

    [DllImport("kernel32")]
    private static extern bool AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);

    [DllImport("kernel32")]
    private static extern bool FreeConsole();

    [DllImport("kernel32")]
    private static extern bool AttachConsole(int process);

    /// <summary>With no handler, it says whether this process ignores Ctrl-C.</summary>
    [DllImport("kernel32")]
    private static extern bool SetConsoleCtrlHandler(nint handler, bool add);

    [DllImport("kernel32")]
    private static extern bool GenerateConsoleCtrlEvent(int signal, int group);

    /// <summary>JOBOBJECT_EXTENDED_LIMIT_INFORMATION, as a 64-bit process has it.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct JobLimits
    {
        [FieldOffset(16)] public uint Flags;
    }
}
