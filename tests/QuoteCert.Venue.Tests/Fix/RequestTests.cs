using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>An observer is told which message each thing came from, even when one gap fill releases several.</summary>
public sealed class RequestTests() : FixRig(Protocol.ILink2)
{
    private const string GapFill = $"35=4|43=Y|122={FixPeer.Time}|123=Y|36=3";

    [Fact]
    public async Task EachRequestBehindAGapHasItsOwnMessageCommandEchoAndEvents()
    {
        var log = await WatchAsync();

        var acks = await SendBehindAGapAsync(
            Quote(CallEntry).With("117=Q1", "131=R1|117=Q1"), Quote(PutEntry).With("Q1", "Q2"));

        Assert.Equal(["131=R1|117=Q1", "117=Q2"], acks.Select(ack => ack.Only(131, 117)));
        Assert.Equal(
            ["3: i 3, Q1, b for Q1", "4: i 4, Q2, b for Q2"],
            from request in log.Requests
            let reply = Assert.Single(request.Events)
            select $"{request.Sequence}: {Describe(request.Message)}, {((MassQuote)request.Command!).QuoteId}, "
                + $"{reply.Message?.Decode().Type} for {((QuoteAck)reply.What).QuoteId}");
    }

    [Fact]
    public async Task ARejectIsBlamedOnTheMessageThatWaitedAndNotOnTheGapFill()
    {
        var log = await WatchAsync();

        await SendBehindAGapAsync(ILinkQuote);

        Assert.Equal("i 3", Describe(CauseOf<MessageRejected>(log)));
        Assert.Equal("4 2", Describe(CauseOf<GapFilled>(log)));
    }

    [Fact]
    public async Task WhatTheVenueDoesByItselfIsNoPartOfTheLatestRequest()
    {
        var log = await WatchAsync();
        await QuotingAsync(CallEntry);

        await HouseTradesAsync(Call, Side.Sell, 24, 1);
        await Host.InvokeAsync(_ => Host.Participants[0].Disconnect("A test dropped the link."));

        Assert.IsType<QuoteAck>(Assert.Single(Assert.Single(log.Requests).Events).What);
        Assert.Null(CauseOf<LinkEnded>(log));
    }

    private static string Describe(WireMessage? message) =>
        $"{message?.Decode().Type} {message?.Decode().Sequence}";

    private static WireMessage? CauseOf<T>(SessionLog log) =>
        Assert.Single(log.Events.Zip(log.Causes), each => each.First is T).Second;

    private async Task<string[]> SendBehindAGapAsync(params string[] messages)
    {
        var peer = await LogOnAsync();
        var gapFill = peer.Next(GapFill);
        foreach (var message in messages)
        {
            await peer.SendAsync(message);
        }

        Assert.Equal("35=2|7=2|16=0", await peer.ReceiveAsync());
        await peer.SendAsync(FixText.Frame(gapFill));
        return await peer.DrainAsync();
    }
}
