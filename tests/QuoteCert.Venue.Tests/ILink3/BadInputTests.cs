using QuoteCert.Gateways.ILink3;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;
using static QuoteCert.Venue.Tests.ILink3.SbeText;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class BadInputTests : ILink3Rig
{
    private const string MovedQuote = $"{CallQuote}|BidPx=23|{PutEntry}";

    /// <summary>Offsets in a MassQuote frame, whose root block has 123 bytes.</summary>
    private const int Length = 0, Marker = 2, BlockLength = 4, Template = 6, SchemaId = 8, Version = 10, Group = 135;

    /// <summary>Whatever a client may send that has a SeqNum and that the venue does not take.</summary>
    public static TheoryData<int> Unsupported => [529, 530, 533, 537, 539, 544, 560, 566, 567, 568, 569, 570];

    [Theory]
    [InlineData(Marker, 0xFECA, 18, "FE CA")]
    [InlineData(Length, 0, 18, "Frame length 0")]
    [InlineData(Length, 11, 18, "Frame length 11")]
    [InlineData(Length, 65535, 18, "send 12 to 16384")]
    [InlineData(Length, 100, 19, "past the frame's end")]
    [InlineData(BlockLength, 60000, 19, "past the frame's end")]
    [InlineData(BlockLength, 20, 19, "BlockLength is 20: send 123")]
    [InlineData(SchemaId, 1, 19, "send 8")]
    [InlineData(Version, 10, 19, "send 8 or 9")]
    [InlineData(Version, 4, 19, "send 8 or 9")]
    public async Task AFrameThatCannotBeReadEndsTheLinkAndUsesNoNumber(int offset, int value, int code, string reason)
    {
        var peer = await RegisteredAsync();
        var record = await WatchAsync();

        await peer.EndWithAsync([.. Patched(peer.Next(MovedQuote), offset, value), .. peer.Next(CallQuote)])
            .Are($"507|ErrorCodes={code}|Reason~{reason}");
        Assert.Empty(record.Commands);
        Assert.Equal(new SequenceNumbers(ILink3Peer.FirstUuid, 2, 2), await NumbersAsync());
    }

    [Theory]
    [InlineData(Order)]
    [InlineData("506")]
    public async Task SoDoesOneThatIsLongerThanItsMessage(string message)
    {
        var peer = await RegisteredAsync();

        await peer.EndWithAsync(Resized([.. peer.Next(message), 0, 0])).Are("507|ErrorCodes=18|Reason~2 spare bytes");
        Assert.Equal(new SequenceNumbers(ILink3Peer.FirstUuid, 2, 2), await NumbersAsync());
    }

    [Fact]
    public async Task AFrameCutOffByTheEndOfTheLinkIsNotApplied()
    {
        var peer = await RegisteredAsync();
        var record = await WatchAsync();
        await peer.SendAsync(peer.Next(MovedQuote)[..^1]);

        await peer.HangUpAsync().Are();
        Assert.Empty(record.Commands);
    }

    [Fact]
    public async Task AGroupThatIsNotWhatItDeclaresIsRejectedWhole()
    {
        var peer = await RestingAsync(CallEntry);
        var overcounted = peer.Next(MovedQuote);
        var undercounted = peer.Next(MovedQuote);
        (overcounted[Group + 2], undercounted[Group + 2]) = (255, 1);

        const string Reject = "521|BusinessRejectReason=109|RefTagID=295|BusinessRejectRefID=7";
        await peer.ExchangeAsync(
        [
            .. overcounted,
            .. undercounted,
            .. Resized(peer.Next(MovedQuote)[..^1]),
            .. Patched(peer.Next(MovedQuote), Group, 0),
            .. Resized(peer.Next(MovedQuote)[..Group]),
        ]).Are(
            $"{Reject}|RefSeqNum=3|Text~declares 255 entries, but the frame holds 2",
            $"{Reject}|RefSeqNum=4|Text~followed by 38 spare bytes",
            $"{Reject}|RefSeqNum=5|Text~declares 2 entries, but the frame holds 1",
            $"{Reject}|RefSeqNum=6|Text~entries of 0 bytes. Send entries of 38",
            $"{Reject}|RefSeqNum=7|Text~is missing");
        Assert.Equal((CallBook, "x"), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Theory]
    [InlineData(QuoteHead, 100, 295)]
    [InlineData($"{MovedQuote}|OfferSize=", 5, 135)]
    [InlineData($"{MovedQuote}|BidPx=", 5, 132)]
    [InlineData($"{MovedQuote}|SenderID=", 5, 5392)]
    [InlineData($"{MovedQuote}|Location=", 5, 9537)]
    [InlineData($"{MovedQuote}|SenderID=op\u001b", 101, 5392)]
    [InlineData($"{CancelAll}|QuoteCancelType=2", 115, 298)]
    [InlineData($"{CancelAll}|OrigOrderUser=MM2001", 6, 9937)]
    [InlineData($"{CancelAll}|QuoteCancelType=1", 5, 48)]
    [InlineData($"{CancelAll}|QuoteCancelType=100", 100, 296)]
    [InlineData($"{CancelHead}|QuoteCancelType=100|NoQuoteSets|QuoteSetID=1", 100, 295)]
    [InlineData($"{Order}|Side=7", 115, 54)]
    [InlineData($"{Order}|ClOrdID=", 5, 11)]
    [InlineData($"{Order}|Price=", 5, 44)]
    [InlineData($"{QuoteRequest}|NoRelatedSym", 100, 146)]
    public async Task ABadFieldIsNamedAndChangesNothingJustAsTheOfflineCheckSays(string message, int code, int tag)
    {
        var peer = await RestingAsync(CallEntry);
        var record = await WatchAsync();
        var frame = peer.Next(message);

        var replies = await peer.ExchangeAsync(frame)
            .Are($"521|BusinessRejectReason={code}|RefTagID={tag}|RefSeqNum=3");
        var rejected = new MessageRejected(replies[0]["Text"], tag);
        Assert.Equal(rejected, Assert.Single(record.Events.OfType<MessageRejected>()));
        Assert.Equal(rejected, ILink3Check.Of(frame, Settings, Quoter, out _));
        Assert.Empty(record.Commands);
    }

    [Theory]
    [MemberData(nameof(Unsupported))]
    public async Task AnotherTemplateIsNotSupportedButUsesItsNumber(int template)
    {
        var peer = await RegisteredAsync();
        var name = Schema().Messages[template].Name[..^3];

        await peer.ExchangeAsync($"{template}", CallQuote)
            .Are($"521|BusinessRejectReason=3|RefSeqNum=2|Text~{template} ({name}) is not supported", Accepted);
    }

    [Fact]
    public async Task SoIsOneOfTheVenuesOwnOrOneThatNoSchemaHas()
    {
        var peer = await RegisteredAsync();
        const string Reject = "521|BusinessRejectReason=3";
        var unheardOf = Patched(peer.Next(CallQuote), Template, 999);

        await peer.ExchangeAsync([.. peer.Next("571|SeqNum=9"), .. peer.Next("504"), .. unheardOf])
            .Are($"{Reject}|Text~571", $"{Reject}|RefSeqNum=|Text~EstablishmentAck", $"{Reject}|RefSeqNum=2|Text~999");
        await peer.ExchangeAsync("571", Order).Are($"{Reject}|RefSeqNum=3|Text~571", "522");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AFrameThatNeverEndsIsNamedWhenTimeRunsOut(bool established)
    {
        var peer = established ? await EstablishAsync() : await OpenAsync();
        var record = await WatchAsync();

        // One segment, so the answer to its first message shows that the venue has read the rest.
        await peer.SendAsync([.. peer.Next(established ? "571" : "500"), .. peer.Next(CallQuote)[..60]]);
        await peer.ExpectAsync(established ? "521" : "501");
        if (established)
        {
            Clock.Advance(TimeSpan.FromSeconds(30));
            await peer.ExpectAsync("506|KeepAliveIntervalLapsed=1");
        }

        Clock.Advance(TimeSpan.FromSeconds(60));
        await peer.ReceiveToEndAsync().Are("507|ErrorCodes=18|Reason~cut short at 60 bytes");
        Assert.Empty(record.Commands);
    }

    [Fact]
    public async Task AFixClientIsToldThatItHasTheWrongPort() => await (await OpenAsync())
        .EndWithAsync(FixText.Frame(Fix.FixPeer.PasswordLogon))
        .Are("507|ErrorCodes=18|Reason~use the FIX port");

    [Fact]
    public async Task LongerBlocksAreSteppedOver()
    {
        var peer = await RegisteredAsync();

        await peer.ExchangeAsync(peer.Next(MovedQuote, growth: 5)).Are($"{Accepted}|NoProcessedEntries=2");
        Assert.Equal(("10@23 x 10@26", CallBook), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Fact]
    public async Task InputSplitAtEveryByteGivesTheSameAnswers()
    {
        string[] flow = ["500", "503", Define, MovedQuote, Define, CancelAll, "508|FromSeqNo=2|MsgCount=1", "507"];
        var whole = await (await OpenAsync()).EndWithAsync(flow);
        await StartNewWeekAsync();

        var peer = await OpenAsync();
        foreach (var value in flow.SelectMany(text => peer.Next(text)))
        {
            // A turn of the venue's loop between any two bytes, so that they are not read together.
            await peer.SendAsync([value]);
            await NumbersAsync();
        }

        Assert.Equal(11, whole.Length);
        Assert.Equal(whole.Select(reply => $"{reply}"), (await peer.ReceiveToEndAsync()).Select(reply => $"{reply}"));
    }
}
