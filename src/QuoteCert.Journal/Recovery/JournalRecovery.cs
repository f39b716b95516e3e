using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Sessions;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Journal.Recovery;

/// <summary>Works out where a venue left off, changing nothing on the disk.</summary>
internal static class JournalRecovery
{
    /// <summary>
    /// Every file is verified and read for the sessions' records, but the engine replays only from the last
    /// checkpoint, under the market that was stored there.
    /// </summary>
    /// <returns>Null for a new folder.</returns>
    public static ResumedState? Run(JournalFolder folder, SessionStore sessions, Market market, Action<string> notify)
    {
        var segments = folder.Segments;
        if (FindLastCheckpoint(segments, notify) is not { } checkpoint)
        {
            return segments is [] or [{ Number: 1 }, ..] && segments.All(file => file.Length == Segment.HeaderLength)
                ? null
                : throw segments[0].Damaged(Segment.HeaderLength, "no checkpoint is left to resume from");
        }

        // The older files mostly wait for the disk and the replay for the processor, so they go side by side.
        var replay = Task.Factory.StartNew(
            () => Replay(segments, checkpoint, market, notify), TaskCreationOptions.LongRunning);
        try
        {
            JournalWalk.Visit(segments, (reader, batch) =>
            {
                sessions.Read(reader, batch);
                return true;
            });
        }
        finally
        {
            Task.WaitAny(replay);
        }

        return replay.GetAwaiter().GetResult();
    }

    /// <summary>Leaves out a torn tail on the way. A file begins with a checkpoint, unless a crash cut in.</summary>
    private static Position? FindLastCheckpoint(Segment[] segments, Action<string> notify)
    {
        Position? checkpoint = null;
        for (var first = segments.Length - 1; first >= 0 && checkpoint is null; first--)
        {
            var tornTail = JournalWalk.Visit(segments[first..], (reader, batch) =>
            {
                checkpoint = reader.Kind == RecordKind.Checkpoint ? batch : checkpoint;
                return true;
            });
            if (tornTail is not null)
            {
                notify(tornTail);
            }
        }

        return checkpoint;
    }

    private static ResumedState Replay(Segment[] segments, Position from, Market market, Action<string> notify)
    {
        var replayer = new Replayer();
        JournalWalk.Visit(
            segments,
            (reader, _) =>
            {
                replayer.Read(reader);
                return true;
            },
            from);
        if (replayer.Difference is { } difference)
        {
            notify($"This version's engine does not repeat what the journal recorded for {difference.Command}, "
                + "so orders and protections may differ from what clients were told. 'quotecert replay' shows how.");
        }

        if (replayer.HasSkipped)
        {
            notify("A newer QuoteCert wrote the journal. What this one does not know of has been left behind.");
        }

        try
        {
            return replayer.CarryOver(market, notify);
        }
        catch (InvalidDataException e)
        {
            throw segments[from.Segment - segments[0].Number].Damaged(from.Offset, e.Message, e);
        }
    }
}
