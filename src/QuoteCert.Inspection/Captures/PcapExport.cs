using QuoteCert.Inspection.Search;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Reading;

namespace QuoteCert.Inspection.Captures;

public static class PcapExport
{
    /// <summary>Writes what crossed the wire as a capture file, and returns how many messages that was.</summary>
    public static long ExportPcap(this JournalReplay journal, Stream file, CancellationToken cancellation = default)
    {
        var messages = journal.OpenMessages().Export(new MessageFilter());
        var capture = new PcapWriter(file);
        var count = 0L;
        foreach (var (_, message) in messages)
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
}
