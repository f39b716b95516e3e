using QuoteCert.Engine;

namespace QuoteCert.Venue.Journaling;

/// <summary>Works out where a venue left off, changing nothing on the disk.</summary>
internal static class Recovery
{
    /// <summary>
    /// Every file is verified and read for the sessions' accounts, but the engine replays only from the last
    /// checkpoint, under the market that was stored there.
    /// </summary>
    /// <returns>The engine's state, made to fit today's market; null if the journal has none.</returns>
    public static EngineState? Run(JournalFolder folder, Ledger ledger, Market market, Action<string> notify)
    {
        var segments = folder.Segments;
        Position? checkpoint = null;
        var tornTail = JournalWalk.Visit(segments, (reader, batch) =>
        {
            checkpoint = reader.Kind == RecordKind.Checkpoint ? batch : checkpoint;
            ledger.Read(reader, batch);
            return true;
        });
        if (checkpoint is null && segments is not ([] or [{ Number: 1, Length: Segment.HeaderLength }]))
        {
            throw segments[0].Damaged(Segment.HeaderLength, "no checkpoint is left to resume from");
        }

        if (tornTail is not null)
        {
            notify(tornTail);
        }

        return checkpoint is { } from ? Replay(segments, from, market, notify) : null;
    }

    private static EngineState Replay(Segment[] segments, Position from, Market market, Action<string> notify)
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
