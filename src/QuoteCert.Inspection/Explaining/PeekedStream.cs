namespace QuoteCert.Inspection.Explaining;

/// <summary>A stream whose first bytes can be looked at and then read, even if it is a pipe.</summary>
internal sealed class PeekedStream : Stream
{
    // Few, so that a log that is being followed is not kept waiting. A file gives all that is asked for.
    private const int FewestBytes = 12, MostBytes = 512;

    private readonly Stream _source;
    private ReadOnlyMemory<byte> _unread;

    public PeekedStream(Stream source)
    {
        var bytes = new byte[MostBytes];
        Start = bytes[..source.ReadAtLeast(bytes, FewestBytes, throwOnEndOfStream: false)];
        (_source, _unread) = (source, Start);
    }

    public byte[] Start { get; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty)
        {
            return _source.Read(buffer);
        }

        var count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
