using QuoteCert.Inspection.Finding;

namespace QuoteCert.Inspection.Captures;

/// <summary>Finds the messages in a capture's TCP connections and UDP datagrams, on whatever ports.</summary>
/// <param name="name">What to call the capture in an error or a remark.</param>
/// <param name="notify">Takes remarks on the capture as a whole.</param>
internal sealed class CaptureReader(int longest, string name, Action<string> notify)
{
    private const int MostConnections = 16_384, MostHeldBytes = 64 << 20, MostNamedProtocols = 8;

    private readonly Dictionary<(string, string), Connection> _connections = [];
    private readonly List<(long Packet, FoundMessage Message)> _found = [];
    private readonly Dictionary<string, long> _unread = [];
    private long _heldBytes;
    private long _snapped;
    private long _unreadable;
    private int _unreadableLinkType;
    private bool _hasTls;

    /// <exception cref="UserException">The file is damaged. All before the damage has been given.</exception>
    public IEnumerable<FoundMessage> Read(Stream input)
    {
        var (file, isEmpty) = (new CaptureFile(input), true);
        foreach (var packet in file.Packets().Append(null))
        {
            if (packet is null)
            {
                Close(_connections.Count);
            }
            else
            {
                Take(packet);
            }

            foreach (var (_, message) in _found.OrderBy(found => found.Packet))
            {
                isEmpty = false;
                yield return message;
            }

            _found.Clear();
        }

        Remark(file, isEmpty);
    }

    private void Remark(CaptureFile file, bool isEmpty)
    {
        if (file.IsDamaged)
        {
            throw new UserException(
                $"{name}: The capture is damaged after packet {file.Count:N0}. Copy it again, as a binary file.");
        }

        var unread = _unread.OrderByDescending(kind => kind.Value).Take(MostNamedProtocols)
            .Select(kind => $"{kind.Key} ({kind.Value:N0})");
        var isAllRead = _unread.Count == 0 && _unreadable == 0;
        (bool Applies, string Text)[] remarks =
        [
            (file.IsCutShort, $"The capture is cut short after packet {file.Count:N0}. All before that was read."),
            (_snapped > 0, $"Packets cut by the snap length: {_snapped:N0}. Capture whole ones, as with tcpdump -s 0."),
            (_unreadable > 0, $"Unreadable packets, of link type {_unreadableLinkType}: {_unreadable:N0}."),
            (_unread.Count > 0,
                $"Packets that are not read, and may hold messages: {_unread.Values.Sum():N0}. Among them: "
                + $"{string.Join(", ", unread)}. Capture where the traffic is plain TCP or UDP."),
            (isEmpty && isAllRead, $"No FIX, iLink 3 or MDP is in the capture's {file.Count:N0} packets."),
            (isEmpty && _hasTls, "Its traffic is encrypted with TLS. Capture it inside the tunnel, or use a log."),
        ];
        foreach (var (_, text) in remarks.Where(remark => remark.Applies))
        {
            notify($"{name}: {text}");
        }
    }

    private void Take(CapturedPacket packet)
    {
        Segment? segment = null;
        try
        {
            segment = Segment.Of(packet, out var unread);
            if (unread is not null)
            {
                _unread[unread] = _unread.GetValueOrDefault(unread) + 1;
            }
        }
        catch (InvalidDataException)
        {
            (_unreadable, _unreadableLinkType) = (_unreadable + 1, packet.LinkType);
        }

        _snapped += packet.Bytes.Length < packet.Length && segment?.Payload.Length < segment?.Length ? 1 : 0;
        if (segment is { Sequence: not null })
        {
            TakeTcp(segment);
        }
        else if (segment is not null)
        {
            var splitter = new MessageSplitter(longest, isPasted: false);
            var messages = splitter.Take(segment.Payload, segment.Position);
            messages.AddRange(splitter.End(segment.Payload.Length < segment.Length ? Ending.Cut : Ending.Closed));
            _found.AddRange(messages.Select(message => (segment.Number, message)));
        }
    }

    private void TakeTcp(Segment segment)
    {
        var (_, source, destination) = segment.Packet;
        var isFirst = string.CompareOrdinal(source, destination) < 0;
        var key = isFirst ? (source, destination) : (destination, source);
        var connection = _connections.GetValueOrDefault(key);
        var opens = segment is { IsSyn: true, Acknowledges: null };
        if (opens && connection?.From(isFirst) is { HasSegments: true } old && old.Opening != segment.Sequence)
        {
            // The ports are being used again.
            Close(key);
            connection = null;
        }

        connection ??= _connections[key] = new Connection(longest, _found);
        connection.Conversation.Client ??= opens ? source : null;
        _hasTls |= segment.Payload is [0x16 or 0x17, 3, <= 4, ..];

        _heldBytes -= connection.HeldBytes;
        if (segment.Acknowledges is { } received)
        {
            connection.From(!isFirst).Acknowledge(received);
        }

        connection.From(isFirst).Take(segment);
        connection.LatestPacket = segment.Number;
        _heldBytes += connection.HeldBytes;
        while (_connections.Count > MostConnections || _heldBytes > MostHeldBytes)
        {
            Close((_connections.Count + 1) / 2);
        }
    }

    /// <summary>Closes the longest idle. One that carries on is picked up at its next message.</summary>
    private void Close(int count)
    {
        foreach (var (key, _) in _connections.OrderBy(pair => pair.Value.LatestPacket).Take(count).ToList())
        {
            Close(key);
        }
    }

    private void Close((string, string) key)
    {
        _connections.Remove(key, out var connection);
        _heldBytes -= connection!.HeldBytes;
        connection.From(first: true).End();
        connection.From(first: false).End();
    }

    private sealed class Connection
    {
        private readonly TcpStream _fromFirst;
        private readonly TcpStream _fromSecond;

        public Connection(int longest, List<(long, FoundMessage)> found)
        {
            (_fromFirst, _fromSecond) = (NewStream(), NewStream());

            // Messages that come to light together are shown in the order of capture, but never out of their stream's.
            TcpStream NewStream()
            {
                var latest = 0L;
                return new(longest, message => found.Add(
                    (latest = Math.Max(latest, message.Position.Line), message with { Conversation = Conversation })));
            }
        }

        public Conversation Conversation { get; } = new();

        public long LatestPacket { get; set; }

        public long HeldBytes => _fromFirst.HeldBytes + _fromSecond.HeldBytes;

        public TcpStream From(bool first) => first ? _fromFirst : _fromSecond;
    }
}
