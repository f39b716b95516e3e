using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace QuoteCert.Venue.Journaling;

/// <summary>
/// Gives a finished file's memory back to Linux, for the next file to use. A load test would otherwise fill gigabytes
/// with pages that nobody reads, and on a virtual machine memory that has lain idle is ten times as slow to write.
/// </summary>
internal static class PageCache
{
    private const int DontNeed = 4;

    /// <summary>Waits for the disk. Not for the file that is growing, whose writer would wait too.</summary>
    public static void Release(SafeFileHandle file)
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return;
        }

        try
        {
            RandomAccess.FlushToDisk(file);
            _ = Advise(file, offset: 0, length: 0, DontNeed);
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException or TypeLoadException)
        {
            // It has aged out, the disk is failing, or this system has no such call. Only speed depends on it.
        }
    }

    [DllImport("libc", EntryPoint = "posix_fadvise")]
    private static extern int Advise(SafeFileHandle file, long offset, long length, int advice);
}
