using QuoteCert.Engine;
using QuoteCert.Venue.Journaling;

namespace QuoteCert.Venue;

/// <param name="Number">Of the command, counting from the first that the journal still has.</param>
/// <param name="Recorded">The events that the venue produced then, one to a line.</param>
/// <param name="Replayed">Those that the fresh engine produced.</param>
public sealed record ReplayDifference(
    long Number, Timestamp Time, string Command, IReadOnlyList<string> Recorded, IReadOnlyList<string> Replayed);

/// <param name="Difference">The first; the replay goes no further.</param>
/// <param name="Notices">What the journal lacks at either end.</param>
public sealed record ReplayResult(
    long Messages, long Commands, ReplayDifference? Difference, IReadOnlyList<string> Notices);

/// <summary>A data folder's journal, opened only to be read. A venue may be using it meanwhile.</summary>
/// <exception cref="UserException">It is absent, damaged or of a newer format.</exception>
public sealed class JournalReplay(string dataFolder) : IDisposable
{
    private readonly JournalFolder _folder = JournalFolder.Inspect(dataFolder);

    /// <summary>Runs every command through a fresh engine, and compares its events with those recorded.</summary>
    public ReplayResult Run(CancellationToken cancellation = default)
    {
        var replayer = new Replayer();
        var messages = 0L;
        var tornTail = JournalWalk.Visit(_folder.Segments, (reader, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            messages += reader.Kind == RecordKind.Message ? 1 : 0;
            replayer.Read(reader);
            return replayer.Difference is null;
        });
        string?[] notices =
        [
            _folder.Segments[0].Number > 1 ? "Older records have aged out, so this begins at a checkpoint." : null,
            tornTail,
        ];
        return new ReplayResult(messages, replayer.Commands, replayer.Difference, [.. notices.OfType<string>()]);
    }

    /// <summary>Writes what crossed the wire as a capture file, and returns how many messages that was.</summary>
    public long ExportPcap(Stream file, CancellationToken cancellation = default)
    {
        // This finds where a torn tail begins, so that the log reads no further.
        JournalWalk.Visit(_folder.Segments[^1..], (_, _) => true);
        var capture = new PcapWriter(file);
        var count = 0L;
        foreach (var (_, message) in new MessageLog(_folder).Export(new MessageFilter()))
        {
            cancellation.ThrowIfCancellationRequested();
            if (message.Direction != Direction.Withheld)
            {
                capture.Write(message);
                count++;
            }
        }

        return count;
    }

    public void Dispose() => _folder.Dispose();
}
