using QuoteCert.Journal.Recovery;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Durability.Tests;

/// <summary>Whatever happens to a journal's bytes, it is read as a true beginning of itself, or refused.</summary>
public sealed class MutationTests : IAsyncLifetime
{
    private readonly TempFolder _folder = new();
    private byte[] _original = [];
    private List<(int Offset, byte[] Record)> _records = [];

    private string Journal => DataFolder.Segments(_folder.Path)[0];

    public async ValueTask InitializeAsync()
    {
        await SampleJournal.WriteAsync(_folder.Path);
        _original = await File.ReadAllBytesAsync(Journal);
        _records = Read(_original)!.Value.Records;
    }

    public ValueTask DisposeAsync()
    {
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public void ACutAtAnyByteKeepsEveryWholeBatch()
    {
        var ends = _records.Select(record => record.Offset).Append(_original.Length).Distinct().ToList();
        for (var length = Segment.HeaderLength; length <= _original.Length; length++)
        {
            var kept = ends.Last(end => end <= length);

            var (records, notice) = Read(_original[..length])!.Value;

            Assert.Equal(_records.Count(record => record.Offset < kept), records.Count);
            Assert.Equal(kept < length, notice is not null);
        }
    }

    [Fact]
    public void AnyChangedByteIsNoticed()
    {
        var lastBatch = _records[^1].Offset;
        for (var index = 0; index < _original.Length; index++)
        {
            var read = Read(_original.Flip(index));

            Assert.True(index < lastBatch ? read is null : read?.Notice is not null, $"Byte {index} went unnoticed.");
        }
    }

    [Fact]
    public void SeededDamageToTheFileNeverInventsARecord()
    {
        for (var seed = 0; seed < 1_000; seed++)
        {
            var records = Read(Mutate(_original, new Random(seed)))?.Records ?? [];

            Assert.True(
                records.Zip(_records).Count(pair => pair.First.Record.SequenceEqual(pair.Second.Record))
                    == records.Count,
                $"Seed {seed} gave a record that was never written.");
        }
    }

    [Fact]
    public void SeededDamageBehindGoodChecksumsIsReadOrRefused()
    {
        var records = SampleJournal.Records(_folder.Path);
        Assert.True(JournalTarget.Read(records));
        var refused = 0;
        for (var seed = 0; seed < 3_000; seed++)
        {
            var fault = Record.Exception(() =>
                refused += JournalTarget.Read(Mutate(records, new Random(seed))) ? 0 : 1);

            Assert.True(fault is null, $"Seed {seed}: {fault}");
        }

        Assert.InRange(refused, 300, 2_850);
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (var changes = random.Next(1, 3); changes > 0; changes--)
        {
            var start = random.Next(bytes.Length);
            var end = Math.Min(bytes.Length, start + random.Next(1, 40));
            var (before, part, after) = (bytes[..start], bytes[start..end], bytes[end..]);
            bytes = random.Next(10) switch
            {
                0 => [.. before, .. after],
                1 => [.. before, .. part, .. part, .. after],
                2 => [.. before, .. new byte[part.Length], .. after],
                3 => [.. before, .. part.Select(_ => byte.MaxValue), .. after],
                4 or 5 or 6 => [.. before, (byte)random.Next(4), .. part[1..], .. after],
                _ => [.. before, (byte)(part[0] ^ (1 << random.Next(8))), .. part[1..], .. after],
            };
        }

        return bytes;
    }

    /// <summary>Null if it is refused.</summary>
    private (List<(int Offset, byte[] Record)> Records, string? Notice)? Read(byte[] file)
    {
        // Writing in place is many times quicker than truncating first.
        using (var handle = File.OpenHandle(Journal, access: FileAccess.Write))
        {
            RandomAccess.Write(handle, file, 0);
            RandomAccess.SetLength(handle, file.Length);
        }

        try
        {
            using var folder = JournalFolder.Inspect(_folder.Path);
            var records = new List<(int, byte[])>();
            var notice = JournalWalk.Visit(folder.Segments, (reader, batch) =>
            {
                records.Add((batch.Offset, [.. reader.Rest()]));
                return true;
            });
            return (records, notice);
        }
        catch (UserException)
        {
            return null;
        }
    }
}
