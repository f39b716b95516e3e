using System.Runtime.InteropServices;
using QuoteCert.Fix.Wire;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.Mdp3;
using FixStatus = QuoteCert.Fix.Wire.FrameStatus;
using SbeStatus = QuoteCert.Sbe.ILink3.FrameStatus;

namespace QuoteCert.Inspection.Finding;

internal enum Ending
{
    /// <summary>More bytes may follow.</summary>
    None,

    /// <summary>The sender sent no more.</summary>
    Closed,

    /// <summary>Whatever followed was not captured.</summary>
    Cut,
}

/// <summary>Splits bytes into FIX, iLink 3 and MDP messages, however they were divided when they came.</summary>
/// <param name="longest">The most that is held while the end of a FIX message is awaited.</param>
/// <param name="isPasted">Whether a person chose the bytes, so that a message is due anywhere in them.</param>
internal sealed class MessageSplitter(int longest, bool isPasted)
{
    private const int BytesPerPosition = 200;

    private readonly List<byte> _bytes = [];
    private readonly Queue<(long End, Position Position)> _positions = [];
    private long _consumed;
    private MdpPacketHeader? _mdpPacket;

    /// <summary>How many bytes since the last message have belonged to none.</summary>
    public long StrayBytes { get; private set; }

    /// <summary>Roughly the memory that it holds.</summary>
    public long HeldBytes => _bytes.Capacity + ((long)_positions.Count * BytesPerPosition);

    public List<FoundMessage> Take(ReadOnlySpan<byte> bytes, Position position)
    {
        _bytes.AddRange(bytes);
        _positions.Enqueue((_consumed + _bytes.Count, position));
        return Split(Ending.None);
    }

    /// <summary>Gives up the message in hand as it stands. What comes next is a new run of bytes.</summary>
    public List<FoundMessage> End(Ending ending)
    {
        var found = Split(ending);
        (StrayBytes, _mdpPacket) = (0, null);
        return found;
    }

    // Each of these three gives null until the message's end has come.
    private static int? MdpLength(ReadOnlySpan<byte> rest) =>
        MdpDecoder.SizeOf(rest) is var size && size <= rest.Length ? size : null;

    private static int? FrameLength(ReadOnlySpan<byte> rest)
    {
        switch (Frame.Measure(rest, out var length))
        {
            case SbeStatus.Whole:
                return length;
            case SbeStatus.Partial:
                return null;
        }

        // A frame whose length cannot be believed runs up to the next one.
        for (length = Frame.HeaderLength; length < Math.Min(rest.Length, Frame.MaxLength); length++)
        {
            if (MessageStart.IsILink3(rest[length..], isDue: true))
            {
                return length;
            }
        }

        return length == Frame.MaxLength ? length : null;
    }

    private int? FixLength(ReadOnlySpan<byte> rest, Ending ending)
    {
        var (status, length) = FixFramer.Scan(rest, longest);
        if (status is FixStatus.Complete or FixStatus.WrongChecksum)
        {
            return length;
        }

        // The checksum of a message that is wrapped in XmlData (213) is not the end of the wrapper.
        if (status == FixStatus.Partial && (ending == Ending.None || rest.IndexOf("\u0001213="u8) >= 0))
        {
            return null;
        }

        // Its BodyLength is wrong, so it ends at the first checksum, or else where the next message begins.
        var next = rest[1..].IndexOf("8=FIX"u8) + 1;
        var own = next > 0 ? rest[..next] : rest;
        var checksum = own.IndexOf("\u000110="u8) + 1;
        return checksum > 0 && own[checksum..].IndexOf(FixFramer.Separator) is >= 0 and var end ? checksum + end + 1
            : next > 0 || rest.Length >= longest ? own.Length
            : null;
    }

    private List<FoundMessage> Split(Ending ending)
    {
        var found = new List<FoundMessage>();
        var at = 0;
        while (at < _bytes.Count)
        {
            var rest = CollectionsMarshal.AsSpan(_bytes)[at..];
            if (FramingOf(rest) is { } framing)
            {
                var length = framing switch
                {
                    Framing.Fix => FixLength(rest, ending),
                    Framing.ILink3 => FrameLength(rest),
                    _ => MdpLength(rest),
                };
                if (length is null && ending == Ending.None)
                {
                    break;
                }

                found.Add(new FoundMessage(PositionAt(at)!, framing, rest[..(length ?? rest.Length)].ToArray())
                {
                    MdpPacket = _mdpPacket,
                    StrayBytes = StrayBytes,
                    IsIncomplete = length is null && ending == Ending.Cut,
                });
                (at, StrayBytes) = (at + (length ?? rest.Length), 0);
            }
            else if (MessageStart.IsMdpPacket(rest, isDue: StrayBytes == 0))
            {
                (at, _mdpPacket) = (at + Packet.HeaderLength, MemoryMarshal.Read<MdpPacketHeader>(rest));
            }
            else if (rest.Length < MessageStart.Length && ending == Ending.None)
            {
                break;
            }
            else
            {
                (at, StrayBytes, _mdpPacket) = (at + 1, StrayBytes + 1, null);
            }
        }

        PositionAt(at);
        _bytes.RemoveRange(0, at);
        _consumed += at;
        if (_bytes.Count == 0)
        {
            _bytes.Capacity = 0;
        }

        return found;
    }

    private Framing? FramingOf(ReadOnlySpan<byte> rest) =>
        MessageStart.IsFix(rest, isDue: StrayBytes == 0) ? Framing.Fix
        : MessageStart.IsILink3(rest, isDue: isPasted || StrayBytes == 0) ? Framing.ILink3
        : (isPasted || _mdpPacket is not null) && MessageStart.IsMdpMessage(rest, _mdpPacket is not null) ? Framing.Mdp3
        : null;

    /// <summary>Forgets where all earlier bytes came from. Null at the end of the bytes.</summary>
    private Position? PositionAt(int index)
    {
        while (_positions.TryPeek(out var first) && first.End <= _consumed + index)
        {
            _positions.Dequeue();
        }

        return _positions.TryPeek(out var run) ? run.Position : null;
    }
}
