using System.Security.Cryptography;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Reading;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Durability.Tests;

/// <summary>The files of a data folder.</summary>
internal static class DataFolder
{
    public static string Fixture(string name) =>
        Path.Combine(Checkout.Root, "tests", "QuoteCert.Durability.Tests", "Fixtures", name);

    public static string[] Segments(string folder) =>
        [.. Directory.GetFiles(Path.Combine(folder, "journal"), "*.qcj").Order()];

    /// <summary>Changes if any byte of any segment does.</summary>
    public static string[] Fingerprint(string folder) =>
        [.. Segments(folder).Select(file => $"{file} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))}")];

    public static void Copy(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(to, Path.GetRelativePath(from, file));
            if (Path.GetFileName(file) != "lock")
            {
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Copy(file, target);
            }
        }
    }

    public static void Edit(string file, Func<byte[], byte[]> change) =>
        File.WriteAllBytes(file, change(File.ReadAllBytes(file)));

    /// <summary>Writes a journal of one file again, behind good checksums, as another version might have.</summary>
    /// <param name="copy">Writes the body of the record that has been begun.</param>
    public static void Rewrite(string folder, Action<RecordReader, RecordWriter> copy)
    {
        var writer = new RecordWriter();
        writer.Take(Batch.HeaderLength);
        var records = SampleJournal.Records(folder);
        for (var reader = new RecordReader().Open(records, RecordWriter.Format); reader.Next(); writer.End())
        {
            copy(reader, writer.Begin(reader.Kind, reader.Time));
        }

        writer.Take(Batch.TrailerLength);
        Batch.Seal(writer.Written, Segment.HeaderLength);
        Edit(Segments(folder).Single(), bytes => [.. bytes[..Segment.HeaderLength], .. writer.Written]);
    }

    public static byte[] Flip(this byte[] bytes, int index) =>
        [.. bytes[..index], (byte)~bytes[index], .. bytes[(index + 1)..]];

    public static ReplayResult Replay(string folder)
    {
        using var replay = new JournalReplay(folder);
        return replay.Run();
    }
}
