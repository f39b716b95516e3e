using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>Shapes of repeating group that real FIX engines have got wrong.</summary>
public abstract class GroupFaultTests(Protocol protocol, string reject) : FixRig(protocol)
{
    private const string Both = $"{CallEntry}|{PutEntry}";

    [Theory]
    [InlineData($"296=1|<A>|295=1|{Both}", "NoQuoteEntries (295) declared 1 but the entries found were 2")]
    [InlineData($"296=1|<A>|295=3|{Both}", "NoQuoteEntries (295) declared 3 but the entries found were 2")]
    [InlineData($"296=1|<A>|295=0|{Both}", "NoQuoteEntries (295) declared 0 but the entries found were 2")]
    [InlineData($"296=2|<A>|295=2|{CallEntry}|<B>|295=1|{PutEntry}", "(295) declared 2 but the entries found were 1")]
    [InlineData($"296=2|<A>|295=2|{Both}", "NoQuoteSets (296) declared 2 but the entries found were 1")]
    [InlineData($"296=1|<A>|295=1|{CallEntry}|<B>|295=1|{PutEntry}", "(296) declared 1 but the entries found were 2")]
    [InlineData($"296=1|<A>|295=999999999|{Both}", "declared 999999999 but the entries found were 2")]
    [InlineData($"296=1|<A>|295=4294967298|{Both}", "NoQuoteEntries (295) is '4294967298'")]
    [InlineData($"296=1|<A>|295=-2|{Both}", "NoQuoteEntries (295) is '-2'")]
    [InlineData($"296=1|<A>|295=1|107={Call}|299=E1|132=24|134=1",
        "Malformed Message QuoteEntryID (299) Not First Tag of Repeating Group. Entry 1 of NoQuoteEntries (295) opens")]
    [InlineData($"296=1|<A>|295=2|{CallEntry}|107={Put}|299=E2|132=24|134=1",
        "Entry 2 of NoQuoteEntries (295) opens with SecurityDesc (107)")]
    [InlineData($"296=1|295=2|{Both}|<A>", "Malformed Message QuoteSetID (302) Not First Tag of Repeating Group")]
    [InlineData($"296=1|<A>|295=2|{CallEntry}|5555=x|{PutEntry}", "has no place for tag 5555")]
    [InlineData($"296=1|<A>|295=1|299=E1|107={Call}|132=24|134=1|131=R|133=26|135=1",
        "OfferPx (133) is cut off from its group NoQuoteEntries (295) by QuoteReqID (131)")]
    [InlineData($"296=1|<A>|295=1|{CallEntry}|132=23", "BidPx (132) appears twice")]
    public async Task AMalformedGroupIsRejectedWhole(string groups, string text)
    {
        var record = await WatchAsync();
        var peer = await LogOnAsync();
        var answer = await peer.AskAsync($"{QuoteHead(Protocol)}|{Sets(groups)}");

        Assert.StartsWith($"{reject}|45=2|372=i|", answer);
        Assert.Contains(text, answer);
        Assert.Empty(record.Commands);
        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(Quote(PutEntry)));
    }

    [Theory]
    [InlineData("296=0")]
    [InlineData("296=1|<A>|295=0")]
    public async Task AQuoteWithNoEntriesAtAllIsRejected(string groups)
    {
        var peer = await LogOnAsync();
        var answer = await peer.AskAsync($"{QuoteHead(Protocol)}|{Sets(groups)}");

        Assert.Equal("35=j|45=2|372=i|379=Q1|380=0", answer.Codes());
        Assert.Contains("Send at least one", answer);
    }

    [Theory]
    [InlineData($"296=2|<A>|295=0|<B>|295=2|{Both}")]
    [InlineData($"296=2|<A>|295=2|{Both}|<B>|295=0")]
    [InlineData($"296=2|302=A|295=1|{CallEntry}|<fields>|302=B|295=1|{PutEntry}|<fields>")]
    [InlineData($"296=001|<A>|295=0002|299=E1|107={Call}|132=0024.000000|134=000010|133=26.|135=10.0|{PutEntry}")]
    [InlineData($"296=1|<A>|295=2|299=E1|135=10|133=26|134=10|132=24|107={Call}|{PutEntry}")]
    public async Task AnUnusualButSoundGroupIsApplied(string groups)
    {
        var peer = await LogOnAsync();

        Assert.Equal(Accepted(Protocol, 2), await peer.AskAsync($"{QuoteHead(Protocol)}|{Sets(groups)}"));
        Assert.Equal(("10@24 x 10@26", "20@24.25 x 20@25.75"), (await BookAsync(Call), await BookAsync(Put)));
    }

    /// <summary>A reader that trusted each entry to have the shape of the last would misread some of these.</summary>
    [Fact]
    public async Task EntriesOfOneSetMayDifferInShape()
    {
        (string Sides, string Book)[] shapes =
        [
            ("132=24|134=1", "1@24 x"),
            ("132=23|134=2", "2@23 x"),
            ("132=22|134=3|133=26|135=4", "3@22 x 4@26"),
            ("133=27|135=5|132=21|134=6", "6@21 x 5@27"),
            ("133=28|135=7|132=20|134=8", "8@20 x 7@28"),
            ("133=29|135=9", "x 9@29"),
        ];
        var entries = shapes.Select((shape, strike) => $"299=E{strike}|107=IAZ9 C10{strike}|{shape.Sides}");
        var peer = await LogOnAsync();

        Assert.Equal(Accepted(Protocol, shapes.Length), await peer.AskAsync(Quote([.. entries])));
        foreach (var (strike, shape) in shapes.Index())
        {
            Assert.Equal(shape.Book, await BookAsync($"IAZ9 C10{strike}"));
        }
    }

    [Fact]
    public async Task TopLevelFieldsMayFollowTheGroups()
    {
        var peer = await LogOnAsync();
        var quote = $"35=i|{Sets($"296=1|<A>|295=2|{Both}")}{QuoteHead(Protocol)[4..]}";

        Assert.Equal(Accepted(Protocol, 2), await peer.AskAsync(quote));
        Assert.Equal("20@24.25 x 20@25.75", await BookAsync(Put));
    }

    [Fact]
    public async Task ADescriptionMayHoldSpacesColonsAndAnEqualsSign()
    {
        var peer = await QuotingAsync(CallEntry.With(Call, Spread));
        await HouseTradesAsync(Spread, Engine.Values.Side.Sell, 24, 1);

        Assert.Equal($"107={Spread}", Assert.Single(await peer.DrainAsync()).Only(107));
    }

    [Fact]
    public async Task TheHeadersNumbersMayBePaddedWithZeros()
    {
        var peer = await LogOnAsync();
        var fields = peer.Next(Quote(CallEntry)).With("|34=2|", "|34=0000002|");
        await peer.SendAsync(FixText.Bytes(FixText.WithChecksum($"8=FIX.4.2|9={fields.Length + 1:000000}|{fields}|")));

        Assert.Equal([Accepted(Protocol, 1)], await peer.DrainAsync());
    }

    /// <summary>Writes out the sets' own fields, which differ between the protocols.</summary>
    private string Sets(string groups) => groups
        .Replace("<A>", SetHead(Protocol, 2, "A"), StringComparison.Ordinal)
        .Replace("<B>", SetHead(Protocol, 2, "B"), StringComparison.Ordinal)
        .Replace("<fields>", FixText.Without(SetHead(Protocol, 1), 302), StringComparison.Ordinal);
}

public sealed class ILink2GroupFaultTests() : GroupFaultTests(Protocol.ILink2, "35=j");

public sealed class PlainGroupFaultTests() : GroupFaultTests(Protocol.Fix42, "35=3");
