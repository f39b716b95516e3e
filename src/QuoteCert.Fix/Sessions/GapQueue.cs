namespace QuoteCert.Fix.Sessions;

/// <summary>Holds messages that came ahead of a gap. What does not fit is dropped, and asked for again later.</summary>
internal sealed class GapQueue
{
    public const int MaxMessages = 2500;
    public const int MaxBytes = 4 * 1024 * 1024;

    private readonly SortedList<long, byte[]> _held = [];
    private int _bytes;

    /// <summary>The highest number that has come early, whether or not it was kept.</summary>
    public long Highest { get; private set; }

    /// <param name="message">Empty for one that has been acted on already, and only needs counting.</param>
    public void Hold(long number, ReadOnlySpan<byte> message)
    {
        Highest = Math.Max(Highest, number);
        if (_held.Count < MaxMessages && _bytes + message.Length <= MaxBytes && _held.TryAdd(number, message.ToArray()))
        {
            _bytes += message.Length;
        }
    }

    /// <summary>The message with the number, if it is here. Earlier ones were gap-filled, and are discarded.</summary>
    public byte[]? Take(long number)
    {
        while (_held.Count > 0 && _held.GetKeyAtIndex(0) is var first && first <= number)
        {
            var message = _held.GetValueAtIndex(0);
            _held.RemoveAt(0);
            _bytes -= message.Length;
            if (first == number)
            {
                return message;
            }
        }

        return null;
    }

    public void Clear()
    {
        _held.Clear();
        _bytes = 0;
        Highest = 0;
    }
}
