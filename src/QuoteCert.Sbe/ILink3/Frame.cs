using System.Buffers.Binary;
using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.ILink3;

/// <summary>Reads and writes iLink 3 frames: a 16-bit total length, the marker 0xCAFE, then an SBE message.</summary>
public static class Frame
{
    public const ushort Marker = 0xCAFE;
    public const int PrefixLength = 4;
    public const int HeaderLength = PrefixLength + SbeHeader.Length;

    /// <summary>Holds a Mass Quote of 255 entries, which is the most that its count can say.</summary>
    public const int MaxLength = 16 * 1024;

    public static SbeSchema Schema { get; } = new(
        id: 8,
        version: 9,
        typeof(Negotiate500),
        typeof(NegotiationResponse501),
        typeof(NegotiationReject502),
        typeof(Establish503),
        typeof(EstablishmentAck504),
        typeof(EstablishmentReject505),
        typeof(Sequence506),
        typeof(Terminate507),
        typeof(RetransmitRequest508),
        typeof(Retransmission509),
        typeof(RetransmitReject510),
        typeof(NotApplied513),
        typeof(NewOrderSingle514),
        typeof(OrderCancelReplaceRequest515),
        typeof(OrderCancelRequest516),
        typeof(MassQuote517),
        typeof(PartyDetailsDefinitionRequest518),
        typeof(PartyDetailsDefinitionRequestAck519),
        typeof(BusinessReject521),
        typeof(ExecutionReportNew522),
        typeof(ExecutionReportReject523),
        typeof(ExecutionReportElimination524),
        typeof(ExecutionReportTradeOutright525),
        typeof(QuoteCancel528),
        typeof(ExecutionReportModify531),
        typeof(ExecutionReportCancel534),
        typeof(OrderCancelReject535),
        typeof(OrderCancelReplaceReject536),
        typeof(RequestForQuote543),
        typeof(MassQuoteAck545),
        typeof(RequestForQuoteAck546),
        typeof(ExecutionReportTradeAddendumOutright548),
        typeof(QuoteCancelAck563));

    /// <summary>Finds the frame at the front of a stream. The length is the declared one, once that has come.</summary>
    public static FrameStatus Measure(ReadOnlySpan<byte> stream, out int length)
    {
        length = 0;
        if (stream.Length < PrefixLength)
        {
            return FrameStatus.Partial;
        }

        length = BinaryPrimitives.ReadUInt16LittleEndian(stream);
        return BinaryPrimitives.ReadUInt16LittleEndian(stream[2..]) != Marker ? FrameStatus.BadMarker
            : length is < HeaderLength or > MaxLength ? FrameStatus.BadLength
            : length > stream.Length ? FrameStatus.Partial
            : FrameStatus.Whole;
    }

    /// <summary>Views the message in one frame.</summary>
    public static SbeMessage Read(ReadOnlySpan<byte> frame) =>
        Schema.Read(frame[Math.Min(PrefixLength, frame.Length)..]);

    /// <summary>Writes a frame whose groups, if it has any, are empty. Returns the part of the buffer used.</summary>
    public static Span<byte> Write<T>(Span<byte> buffer, scoped in T root)
        where T : unmanaged => Seal(buffer, Schema.Write(buffer[PrefixLength..], root));

    public static Span<byte> Write<T, TEntry>(Span<byte> buffer, scoped in T root, scoped ReadOnlySpan<TEntry> entries)
        where T : unmanaged
        where TEntry : unmanaged => Seal(buffer, Schema.Write(buffer[PrefixLength..], root, entries));

    public static Span<byte> Write<T, TFirst, TSecond>(
        Span<byte> buffer, scoped in T root, scoped ReadOnlySpan<TFirst> first, scoped ReadOnlySpan<TSecond> second)
        where T : unmanaged
        where TFirst : unmanaged
        where TSecond : unmanaged => Seal(buffer, Schema.Write(buffer[PrefixLength..], root, first, second));

    private static Span<byte> Seal(Span<byte> buffer, int messageLength)
    {
        var frame = buffer[..(PrefixLength + messageLength)];
        BinaryPrimitives.WriteUInt16LittleEndian(frame, checked((ushort)frame.Length));
        BinaryPrimitives.WriteUInt16LittleEndian(frame[2..], Marker);
        return frame;
    }
}

public enum FrameStatus : byte
{
    Whole,
    Partial,
    BadMarker,
    BadLength,
}
