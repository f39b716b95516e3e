using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>Fields that are at odds with the instrument that the message names.</summary>
public sealed class ContradictionTests() : FixRig(Protocol.Fix42)
{
    private const string EveryTerm =
        $"55=IA|107={Call}|48=10001|22=8|167=OPT|200=202912|205=14|201=1|202=100.0|207=XCME|15=USD";

    public static TheoryData<string, string> Terms { get; } = new()
    {
        { "55=IA", "55=IB" },
        { "55=IA", $"55={Put}" },
        { $"107={Call}", $"107={Put}" },
        { $"107={Call}", "107=NOPE" },
        { "48=10001", "48=99" },
        { "22=8", "22=4" },
        { "167=OPT", "167=FUT" },
        { "200=202912", "200=202911" },
        { "205=14", "205=15" },
        { "201=1", "201=0" },
        { "202=100.0", "202=101" },
        { "207=XCME", "207=XEUR" },
        { "15=USD", "15=EUR" },
    };

    [Theory]
    [MemberData(nameof(Terms))]
    public async Task AnOrderOrAnEntryIsRejectedByTheFieldsName(string right, string wrong)
    {
        var peer = await LogOnAsync();
        var (order, entry) = (PlainOrder.With($"55={Call}", EveryTerm), CallEntry.With($"107={Call}", EveryTerm));
        var cause = $"({wrong.Replace("=", ") is '", StringComparison.Ordinal)}', which contradicts {Call}";

        var reject = await peer.AskAsync(order.With(right, wrong));
        AssertHas("35=8|39=8|103=1", reject);
        Assert.Contains(cause, reject);
        var ack = await peer.AskAsync(Quote(PutEntry, entry.With(right, wrong)));
        Assert.Equal("297=0|299=E1|368=1", ack.Only(297, 299, 368));
        Assert.Contains(cause, ack);
        Assert.Equal("x", await BookAsync(Call));

