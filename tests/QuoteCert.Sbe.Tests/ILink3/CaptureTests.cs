using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.Tests.ILink3;

/// <summary>Real traffic of April 2020. It is version 5, so its blocks are shorter than ours.</summary>
public sealed class CaptureTests
{
    private const ulong Uuid = 1585839227794207;

    [Fact]
    public void ASequenceDecodesAndEncodesToTheSameBytes()
    {
        var frame = Captured("Sequence");
        var sequence = new Sequence506 { UUID = Uuid, NextSeqNo = 3, FaultToleranceIndicator = FaultTolerance.Primary };

        Assert.Equal(sequence, Frame.Read(frame).Root<Sequence506>());
        frame[10] = 9; // The version.
        Assert.Equal(frame, Frame.Write(new byte[64], sequence).ToArray());
    }

    [Fact]
    public void ACancelAllDecodesWithItsLaterFieldsNull()
    {
        var message = Frame.Read(Captured("QuoteCancel"));

        Assert.Null(message.FindFault());
        Assert.Equal(
            new QuoteCancel528
            {
                PartyDetailsListReqID = 1,
                SendingTimeEpoch = 0x16020862219D9FC4,
                SeqNum = 2,
                SenderID = "TS",
                Location = "US",
                QuoteID = 100,
                QuoteCancelType = QuoteCancelType.All,
            },
            message.Root<QuoteCancel528>());
        Assert.Equal([new() { SecurityGroup = "[N/A]" }], message.Group<QuoteCancel528.Entry>().ToArray());
        Assert.Equal(0, message.Group<QuoteCancel528.Set>().Count);
    }

    [Fact]
    public void OneSegmentHoldsThreeAcksAndPartOfAFourth()
    {
        var stream = Captured("QuoteCancelAck").AsSpan();
        var acks = new List<QuoteCancelAck563>();
        for (; Frame.Measure(stream, out var length) == FrameStatus.Whole; stream = stream[length..])
        {
            Assert.Null(Frame.Read(stream[..length]).FindFault());
            acks.Add(Frame.Read(stream[..length]).Root<QuoteCancelAck563>());
        }

        Assert.Equal(FrameStatus.Partial, Frame.Measure(stream, out _));
        Assert.Equal([2u, 3u, 4u], acks.Select(ack => ack.SeqNum));
        Assert.Equal("2$", acks[0].CancelledSymbol.ToString());
        Assert.All(acks, ack => Assert.Equal(
            (Uuid, 100u, QuoteStatus.CancelledAll, UnsolicitedCancelType.Solicited, true),
            (ack.UUID, ack.QuoteID, ack.QuoteStatus, ack.UnsolicitedCancelType, ack.QuoteEntryControl.IsNull)));
    }

    private static byte[] Captured(string name) =>
        Assert.Single(Pcap.Payloads(Checkout.SharedData($"captures/ilink3-v5-{name}.pcap")));
}
