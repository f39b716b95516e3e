using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Pipelines;
using QuoteCert.Inspection.Explaining;
using QuoteCert.Venue.Tests.Fix;
using QuoteCert.Venue.Tests.ILink3;

namespace QuoteCert.Venue.Tests.Explaining;

public sealed class ArchiveTests
{
    private static readonly byte[] Log = FixText.Frame(FixPeer.WithHeader(Protocol.ILink2, Samples.ILinkOrder));
    private static readonly byte[] Capture = CaptureBytes.Pcap(CaptureBytes.Tcp(0, Log));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EveryFileInAZipIsReadWhateverItIs(bool isPiped)
    {
        var zip = Zip(("logs/", []), ("logs/a.log", Log), ("b.pcap.gz", Gzip(Capture)), ("c.zip", Zip(("d", Log))));

        Assert.Equal(["in/logs/a.log", "in/b.pcap.gz", "in/c.zip/d"], Explain(zip, isPiped).Select(m => m.File));
    }

    [Fact]
    public void GzipIsReadFromAPipeEvenInSeveralParts() =>
        Assert.Equal(2, Explain([.. Gzip(Log), .. Gzip(Log)], isPiped: true).Count);

    [Fact]
    public void ATarballIsRead()
    {
        var tar = new MemoryStream();
        using (var writer = new TarWriter(tar, TarEntryFormat.Gnu))
        {
            writer.WriteEntry(new GnuTarEntry(TarEntryType.Directory, "logs"));
            writer.WriteEntry(Entry("a", Capture));
            writer.WriteEntry(Entry("b", Log));
        }

        Assert.Equal(["in/a", "in/b"], Explain(Gzip(tar.ToArray()), isPiped: true).Select(message => message.File));

        static GnuTarEntry Entry(string name, byte[] content) =>
            new(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(content) };
    }

    [Fact]
    public void FramesSavedAsBinaryAreRead()
    {
        var frame = SbeText.Frame(SbeText.Parse("506|NextSeqNo=10"));

        Assert.Equal(["Sequence", "Sequence"], Explain([.. frame, .. frame], isPiped: false).Select(m => m.Name));
    }

    [Fact]
    public void WhatCannotBeUnpackedIsNamed()
    {
        (byte[] Input, string Cause)[] cases =
        [
            (Gzip(Log)[..^20], "incomplete gzip file"),
            (Gzip(Capture)[..^20], "incomplete gzip file"),
            (Zip(("a", Log))[..^20], "incomplete zip archive"),
            (Enumerable.Range(0, 9).Aggregate(Log, (inner, _) => Gzip(inner)), "more than 4 times"),
            ([0x28, 0xB5, 0x2F, 0xFD, 0], "zstdcat"),
            ([0xFD, .. "7zXZ\0"u8], "xzcat"),
            ([.. "BZh91AY&SY"u8], "bzcat"),
        ];

        Assert.All(cases, each => Assert.Contains(
            each.Cause, Assert.Throws<UserException>(() => Explain(each.Input, isPiped: true)).Message));
    }

    [Theory]
    [InlineData(8, 0, "compressed with xz")]
    [InlineData(12, 0, "compressed with bzip2")]
    [InlineData(14, 0, "compressed with LZMA")]
    [InlineData(93, 0, "compressed with a method other than deflate")]
    [InlineData(8, 1, "password")]
    public void AMemberThatCannotBeUnpackedIsNamedAndTheRestAreRead(byte method, byte flags, string cause)
    {
        var zip = Zip(("old", [0xFD, .. "7zXZ\0"u8]), ("a.log", Log));
        var indexEntry = zip.AsSpan().IndexOf("PK\u0001\u0002"u8);
        (zip[indexEntry + 8], zip[indexEntry + 10]) = (flags, method);
        List<string> notices = [];
        var explainer = new Explainer(FixMarket.Create(), new ExplainOptions { Notify = notices.Add });

        Assert.Equal("in/a.log", Assert.Single(explainer.Explain(new MemoryStream(zip), "in")).File);
        Assert.StartsWith("in/old: Skipped.", Assert.Single(notices));
        Assert.Contains(cause, notices[0]);
    }

    private static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }

    private static List<Explanation> Explain(byte[] bytes, bool isPiped)
    {
        var input = isPiped ? PipeReader.Create(new MemoryStream(bytes)).AsStream() : new MemoryStream(bytes);
        var found = new Explainer(FixMarket.Create()).Explain(input, "in").ToList();
        Assert.Empty(found.SelectMany(message => message.Faults));
        return found;
    }
}
