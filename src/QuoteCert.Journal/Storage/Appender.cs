using QuoteCert.Journal.Codecs;

namespace QuoteCert.Journal.Storage;

/// <summary>Gathers records into a batch and writes it, syncing as told and keeping within the cap.</summary>
internal sealed class Appender : IDisposable
{
    private const int Megabyte = 1 << 20;
    private const int MostScratchMegabytes = 1_024;
    private const int MostFilesAwaitingRemoval = 2;

    private readonly JournalFolder _folder;
    private readonly JournalSync _sync;
    private readonly Timer? _syncTimer;
    private long _olderBytes;
    private volatile string? _failure;

    public Appender(JournalFolder folder, JournalSettings settings)
    {
        _folder = folder;
        _sync = folder.IsScratch ? JournalSync.Never : settings.Sync;
        var most = folder.IsScratch ? MostScratchMegabytes : JournalSettings.MostMegabytes;
        MaxBytes = (long)Megabyte * Math.Min(settings.MaxMegabytes, most);
        _syncTimer = _sync == JournalSync.EverySecond ? new Timer(_ => SyncInBackground()) : null;
        Pending.Take(Batch.HeaderLength);
    }

    public long MaxBytes { get; }

    public RecordWriter Pending { get; } = new();

    public ArraySegment<byte> PendingRecords => Pending.Written[Batch.HeaderLength..];

    /// <summary>Where the pending batch will be.</summary>
    public Position Position => new(Active.Number, Active.Length);

    /// <summary>Set once the disk has refused a write. Only the reserve is left, so the venue must stop.</summary>
    public string? Failure => _failure;

    private Segment Active => _folder.Segments[^1];

    /// <summary>The first change to the folder, made once everything in it has been verified.</summary>
    /// <returns>Whether files aged out. That comes first, since a lowered cap may be all that makes room.</returns>
    public bool Begin()
    {
        var agedOut = false;
        AtStart(() =>
        {
            if (_folder.Segments is [.. var older, var last])
            {
                last.DropTail();
                _olderBytes = older.Sum(segment => (long)segment.Length);
                agedOut = TryAgeOut();
                _folder.AwaitRemovals(mostLeft: 0);
            }

            // A file has one format, and ages out only whole. So an older or oversized one is ended.
            if (_folder.Segments is not [.., { Format: RecordWriter.Format }] || Active.Length > MaxBytes)
            {
                AddSegment();
            }

            if (_sync != JournalSync.Never)
            {
                _folder.SyncNames();
            }
        });
        _syncTimer?.Change(TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1));
        return agedOut;
    }

    /// <exception cref="UserException">The disk has no room for the reserve, or has refused a write.</exception>
    public void Reserve() => AtStart(() =>
    {
        _folder.AwaitRemovals(mostLeft: 0);
        _folder.Reserve();
    });

    /// <exception cref="UserException">Not even the reserve made room, so nothing more may be sent.</exception>
    public void Write()
    {
        Pending.Take(Batch.TrailerLength);
        Batch.Seal(Pending.Written, Active.Length);
        if (!TryAppend() && !TryAppend())
        {
            throw new UserException(_failure!);
        }

        if (_folder.Segments is [.., var finished, var active])
        {
            finished.Pages.MakeWayFor(active.Length);
        }

        Pending.Clear();
        Pending.Take(Batch.HeaderLength);
        if (_sync == JournalSync.Always && !TrySync())
        {
            throw new UserException(_failure!);
        }
    }

    /// <summary>
    /// Begins a new segment if it is time to. Its size bounds the replay at a restart, but it grows with a large
    /// market, whose checkpoints would otherwise take much of the venue's time.
    /// </summary>
    public bool TryBeginSegment(int checkpointBytes)
    {
        var usual = Math.Min(MaxBytes / 16, 128 * Megabyte);
        var most = Math.Min(MaxBytes / 4, 512 * Megabyte);
        if (Active.Length - checkpointBytes < Math.Clamp(32L * checkpointBytes, usual, most) || _failure is not null)
        {
            return false;
        }

        try
        {
            _folder.AwaitRemovals(MostFilesAwaitingRemoval);
            AddSegment();
            return true;
        }
        catch (Exception e) when (JournalFolder.IsDiskFault(e))
        {
            return Fail(e);
        }
    }

    /// <summary>Removes the oldest segments until the rest fit the cap, and says whether any went.</summary>
    public bool TryAgeOut()
    {
        var before = _olderBytes;
        while (_olderBytes + Active.Length > MaxBytes && CanSpareOldest())
        {
            _olderBytes -= _folder.Segments[0].Length;
            _folder.RemoveOldest();
        }

        return _olderBytes < before;
    }

    /// <summary>Syncs what the timer has not come to yet.</summary>
    public void End()
    {
        if (_sync == JournalSync.EverySecond)
        {
            TrySync();
        }
    }

    public void Dispose() => _syncTimer?.Dispose();

    // The last checkpoint is in the newest file that has any records, and must be safe before the one before it goes.
    private bool CanSpareOldest() => _folder.Segments.Length > 2
        || (_folder.Segments.Length == 2 && Active.Length > Segment.HeaderLength
            && (_sync != JournalSync.EverySecond || TrySync()));

    private void AddSegment()
    {
        var endedBytes = _folder.Segments.LastOrDefault()?.Length ?? 0;
        _folder.AddSegment(_sync != JournalSync.Never);
        _olderBytes += endedBytes;
    }

    private void AtStart(Action change)
    {
        try
        {
            change();
        }
        catch (Exception e) when (JournalFolder.IsDiskFault(e))
        {
            Fail(e);
        }

        if (_failure is { } failure)
        {
            throw new UserException(failure);
        }
    }

    private bool TryAppend()
    {
        try
        {
            Active.Append(Pending.Written);
            return true;
        }
        catch (Exception e) when (JournalFolder.IsDiskFault(e))
        {
            return Fail(e);
        }
    }

    private bool TrySync()
    {
        try
        {
            Active.Sync();
            return true;
        }
        catch (Exception e) when (JournalFolder.IsDiskFault(e))
        {
            return Fail(e);
        }
    }

    private void SyncInBackground()
    {
        try
        {
            TrySync();
        }
        catch (ObjectDisposedException)
        {
            // The venue has stopped, and synced as it did.
        }
    }

    private bool Fail(Exception cause)
    {
        _failure ??= Explain(cause);
        _folder.SpendReserve();
        return false;
    }

    private string Explain(Exception cause)
    {
        // A third: files are deleted only once the cap is passed, and the reserve and the history need room too.
        var cap = _folder.Segments.Sum(segment => (long)segment.Length) / Megabyte / 3;
        return $"The journal in '{_folder.Location}' cannot be written, so the venue has stopped: "
            + $"{cause.Message.TrimEnd('.')}. Free some disk space, "
            + (cap < JournalSettings.LeastMegabytes ? "" : $"or lower journal.maxMegabytes to {cap}, ")
            + "and start it again.";
    }
}
