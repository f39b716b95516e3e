namespace QuoteCert.Venue.Network;

/// <summary>Bytes in arrival order, in one contiguous buffer that grows up to a limit.</summary>
internal sealed class ByteQueue(int limit)
{
    private byte[] _buffer = [];
    private int _start;
    private int _end;

    public int Count => _end - _start;

    public ReadOnlySpan<byte> Bytes => _buffer.AsSpan(_start, Count);

    /// <summary>Space at the back: the size asked for or more, unless the limit leaves less.</summary>
    public Span<byte> Reserve(int size)
    {
        if (_buffer.Length - _end < size)
        {
            // Moving the bytes only to free a little would make a nearly full queue quadratic.
            var capacity = (int)Math.Min(limit, (2L * Count) + size);
            var target = capacity > _buffer.Length
                ? new byte[Math.Clamp(2L * _buffer.Length, capacity, limit)]
                : _buffer;
            Bytes.CopyTo(target);
            (_buffer, _start, _end) = (target, 0, Count);
        }

        return _buffer.AsSpan(_end);
    }

    public void Advance(int count) => _end += count;

    public bool TryAdd(ReadOnlySpan<byte> bytes)
    {
        var fits = bytes.TryCopyTo(Reserve(bytes.Length));
        _end += fits ? bytes.Length : 0;
        return fits;
    }

    public void Remove(int count)
    {
        _start += count;
        if (_start == _end)
        {
            _start = _end = 0;
        }
    }
}
