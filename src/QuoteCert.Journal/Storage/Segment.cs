using System.Buffers.Binary;
using System.IO.Hashing;
using Microsoft.Win32.SafeHandles;
using QuoteCert.Journal.Codecs;

namespace QuoteCert.Journal.Storage;

/// <summary>One file of the journal. The venue's thread appends to it, and any thread may read it.</summary>
internal sealed class Segment(SafeFileHandle file, string path, int number) : IDisposable
{
    public const int HeaderLength = 24;

    private volatile int _length;

    public string Path => path;

    public PageCache Pages { get; } = new(file);

    /// <summary>Counts from 1 over the life of the folder.</summary>
    public int Number => number;

    /// <summary>That of all its records.</summary>
    public int Format { get; private set; } = RecordWriter.Format;

    /// <summary>What has been written in full. Nothing before this ever changes.</summary>
    public int Length { get => _length; set => _length = value; }

    /// <summary>How long the segment before this one was when it ended.</summary>
    public int PreviousLength { get; private set; }

    private static ReadOnlySpan<byte> Magic => "QCJOURNL"u8;

    public void WriteHeader(int previousLength)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[8..], Format);
        BinaryPrimitives.WriteInt32LittleEndian(header[12..], number);
        BinaryPrimitives.WriteInt32LittleEndian(header[16..], previousLength);
        BinaryPrimitives.WriteUInt32LittleEndian(header[20..], Crc32.HashToUInt32(header[..20]));
        Append(header);
    }

    /// <exception cref="UserException">The file is not this segment of a journal that can be read.</exception>
    public void ReadHeader()
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        var length = RandomAccess.GetLength(file);
        if (length > int.MaxValue || Read(header, offset: 0) < HeaderLength || !header.StartsWith(Magic))
        {
            throw Damaged(0, "it is not a journal file");
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(header[8..]) is > RecordWriter.Format and var version)
        {
            throw new UserException(
                $"{path} is in journal format {version}, which is newer than this QuoteCert's {RecordWriter.Format}. "
                + "Nothing was changed. Use a newer QuoteCert, or another data folder.");
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(header[20..]) != Crc32.HashToUInt32(header[..20]))
        {
            throw Damaged(0, "its header fails its checksum");
        }

        if (BinaryPrimitives.ReadInt32LittleEndian(header[12..]) is var written && written != number)
        {
            throw Damaged(0, $"it was written as file {written}, and has been renamed");
        }

        Format = BinaryPrimitives.ReadInt32LittleEndian(header[8..]) is > 0 and var format
            ? format
            : throw Damaged(0, "it is not a journal file");
        (PreviousLength, Length) = (BinaryPrimitives.ReadInt32LittleEndian(header[16..]), (int)length);
    }

    /// <summary>After a failure it may be called again, and overwrites whatever part was written.</summary>
    public void Append(ReadOnlySpan<byte> bytes)
    {
        RandomAccess.Write(file, bytes, Length);
        Length += bytes.Length;
    }

    /// <summary>Fills the buffer, unless the file ends first.</summary>
    public int Read(Span<byte> buffer, int offset)
    {
        var total = 0;
        while (total < buffer.Length && RandomAccess.Read(file, buffer[total..], offset + total) is > 0 and var count)
        {
            total += count;
        }

        return total;
    }

    /// <summary>Cuts the file to <see cref="Length"/>.</summary>
    public void DropTail() => RandomAccess.SetLength(file, Length);

    public void Sync() => RandomAccess.FlushToDisk(file);

    public UserException Damaged(int offset, string how, Exception? cause = null) => new(
        $"The journal is damaged at byte {offset} of {path}: {how}. Nothing was changed. "
        + "Restore the folder from a copy, or use another data folder.",
        cause);

    public void Dispose() => file.Dispose();
}
