using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace QuoteCert.Journal.Storage;

/// <summary>
/// Gives a finished file's memory back to Linux as the next file needs it. A load test would otherwise fill gigabytes
/// with pages that nobody reads, and on a virtual machine memory that has lain idle is ten times as slow to write.
/// The file that is growing is left alone, since its writer would then wait for the disk too.
/// </summary>
internal sealed class PageCache(SafeFileHandle file) : IThreadPoolWorkItem
{
    // More at once would take a core from the venue or its client for long enough to be seen.
    private const int StepBytes = 4 << 20;
    private const int DontNeed = 4;

    private volatile int _asked;
    private volatile bool _busy = !OperatingSystem.IsLinux() || !Environment.Is64BitProcess;

    /// <summary>Releases, in the background, somewhat more than the next file has taken.</summary>
    public void MakeWayFor(int nextFileLength)
    {
        if (nextFileLength - _asked >= StepBytes && !_busy)
        {
            (_asked, _busy) = (_asked + StepBytes, true);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }
    }

    /// <summary>The advice starts the writing of dirty pages, and drops those that have been written.</summary>
    public void Execute()
    {
        try
        {
            _ = Advise(file, offset: 0, length: _asked + (_asked / 4L), DontNeed);
            _busy = false;
        }
        catch (Exception e) when (e is ObjectDisposedException or TypeLoadException)
        {
            // The file has been closed, or this system has no such call. Staying busy ends the asking.
        }
    }

    [DllImport("libc", EntryPoint = "posix_fadvise")]
    private static extern int Advise(SafeFileHandle file, long offset, long length, int advice);
}
