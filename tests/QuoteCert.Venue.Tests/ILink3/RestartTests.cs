using QuoteCert.Journal.Sessions;
using static QuoteCert.Venue.Tests.ILink3.Frames;
using static QuoteCert.Venue.Tests.ILink3.ILink3Peer;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class RestartTests : ILink3Rig
{
    private const string SelfMatchTerms = "|SelfMatchPreventionID=77|SelfMatchPreventionInstruction=N";

    /// <summary>As it is stored in data folders, which every later version must read.</summary>
    private const string State =
        """{"version":1,"history":{"negotiatedUuid":1704724200000001,"lastLogonTime":1704724200000000500,"earlier":"""
        + """[{"uuid":1704724200000000,"seqNum":1}]},"parties":{"1":"""
        + """{"account":"acct","selfMatchId":77,"cancelsNewest":true}}}""";

    [Fact]
    public async Task UuidsNumbersMessagesAndPartyDetailsSurviveARestart()
    {
        using var folder = new TempFolder();
        Settings = Settings with { DataFolder = folder.Path };
        await (await RegisteredAsync(terms: SelfMatchTerms)).HangUpAsync();
        var before = await EstablishAsync(uuid: FirstUuid + 1);
        before.PartyId = 1;
        await before.ExchangeAsync(CallQuote).Are($"{Accepted}|SeqNum=1");
        await StopVenueAsync();

        await (await OpenAsync()).EndWithAsync($"500|UUID={FirstUuid + 1}").Are("507|ErrorCodes=13");
        var peer = await ReopenAsync(before);
        await peer.ExchangeAsync("503", $"508|LastUUID={FirstUuid}|FromSeqNo=1", "508|FromSeqNo=1").Are(
            $"504|NextSeqNo=4|PreviousUUID={FirstUuid}|PreviousSeqNo=1",
            "509",
            $"519|UUID={FirstUuid}|SelfMatchPreventionID=77",
            "509|MsgCount=3",
            $"{Accepted}|PossRetransFlag=1",
            "519",
            "563|UnsolicitedCancelType=B");
        await peer.ExchangeAsync(Define, CallQuote, $"{Order}|Side=2")
            .Are("521|BusinessRejectReason=108", Accepted, "522", "534|ExecRestatementReason=107");
        await StopVenueAsync();
    }

    [Fact]
    public async Task TheMemoHoldsUuidsAndPartyDetails()
    {
        await (await RegisteredAsync(terms: SelfMatchTerms)).HangUpAsync();
        var peer = await OpenAsync();
        peer.Uuid++;
        await peer.ExchangeAsync($"500|RequestTimestamp={Now + 400}", $"503|RequestTimestamp={Now + 500}")
            .Are("501", "504");

        const string Packed = "AAAfTQAAAAAAAAAA//9O//8A/////////////////////wMwMDECAQAEYWNjdAIYAAA=";
        var expected = State.Replace("]},", $"],\"negotiatedAt\":{Now + 400}}},", StringComparison.Ordinal)
            .Replace("true", $"true,\"packed\":\"{Packed}\"", StringComparison.Ordinal);
        Assert.Equal(expected, await OfSessionAsync(session => session.SessionOn(Protocol).State));
    }

    [Fact]
    public async Task ASessionCarriesOnFromItsMemo()
    {
        await SteerAsync(gateway => gateway.Restore(new SequenceNumbers(FirstUuid + 1, 4, 9), State));
        await (await OpenAsync()).EndWithAsync("500").Are("502|ErrorCodes=3|Reason~must exceed");
        Clock.Advance(TimeSpan.FromSeconds(1));
        var peer = await OpenAsync();
        (peer.Uuid, peer.NextSeqNo, peer.PartyId) = (FirstUuid + 1, 4, 1);

        await peer.ExchangeAsync("503", CallQuote, $"{Order}|Side=2").Are(
            $"504|NextSeqNo=9|PreviousUUID={FirstUuid}|PreviousSeqNo=1",
            $"{Accepted}|SeqNum=9",
            "522",
            "534|ExecRestatementReason=107");
    }

    [Fact]
    public async Task AMemoOfALaterVersionIsRejected() => await Assert.ThrowsAsync<UserException>(
        () => SteerAsync(gateway => gateway.Restore(default, """{"version":2}""")));
}
