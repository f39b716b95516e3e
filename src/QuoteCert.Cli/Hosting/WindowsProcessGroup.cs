using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace QuoteCert.Cli.Hosting;

/// <summary>
/// The command runs in a console process group, which can be sent Ctrl-Break, and in a job object, which Windows ends
/// when our handle to it closes.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsProcessGroup : IProcessGroup
{
    private const int CtrlBreak = 1;
    private const int ExtendedLimitInformation = 9;
    private const uint KillOnJobClose = 0x2000;

    private readonly SafeFileHandle _job = CreateJobObjectW(0, 0);

    public WindowsProcessGroup(string command, IReadOnlyDictionary<string, string> environment)
    {
        // The shell first waits for a line from us, so that it starts nothing before it is in the job.
        var start = Shell.For($"set /p QUOTECERT_STARTED=& {command}").Piped(environment);
        start.CreateNewProcessGroup = true;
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

    /// <summary>Ctrl-C cannot be sent to one group. Nothing can be sent if we have no console.</summary>
    public void AskToStop() => GenerateConsoleCtrlEvent(CtrlBreak, Process.Id);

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
    private static extern bool GenerateConsoleCtrlEvent(int signal, int group);

    /// <summary>JOBOBJECT_EXTENDED_LIMIT_INFORMATION, as a 64-bit process has it.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct JobLimits
    {
        [FieldOffset(16)] public uint Flags;
    }
}