        AssertHas("39=0", await peer.AskAsync(order));
        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(Quote(entry)));
    }

    [Theory]
    [InlineData("167=BOO", 167, 5)]
    [InlineData("77=X", 77, 5)]
    [InlineData("47=1", 47, 5)]
    [InlineData("203=2", 203, 5)]
    [InlineData("200=202913", 200, 6)]
    public async Task AValueThatTheStandardLacksDrawsASessionReject(string field, int tag, int reason)
    {
        var peer = await LogOnAsync();

        Assert.Equal($"35=3|45=2|372=D|371={tag}|373={reason}", (await peer.AskAsync($"{PlainOrder}|{field}")).Codes());
        Assert.Equal("x", await BookAsync(Call));
    }

    [Theory]
    [InlineData("311=IBZ9")]
    [InlineData("311=IAZ9|309=20000")]
    [InlineData("311=IAZ9|310=CS")]
    public async Task ASetThatNamesAnotherFutureIsRejected(string underlying)
    {
        var peer = await LogOnAsync();

        AssertHas("297=5|300=1", await peer.AskAsync(Quote(CallEntry, PutEntry).With("311=IAZ9", underlying)));
        Assert.Equal("x", await BookAsync(Put));
    }

    [Theory]
    [InlineData("298=1|295=1|55=IA|201=0", "35=j|380=2")]
    [InlineData("298=3|295=1|55=IA|200=203001", "35=j|380=2")]
    [InlineData("298=1|295=1|55=IA|311=IBZ9", "35=j|380=2")]
    [InlineData("298=3|295=1|55=IB|311=IAZ9", "35=j|380=2")]
    [InlineData($"298=3|295=1|55={OtherCall}|311=IAZ9", "35=j|380=2")]
    [InlineData($"298=1|295=1|55=IB|107={Call}", "35=b|297=5")]
    public async Task ACancelNeverTakesMoreThanItsTermsName(string cancel, string expected)
    {
        var peer = await QuotingAsync(CallEntry);

        AssertHas(expected, await peer.AskAsync($"35=Z|117=C1|{cancel}"));
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
    }

    [Theory]
    [InlineData("298=1|295=1|55=IA")]
    [InlineData("298=3|295=1|55=IA")]
    [InlineData("298=3|295=1|55=[N/A]")]
    [InlineData($"298=3|295=1|55={Put}")]
    public async Task ACancelMayNameItsGroupTwice(string cancel)
    {
        var peer = await QuotingAsync(CallEntry);

        AssertHas("35=b", await peer.AskAsync($"35=Z|117=C1|{cancel}|311=IAZ9"));
        Assert.Equal("x", await BookAsync(Call));
    }

    [Fact]
    public async Task AnUnderlyingsTypeMustBeOneOfTheStandards() => AssertHas(
        "35=3|371=310|373=5", await (await LogOnAsync()).AskAsync(Quote(CallEntry).With("|304", "|310=BOO|304")));

    [Theory]
    [InlineData("55=IA|201=0", "299=E2")]
    [InlineData("55=IA|54=2", "299=E1")]
    public async Task AStatusRequestListsOnlyWhatFitsItsTerms(string terms, string expected)
    {
        var peer = await QuotingAsync(CallEntry, $"299=E2|107={Put}|132=24|134=1");

        Assert.Equal(expected, (await peer.AskAsync($"35=a|{terms}")).Only(299));
    }

    [Theory]
    [InlineData("55=IB")]
    [InlineData("167=FUT")]
    [InlineData("48=10002")]
    public async Task OnILink2TooAnEntryIsRejected(string field)
    {
        var peer = await LogOnAsync("MM1", Protocol.ILink2);
        var ack = await peer.AskAsync(MassQuote(Protocol.ILink2, PutEntry, $"{CallEntry}|{field}"));

        Assert.Equal($"9772=1|299=E1|107={Call}|368=1", ack.Only(9772, 299, 107, 368));
        Assert.Contains($"which contradicts {Call}", ack);
    }

    [Theory]
    [InlineData("48=10001", "48=10002")]
    [InlineData("22=8", "22=4")]
    [InlineData("167=OPT", "167=FUT")]
    public async Task OnILink2EveryOtherRequestIsCheckedToo(string right, string wrong)
    {
        var peer = await LogOnAsync("MM1", Protocol.ILink2);
        await peer.AskAsync(MassQuote(Protocol.ILink2, CallEntry));
        var ack = await peer.AskAsync(ILinkOrder);
        (string Request, string Rejected, string Accepted)[] requests =
        [
            (ILinkOrder.With("O1", "O7"), "39=8|103=2047", "39=0"),
            (Change(Protocol.ILink2, 'G', ack), "35=9|102=2047", "39=5"),
            (Change(Protocol.ILink2, 'F', ack), "35=9|102=2047", "39=4"),
            ($"35=R|131=R1|146=1|55=IA|107={Call}", "297=5|300=1", "297=0"),
            ($"{ILinkCancel}|298=1|295=1|55=IA|107={Call}", "297=5|300=1|9772=0", "297=1|9772=1"),
        ];

        foreach (var (request, rejected, accepted) in requests)
        {
            var reject = await peer.AskAsync($"{request}|{wrong}");
            AssertHas(rejected, reject);
            Assert.Contains($"which contradicts {Call}", reject);
            AssertHas(accepted, await peer.AskAsync($"{request}|{right}"));
        }
    }

    [Theory]
    [InlineData("134=5", "BidSize (134)")]
    [InlineData("134=0|135=5", "OfferSize (135)")]
    public async Task OnILink2ASetCancelWithASizeIsRejected(string sizes, string field)
    {
        var peer = await LogOnAsync("MM1", Protocol.ILink2);
        await peer.AskAsync(MassQuote(Protocol.ILink2, CallEntry));
        var reject = await peer.AskAsync($"{ILinkCancel}|298=100|295=1|55=IA|302=S1|{sizes}");

        AssertHas("35=j|379=C1", reject);
        Assert.Contains($"{field} is not 0", reject);
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
    }
}
