using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace QuoteCert.Journal.Storage;

/// <summary>The journal's files. A scratch journal's have no names, so not even a crash leaves them behind.</summary>
internal sealed class JournalFolder : IDisposable
{
    public const string Name = "journal";

    private const string Extension = ".qcj";
    private const int ReserveBytes = 4 << 20;
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    private readonly string? _path;
    private readonly Queue<Task> _removals = [];
    private SafeFileHandle? _lock;
    private SafeFileHandle? _reserve;
    private volatile Segment[] _segments = [];

    private JournalFolder(string? path) => _path = path;

    /// <summary>Oldest first. The array is replaced and never changed, so any thread may use it.</summary>
    public Segment[] Segments => _segments;

    public bool IsScratch => _path is null;

    public string Location => _path ?? Path.GetTempPath();

    /// <summary>Takes a data folder for one venue. No file of the journal is changed by this.</summary>
    /// <param name="dataFolder">Null for a scratch journal.</param>
    public static JournalFolder Claim(string? dataFolder) => dataFolder is null
        ? new JournalFolder(path: null)
        : Open(dataFolder, folder =>
        {
            Directory.CreateDirectory(folder.Location);
            folder._lock = Lock(folder.Location, dataFolder);
            folder.OpenSegments(FileAccess.ReadWrite);
        });

    /// <summary>Opens a data folder only to read it, which is safe while a venue is using it.</summary>
    public static JournalFolder Inspect(string dataFolder) => Open(dataFolder, folder =>
    {
        if (Directory.Exists(folder.Location))
        {
            folder.OpenSegments(FileAccess.Read);
        }

        if (folder.Segments.Length == 0)
        {
            throw new UserException($"There is no journal in '{dataFolder}'. Name a folder that --data was given.");
        }
    });

    /// <summary>.NET reports a file that has reached the system's size limit as an argument out of range.</summary>
    public static bool IsDiskFault(Exception fault) =>
        fault is IOException or UnauthorizedAccessException or ArgumentException;

    public Segment? Find(int number) =>
        _segments is [var first, ..] all && number >= first.Number && number <= all[^1].Number
            ? all[number - first.Number]
            : null;

    /// <summary>The file gets its name once it has its header, so a crash leaves no half-made segment.</summary>
    public void AddSegment(bool sync)
    {
        var last = _segments.LastOrDefault();
        var number = (last?.Number ?? 0) + 1;
        var draft = Path.Combine(Location, "next.tmp");
        var file = IsScratch
            ? CreateNameless(0)
            : File.OpenHandle(draft, FileMode.Create, FileAccess.ReadWrite, Shared);
        var segment = new Segment(file, PathOf(number), number);
        try
        {
            segment.WriteHeader(last?.Length ?? 0);
            if (sync)
            {
                last?.Sync();
                segment.Sync();
            }

            if (!IsScratch)
            {
                File.Move(draft, segment.Path);
            }
        }
        catch
        {
            segment.Dispose();
            throw;
        }

        _segments = [.. _segments, segment];
        if (sync)
        {
            FolderSync.Flush(Location);
        }
    }

    /// <summary>Syncs the names that lead to the files, any of which may be new.</summary>
    public void SyncNames()
    {
        for (var folder = Path.GetFullPath(Location); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            FolderSync.Flush(folder);
        }
    }

    /// <summary>Freeing a large file can take a second, so it is done in the background, in order.</summary>
    public void RemoveOldest()
    {
        var oldest = _segments[0];
        _segments = _segments[1..];
        _removals.Enqueue(RemoveAsync(_removals.LastOrDefault(Task.CompletedTask), oldest));
    }

    /// <summary>Waits until no more than so many files are still being deleted.</summary>
    /// <exception cref="IOException">An old file could not be deleted, so the cap cannot be kept.</exception>
    public void AwaitRemovals(int mostLeft)
    {
        while (_removals.TryPeek(out var oldest) && (oldest.IsCompleted || _removals.Count > mostLeft))
        {
            oldest.GetAwaiter().GetResult();
            _removals.Dequeue();
        }
    }

    /// <summary>Sets some disk space aside, so that when the disk fills there is room to log clients out.</summary>
    public void Reserve() => _reserve = CreateNameless(ReserveBytes);

    public void SpendReserve() => _reserve?.Dispose();

    public void Dispose()
    {
        Task.WhenAll(_removals).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        Array.ForEach(_segments, segment => segment.Dispose());
        _reserve?.Dispose();
        _lock?.Dispose();
    }

    private static JournalFolder Open(string dataFolder, Action<JournalFolder> open)
    {
        var folder = new JournalFolder(Path.Combine(dataFolder, Name));
        try
        {
            open(folder);
            return folder;
        }
        catch (Exception e)
        {
            folder.Dispose();
            if (IsDiskFault(e))
            {
                throw new UserException(
                    $"The data folder '{dataFolder}' cannot be used: {e.Message} Choose another.", e);
            }

            throw;
        }
    }

    // The system releases the lock however the process ends, so it is never stale.
    private static SafeFileHandle Lock(string path, string dataFolder)
    {
        const int BusyOnLinux = 11, BusyOnMacOS = 35, BusyOnWindows = unchecked((int)0x80070020);
        try
        {
            return File.OpenHandle(Path.Combine(path, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException e) when (e.HResult is BusyOnLinux or BusyOnMacOS or BusyOnWindows)
        {
            throw new UserException(
                $"The data folder '{dataFolder}' is in use by another QuoteCert. Stop that one, or use another folder.",
                e);
        }
    }

    private void OpenSegments(FileAccess access)
    {
        var numbers = Directory.GetFiles(Location, $"*{Extension}")
            .Select(Path.GetFileNameWithoutExtension)
            .Select(name => int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : 0);
        foreach (var number in numbers.Where(number => number > 0).Order())
        {
            var previous = _segments.LastOrDefault();
            var path = PathOf(number);
            var segment = new Segment(File.OpenHandle(path, FileMode.Open, access, Shared), path, number);
            _segments = [.. _segments, segment];
            segment.ReadHeader();
            if (previous is not null && previous.Number != number - 1)
            {
                throw segment.Damaged(0, $"{PathOf(number - 1)}, which comes before it, is missing");
            }

            if (previous is not null && previous.Length != segment.PreviousLength)
            {
                throw previous.Damaged(previous.Length, $"the file should be {segment.PreviousLength} bytes long");
            }
        }
    }

    private async Task RemoveAsync(Task earlier, Segment segment)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        segment.Dispose();
        if (!IsScratch)
        {
            BusyFile.Retry(() => File.Delete(segment.Path));
        }
    }

    private SafeFileHandle CreateNameless(int bytes)
    {
        var path = Path.Combine(Location, $"quotecert-{Guid.NewGuid():N}.tmp");
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, options, bytes);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }

    private string PathOf(int number) =>
        Path.Combine(Location, number.ToString("D8", CultureInfo.InvariantCulture) + Extension);
}
