using QuoteCert.Venue.Journaling;

namespace QuoteCert.Fuzz;

/// <summary>The inputs that each target starts from.</summary>
internal static class Seeds
{
    private const int PerType = 4;

    /// <param name="dataFolder">One in which clients have been certified. A few of each type of message are taken.</param>
    public static async Task WriteAsync(string dataFolder, string corpus)
    {
        using var folder = JournalFolder.Inspect(dataFolder);
        var messages = new MessageLog(folder).Export(new MessageFilter())
            .Where(logged => logged.Message.Direction == Direction.Inbound)
            .GroupBy(logged => (logged.Message.Protocol, logged.Message.Decode().Type))
            .SelectMany(type => type.DistinctBy(logged => logged.Message.Bytes.Length).Take(PerType));
        foreach (var (id, message) in messages)
        {
            var isSbe = message.Protocol == Protocol.ILink3;
            Save(corpus, isSbe ? "sbe" : "fix", id, isSbe ? message.Bytes : FieldsOf(message.Bytes));
        }

        var sample = Path.Combine(corpus, "sample-data");
        await SampleJournal.WriteAsync(sample);
        Save(corpus, "journal", "sample", SampleJournal.Records(sample));
    }

    private static byte[] FieldsOf(byte[] frame) => frame[(frame.AsSpan().IndexOf("\u000135="u8) + 1)..^"10=000|".Length];

    private static void Save(string corpus, string target, string name, byte[] bytes) =>
        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(Path.Combine(corpus, target)).FullName, name), bytes);
}
