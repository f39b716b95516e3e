using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Recovery;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Journal.Reading;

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

    public MessageLog OpenMessages()
    {
        // This finds where a torn tail begins, so that the log reads no further.
        JournalWalk.Visit(_folder.Segments[^1..], (_, _) => true);
        return new MessageLog(_folder);
    }

    public void Dispose() => _folder.Dispose();
}
