using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace QuoteCert.Journal.Storage;

/// <summary>On Unix a file's name is part of its folder, and syncing the file does not make the name safe.</summary>
internal static class FolderSync
{
    private const int ReadOnly = 0;

    /// <summary>Passes over a folder that cannot be opened. NTFS needs nothing: it logs names with files.</summary>
    public static void Flush(string folder)
    {
        // .NET will not open a folder.
        var opened = OperatingSystem.IsWindows() ? -1 : Open(Encoding.UTF8.GetBytes($"{folder}\0"), ReadOnly);
        if (opened >= 0)
        {
            using var handle = new SafeFileHandle(opened, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
