using System.Runtime.InteropServices;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.Tests;

public sealed class SbeMessageTests
{
    private static readonly QuoteCancel528 Root =
        new() { QuoteID = 7, OrigOrderUser = "JO", QuoteEntryOpen = BooleanFlag.True };
    private static readonly QuoteCancel528.Entry[] Entries = [new() { SecurityID = 1 }, new() { SecurityGroup = "AB" }];
    private static readonly QuoteCancel528.Set[] Sets = [new() { QuoteSetID = 3, BidSize = 0 }];

    [Fact]
    public void WhatIsWrittenReadsBack()
    {
        var message = Frame.Read(Frame.Write(new byte[256], Root, Entries, Sets));

        Assert.Null(message.FindFault());
        Assert.Equal(Root, message.Root<QuoteCancel528>());
        Assert.Equal(Entries, message.Group<QuoteCancel528.Entry>().ToArray());
        Assert.Equal(Sets, message.Group<QuoteCancel528.Set>().ToArray());
    }

    [Fact]
    public void BlocksFromALaterVersionAreSteppedOverByTheirOwnLengths()
    {
        var message = Frame.Schema.Read(Cancel(rootLength: 70, entryLength: 13));

        Assert.Null(message.FindFault());
        Assert.Equal(Root, message.Root<QuoteCancel528>());
        Assert.Equal(Entries, message.Group<QuoteCancel528.Entry>().ToArray());
        Assert.Equal(Sets, message.Group<QuoteCancel528.Set>().ToArray());
    }

    [Fact]
    public void FieldsThatAnEarlierVersionLacksReadAsNull()
    {
        var message = Frame.Schema.Read(Cancel(rootLength: 52, entryLength: 10));

        Assert.Null(message.FindFault());
        Assert.Equal(new QuoteCancel528 { QuoteID = 7 }, message.Root<QuoteCancel528>());
        Assert.Equal(Sets, message.Group<QuoteCancel528.Set>().ToArray());
    }

    [Theory]
    [InlineData(51, 10, 0, SbeFaultKind.BlockTooShort, null, 51, 61)]
    [InlineData(55, 10, 0, SbeFaultKind.BlockTooShort, null, 55, 61)]
    [InlineData(61, 6, 0, SbeFaultKind.BlockTooShort, "NoQuoteEntries", 6, 10)]
    [InlineData(61, 0, 0, SbeFaultKind.BlockTooShort, "NoQuoteEntries", 0, 10)]
    [InlineData(61, 10, 1, SbeFaultKind.CountPastEnd, "NoQuoteSets", 1, 0)]
    [InlineData(61, 10, 13, SbeFaultKind.GroupHeaderMissing, "NoQuoteSets", 3, 0)]
    [InlineData(61, 10, 14, SbeFaultKind.CountPastEnd, "NoQuoteEntries", 2, 1)]
    [InlineData(61, 10, 37, SbeFaultKind.BlockPastEnd, null, 61, 60)]
    public void AShortfallIsNamed(
        int rootLength, int entryLength, int cut, SbeFaultKind kind, string? group, int declared, int actual)
    {
        var fault = Assert.NotNull(Frame.Schema.Read(Cancel(rootLength, entryLength).AsSpan(..^cut)).FindFault());

        Assert.Equal((kind, group, declared, actual), (fault.Kind, fault.Group?.Name, fault.Declared, fault.Actual));
    }

    [Theory]
    [InlineData("0C00FE", FrameStatus.Partial)]
    [InlineData("0C00FECA00", FrameStatus.Partial)]
    [InlineData("0C00FECA0000000000000000FF", FrameStatus.Whole)]
    [InlineData("0C00CAFE", FrameStatus.BadMarker)]
    [InlineData("0B00FECA", FrameStatus.BadLength)]
    [InlineData("0040FECA", FrameStatus.Partial)]
    [InlineData("0140FECA", FrameStatus.BadLength)]
    public void AFrameIsJudgedByItsFirstFourBytes(string hex, FrameStatus status) =>
        Assert.Equal(status, Frame.Measure(Convert.FromHexString(hex), out _));

    [Fact]
    public void TextIsClippedToItsWidthAndShownWithoutControlCharacters()
    {
        Assert.Equal("ABC", new Text<N3>("ABCD").ToString());
        Assert.Equal("A\\x1B\\xE9", new Text<N5>([0x41, 0x1B, 0xE9, 0, 0x42]).ToString());
    }

    private static byte[] Cancel(int rootLength, int entryLength) =>
    [
        .. Bytes(new SbeHeader((ushort)rootLength, QuoteCancel528.Id, 8, 9), SbeHeader.Length),
        .. Bytes(Root, rootLength),
        (byte)entryLength, 0, 2,
        .. Entries.SelectMany(entry => Bytes(entry, entryLength)),
        10, 0, 1,
        .. Bytes(Sets[0], 10),
    ];

    private static byte[] Bytes<T>(T value, int length)
        where T : unmanaged =>
        [.. MemoryMarshal.AsBytes([value]).ToArray().Concat(Enumerable.Repeat((byte)0xEE, length)).Take(length)];
}
