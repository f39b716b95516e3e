using QuoteCert.Inspection.Finding;

namespace QuoteCert.Inspection.Captures;

/// <summary>One direction of a TCP connection: puts its segments in order, once each, and finds the messages.</summary>
/// <param name="depth">How many later parts of the same stream were captured before this one.</param>
internal sealed class TcpStream(int longest, Action<FoundMessage> found, int depth = 0)
{
    private const int MostWaitingBytes = 8 << 20, BytesPerSegment = 400, MostBeforeStart = 16, MostDepth = 8;

    private readonly MessageSplitter _splitter = new(longest, isPasted: false);

    // Offsets are sequence numbers that do not wrap around. Segments wait here until all before them have come.
    private readonly SortedDictionary<long, Segment> _waiting = [];
    private long _waitingBytes;
    private long? _latest;
    private long _start;

    // Null until it is known where the captured part of the stream begins.
    private long? _next;
    private TcpStream? _earlier;
    private long _missing;

    // Whether the next byte is known to be the first of a message.
    private bool _inStep;

    /// <summary>The sequence number of its SYN, if that was captured.</summary>
    public uint? Opening { get; private set; }

    public bool HasSegments => _latest is not null;

    public long HeldBytes => _waitingBytes + _splitter.HeldBytes + (_earlier?.HeldBytes ?? 0);

    public void Take(Segment segment)
    {
        var at = OffsetOf(segment.Sequence!.Value) + (segment.IsSyn ? 1 : 0);
        _latest = at;
        if (segment.IsSyn && _next is null)
        {
            (Opening, _start, _next) = (segment.Sequence, at, at);
        }

        if (segment.Length == 0 && !segment.IsFin)
        {
            return;
        }

        if (_next is not null && at < _start && Opening is null && depth < MostDepth)
        {
            // It is no retransmission: it comes before all that has been read.
            var length = (int)Math.Min(segment.Length, _start - at);
            _earlier ??= new TcpStream(longest, found, depth + 1);
            _earlier.Take(segment with { Payload = [.. segment.Payload.Take(length)], Length = length, IsFin = false });
        }

        Hold(at, segment);
        if (_next is null && (MessageStart.IsAny(_waiting.First().Value.Payload) || _waiting.Count > MostBeforeStart))
        {
            SkipToWaiting();
        }

        Deliver();
        while (_waitingBytes > MostWaitingBytes)
        {
            SkipToWaiting();
        }
    }

    /// <summary>What the other end has received will not be sent again, so it is no use waiting for it.</summary>
    public void Acknowledge(uint sequence)
    {
        while (_waiting.Count > 0 && _waiting.First().Key <= OffsetOf(sequence))
        {
            SkipToWaiting();
        }
    }

    /// <summary>Reads all that it holds, because no more of it was captured.</summary>
    public void End()
    {
        _earlier?.End();
        while (_waiting.Count > 0)
        {
            SkipToWaiting();
        }

        Report(_splitter.End(Ending.Cut));
    }

    private static int CostOf(Segment segment) => segment.Payload.Length + BytesPerSegment;

    private long OffsetOf(uint sequence) => _latest is { } latest ? latest + (int)(sequence - (uint)latest) : sequence;

    private void Hold(long at, Segment segment)
    {
        if (!_waiting.TryGetValue(at, out var rival) || rival.Payload.Length < segment.Payload.Length)
        {
            _waiting[at] = segment;
            _waitingBytes += CostOf(segment) - (rival is null ? 0 : CostOf(rival));
        }
    }

    private void SkipToWaiting()
    {
        var first = _waiting.First().Key;
        if (_next is null)
        {
            (_start, _next) = (first, first);
        }

        SkipTo(first);
        Deliver();
    }

    private void SkipTo(long offset)
    {
        if (_next is { } next && next < offset)
        {
            Report(_splitter.End(Ending.Cut));
            (_missing, _next, _inStep) = (_missing + offset - next, offset, false);
        }
    }

    private void Deliver()
    {
        while (_waiting.Count > 0 && _waiting.First() is var (at, segment) && _next is { } next && at <= next)
        {
            _waiting.Remove(at);
            _waitingBytes -= CostOf(segment);
            if (next - at < segment.Payload.Length)
            {
                _next = at + segment.Payload.Length;
                Report(_splitter.Take(segment.Payload.AsSpan((int)(next - at)), segment.Position));
            }

            SkipTo(at + segment.Length);
            if (segment.IsFin)
            {
                Report(_splitter.End(Ending.Closed));
            }
        }
    }

    private void Report(List<FoundMessage> messages)
    {
        foreach (var message in messages)
        {
            var isStray = message.StrayBytes > 0 && message.Framing != Framing.Mdp3;
            var stray = $"The {message.StrayBytes:N0} bytes before this message";
            found(
                _missing > 0 ? message with { Note = $"The capture lacks {_missing:N0} bytes before this message." }
                : !isStray ? message
                : _inStep ? message with { Fault = $"{stray} belong to no message. Check the previous one's length." }
                : message with { Note = $"{stray} are skipped. The capture may begin within a message." });
            (_missing, _inStep) = (0, true);
        }
    }
}
