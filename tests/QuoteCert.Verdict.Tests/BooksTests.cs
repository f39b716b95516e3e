using System.Text.Json.Nodes;
using QuoteCert.ReferenceClient.Books;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.Venue.Trading;
using QuoteCert.Verdict.Tests.Rig;

namespace QuoteCert.Verdict.Tests;

/// <summary>The client's state against the engine's own books, with no judging code in between.</summary>
public sealed class BooksTests
{
    private const int AllTrades = 10_000;

    public static TheoryData<Modes, Protocol> Clients =>
    [
        .. from mode in (Modes[])[Modes.Adapter, Modes.Streaming]
           from protocol in Enum.GetValues<Protocol>()
           select (mode, protocol),
    ];

    public static TheoryData<Modes, string, Protocol> WrongBooks =>
    [
        .. from mode in (Modes[])[Modes.Adapter, Modes.Streaming]
           from protocol in (Protocol[])[Protocol.ILink2, Protocol.ILink3]
           from fault in FaultCatalog.For(mode, protocol.Id())
           where fault.BookError != BookError.None && fault.Test is not ("duplicate-fill" or "partial-reject")
           select (mode, fault.Name, protocol),
    ];

    [Theory]
    [MemberData(nameof(Clients))]
    public async Task TheCorrectClientAgreesWithTheVenueThroughout(Modes mode, Protocol protocol)
    {
        var readings = await ReadAsync(new Scenario(mode, protocol, DelayMs: 0));

        // A drill loses a fill with the link, so for as long as that is down the client cannot know its position.
        var known = readings.Where(reading => mode == Modes.Adapter || reading.Venue.Quotes != "");
        Assert.All(known, reading => Assert.Equal(reading.Venue.Positions, reading.Client.Positions));
        Assert.All(readings, reading => Assert.Equal(reading.Venue.Quotes, reading.Client.Quotes));
        Assert.Contains(readings, reading => reading.Venue is { Positions: not "", Quotes: not "" });
    }

    [Theory]
    [MemberData(nameof(WrongBooks))]
    public async Task AFaultSpoilsThePartOfTheBooksThatItNames(Modes mode, string name, Protocol protocol)
    {
        var fault = FaultCatalog.For(mode, protocol.Id()).Single(fault => fault.Name == name);

        var readings =
            await ReadAsync(new Scenario(mode, protocol, DelayMs: 0) { Fault = fault, Tests = [fault.Test] });

        var last = readings[^1];
        Assert.Equal(fault.Finding == "wrong-position", last.Client.Positions != last.Venue.Positions);
        Assert.Equal(
            fault.Finding == "wrong-quotes" || fault.BookError == BookError.NothingBooked,
            readings.Any(each => each.Client.Quotes != each.Venue.Quotes));
    }

    [Theory]
    [InlineData(false, 7)]
    [InlineData(true, 14)]
    public void AFillThatComesAgainUnderANewNumberIsBookedOnce(bool isFaulty, int net)
    {
        var books = new ClientBooks { Error = isFaulty ? BookError.DuplicateFillBooked : BookError.None };
        var fields = new Dictionary<int, string> { [17] = "23", [32] = "7", [48] = "1051", [54] = "1" }
            .ToLookup(field => field.Key, field => field.Value);

        books.Apply(new Fill(new MessageId(0, 5), fields, IsBust: false));
        books.Apply(new Fill(new MessageId(0, 6), fields, IsBust: false) { IsResent = true });

        Assert.Equal($$"""{"positions":[{"securityId":1051,"net":{{net}}}],"quotes":[]}""", books.ToJson());
    }

    [Fact]
    public async Task TheStateFileFollowsTheBooks()
    {
        using var folder = new TempFolder();
        var file = Path.Combine(folder.Path, "state.json");
        await File.WriteAllTextAsync(file, "left by an earlier client", TestContext.Current.CancellationToken);
        var scenario = new Scenario(Modes.Streaming, Protocol.ILink3, DelayMs: 0) { Tests = ["gap"], StateFile = file };
        (Holdings Venue, Holdings File)? last = null;

        await VerdictRig.PlayAsync(scenario, (exchange, _) => last = (Of(exchange), Of(File.ReadAllText(file))));

        Assert.NotEmpty(last!.Value.Venue.Positions);
        Assert.Equal(last.Value.Venue, last.Value.File);
        Assert.Equal([file], Directory.GetFiles(folder.Path));
    }

    private static async Task<List<(Holdings Venue, Holdings Client)>> ReadAsync(Scenario scenario)
    {
        List<(Holdings, Holdings)> readings = [];
        await VerdictRig.PlayAsync(scenario, (exchange, state) => readings.Add((Of(exchange), Of(state))));
        return readings;
    }

    private static Holdings Of(string state)
    {
        var document = JsonNode.Parse(state)!;
        return new Holdings(
            Join(document["positions"]!.AsArray().Select(each => $"{each!["securityId"]}:{each["net"]}")),
            Join(document["quotes"]!.AsArray()
                .Select(each => $"{each!["securityId"]}:{each["bidSize"]}/{each["offerSize"]}")));
    }

    private static Holdings Of(Exchange exchange)
    {
        var client = exchange.Market.Participants.Single(participant => participant.Name == TestVenue.Session);
        var positions =
            from record in exchange.View.RecentTrades(AllTrades)
            where !record.Busted
            group record.Trade.Size * ((record.Buyer == client ? 1 : 0) - (record.Seller == client ? 1 : 0))
                by record.Trade.Instrument.SecurityId into lots
            where lots.Sum() != 0
            select $"{lots.Key}:{lots.Sum()}";
        var quotes =
            from quote in client.QuotableGroups.SelectMany(each => exchange.View.QuotesOf(client, each))
            select $"{quote.Instrument!.SecurityId}:{quote.Bid?.Size ?? 0}/{quote.Offer?.Size ?? 0}";
        return new Holdings(Join(positions), Join(quotes));
    }

    private static string Join(IEnumerable<string> items) => string.Join(' ', items.Order());

    private sealed record Holdings(string Positions, string Quotes);
}
