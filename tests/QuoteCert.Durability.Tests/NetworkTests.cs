using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Time.Testing;
using QuoteCert.Venue.Settings;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Durability.Tests;

public sealed class NetworkTests : VenueRig
{
    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AClientThatStopsReadingIsDroppedWhileOthersCarryOn(Protocol protocol)
    {
        Settings = Settings with { Limits = new VenueLimits { MaxBacklogBytes = 64 * 1024 } };
        var (deaf, other) = (LogOn(protocol), LogOn(protocol, "MM2"));

        // Each of these is refused, entry by entry, so the replies are large.
        var bursts = 0;
        while (deaf.TrySend([.. Enumerable.Range(0, 100).SelectMany(_ => deaf.Quote(Options, 2, -2))]))
        {
            Assert.Equal(ReplyKind.QuoteAck, Assert.Single(Stream(other, 1)).Kind);
            Assert.True(++bursts < 5_000, "The backlog has no bound.");
        }

        Assert.Equal(
            [false, true], await Host.InvokeAsync(_ => Host.Participants.Select(p => p.IsLoggedOn).ToList()));
        Assert.Equal(1, Log.Containing("MM1: Disconnected. The client left 65,536 bytes unread."));
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public void AResendLargerThanTheBacklogArrivesWhole(Protocol protocol)
    {
        Settings = Settings with { Limits = new VenueLimits { MaxBacklogBytes = 64 * 1024 } };
        var peer = LogOn(protocol);
        Stream(peer, 2_000);

        Assert.Equal(2_000, peer.Recover().Count(reply => reply.Kind == ReplyKind.QuoteAck));
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task InputGivesTheSameResultHoweverItIsSplit(Protocol protocol)
    {
        var peer = LogOn(protocol);
        var first = peer.NextNumber;
        foreach (var piece in peer.Quote(Options).Concat(peer.Quote(Options)).Chunk(1))
        {
            peer.Send(piece);
            await Host.InvokeAsync(_ => { });
        }

        var replies = peer.Exchange([.. Enumerable.Range(0, 500).SelectMany(_ => peer.Quote(Options))]);

        Assert.Equal(Enumerable.Range(first, 502), replies.Select(reply => reply.QuoteId));
        Assert.Equal(0, await Host.InvokeAsync(exchange => Host.Participants[0].Counters.Rejects));
    }

    [Fact]
    public async Task ConnectionsBeyondTheLimitAreRefusedUntilOneCloses()
    {
        Settings = Settings with { Limits = new VenueLimits { MaxConnections = 2 } };
        var (staying, leaving) = (LogOn(), LogOn(Protocol.ILink3, "MM2"));

        using var surplus = Connect(Protocol.Fix42);

        await ReadToEndAsync(surplus);
        Assert.Equal(1, Log.Containing("Refused a connection: 2 are open."));
        Assert.Single(Stream(staying, 1));
        leaving.Dispose();
        await WaitUntilAsync(exchange => !Host.Participants[1].IsLoggedOn);
        Assert.Single(Stream(Resume(leaving), 1));
    }

    [Theory]
    [InlineData(Protocol.Fix42)]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AConnectionThatDoesNotLogOnInTimeIsClosed(Protocol protocol)
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        Clock = clock;
        using var idle = Connect(protocol);
        var closed = ReadToEndAsync(idle);

        var waited = 0;
        await WaitUntilAsync(_ =>
        {
            clock.Advance(TimeSpan.FromSeconds(Log.IsEmpty ? 1 : 0));
            waited += Log.IsEmpty ? 1 : 0;
            return !Log.IsEmpty;
        });

        await closed;
        Assert.InRange(waited, Settings.Limits.LogonTimeoutSeconds, Settings.Limits.LogonTimeoutSeconds + 10);
        Assert.Contains("60 s", Assert.Single(Log));
    }

    private static Task ReadToEndAsync(TcpClient client) =>
        client.GetStream().CopyToAsync(System.IO.Stream.Null).WaitAsync(TimeSpan.FromMinutes(1));

    private TcpClient Connect(Protocol protocol) => new(IPAddress.Loopback.ToString(), Host.PortOf(protocol));

    /// <summary>Each look takes a turn of the venue's loop.</summary>
    private async Task WaitUntilAsync(Func<Exchange, bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!await Host.InvokeAsync(condition))
        {
            patience.Token.ThrowIfCancellationRequested();
        }
    }
}
