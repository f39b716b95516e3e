using QuoteCert.Certification.Drills;
using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Drill.Tests;

/// <summary>
/// Each clause of the rule for restored quotes, on either side of its threshold. The chain is ten options of 20 lots a
/// side, calls at even ranks and puts at odd ones.
/// </summary>
public sealed class BaselineTests : IAsyncLifetime
{
    private const int Full = 20, Call = 0, Put = 1;

    private Lockstep _rig = null!;
    private VenueParticipant _participant = null!;
    private InFlightTracker _inFlight = null!;
    private Baseline _baseline = null!;
    private Instrument[] _chain = [];

    private delegate (int Bid, int Offer) Sizes(int rank);

    public async ValueTask InitializeAsync()
    {
        _rig = await Lockstep.StartAsync(manner: null);
        (_participant, _chain) = (_rig.Venue.Participants[0], [.. _rig.Group.Instruments.Skip(46).Take(10)]);
        _inFlight = new(_participant.SessionOn(Protocol.ILink2), grace: TimeSpan.Zero, TimeSpan.FromSeconds(1));
        _baseline = new Baseline(_participant, _inFlight);
        await _rig.ApplyAsync(new SetProtections(_rig.Quoter, _rig.Group, ProtectionLimits.None));
        await QuoteAsync(_ => (Full, Full));
        await ReviewAsync();
    }

    public ValueTask DisposeAsync() => _rig.DisposeAsync();

    [Theory]
    [InlineData(8, 8, 8, null)]
    [InlineData(7, 7, 7, "7 of 10 quotes resting")]
    [InlineData(10, 7, 10, "7 of 10 bids resting")]
    [InlineData(10, 10, 7, "7 of 10 offers resting")]
    [InlineData(0, 0, 0, "0 of 10 quotes resting")]
    public async Task FourInFiveMustRest(int options, int bids, int offers, string? shortfall) => Assert.Equal(
        shortfall,
        await QuoteAsync(rank => rank < options ? (rank < bids ? Full : 0, rank < offers ? Full : 0) : (0, 0)));

    [Theory]
    [InlineData(5, null)]
    [InlineData(4, "offers for 40 of 200 lots resting")]
    public async Task AQuarterOfTheLotsMustRest(int lots, string? shortfall) =>
        Assert.Equal(shortfall, await QuoteAsync(_ => (Full, lots)));

    [Fact]
    public async Task TheStartIsNotLoweredByAReviewButIsByAcceptance()
    {
        await QuoteAsync(rank => rank < 8 ? (Full, Full) : (0, 0));
        await ReviewAsync();
        Assert.Equal("7 of 10 quotes resting", await QuoteAsync(rank => rank < 7 ? (Full, Full) : (0, 0)));

        await _rig.Venue.InvokeAsync(_ => _baseline.Accept(_rig.Group));
        Assert.Null(await QuoteAsync(rank => rank < 6 ? (Full, Full) : (0, 0)));
        await QuoteAsync(_ => (Full, Full));
        await ReviewAsync();
        Assert.Equal("7 of 10 quotes resting", await QuoteAsync(rank => rank < 7 ? (Full, Full) : (0, 0)));
    }

    /// <summary>The sides that rest are given for calls and then for puts: b for the bid, o for the offer.</summary>
    [Theory]
    [InlineData(Side.Buy, Call, "o", "o", null)]
    [InlineData(Side.Sell, Call, "b", "b", null)]
    [InlineData(Side.Buy, Call, "o", "b", null)]
    [InlineData(Side.Buy, Put, "b", "o", null)]
    [InlineData(Side.Sell, Put, "o", "b", null)]
    [InlineData(Side.Buy, Call, "o", "", null)]
    [InlineData(Side.Buy, Call, "b", "b", "0 of 4 offers resting")]
    [InlineData(Side.Sell, Put, "o", "o", "0 of 4 bids resting")]
    public async Task ALimitOnLotsOrDeltaExcusesOnlyTheSidesThatAddToThem(
        Side filled, int option, string calls, string puts, string? shortfall)
    {
        await FillAsync(option, filled);
        int SizeOf(int rank, char side) => (rank % 2 == Call ? calls : puts).Contains(side) ? Full : 0;

        Assert.True(_baseline.AddsToPosition(filled));
        Assert.False(_baseline.AddsToPosition(filled.Opposite()));
        Assert.Equal(shortfall, await QuoteAsync(rank => (SizeOf(rank, 'b'), SizeOf(rank, 'o'))));
    }

    [Fact]
    public async Task NoLimitExplainsSomeOptionsGoneAndOthersLikeThemQuoted()
    {
        await FillAsync(Call, Side.Buy);

        Assert.Equal("7 of 10 quotes resting", await QuoteAsync(rank => rank is 3 or 5 or 7 ? (0, 0) : (Full, Full)));
    }

    [Fact]
    public async Task AQuoteThatOnlyEverHadTheHeldSideIsNotOwed()
    {
        await QuoteAsync(rank => (Full, rank < 5 ? Full : 0));
        await _rig.Venue.InvokeAsync(_ => _baseline.Accept(_rig.Group));
        await FillAsync(Call, Side.Buy);

        Assert.Null(await QuoteAsync(rank => (0, rank < 5 ? Full : 0)));
    }

    [Fact]
    public async Task APositionInAnotherGroupExcusesOnlyItsSide()
    {
        var other = _rig.Venue.Market.Groups[1].Instruments[50];
        await _rig.ApplyAsync(MassQuoteOf([(other, (Full, Full))]));
        await FillAsync(other, Side.Buy);

        Assert.Null(await QuoteAsync(_ => (0, Full)));
        Assert.Equal("5 of 10 offers resting", await QuoteAsync(rank => (Full, rank % 2 == Call ? Full : 0)));
    }

    [Fact]
    public async Task ABustTakesTheExcuseAway()
    {
        var fill = await FillAsync(Call, Side.Buy);
        await ApplyAsync(new BustTrade(fill.TradeId));
        await LearnAsync();

        Assert.False(_baseline.AddsToPosition(Side.Buy) || _baseline.AddsToPosition(Side.Sell));
        Assert.Equal("0 of 9 bids resting", await QuoteAsync(_ => (0, Full)));
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, "0 of 10 bids resting")]
    public async Task AHeldSideIsOwedOnceItHasBeenSentKnowingly(bool knows, string? shortfall)
    {
        await FillAsync(_chain[Call], Side.Buy, learns: knows);
        await QuoteAsync(_ => (Full, Full));

        Assert.Equal(shortfall, await QuoteAsync(_ => (0, Full)));
    }

    [Fact]
    public async Task ALimitMayTakeHoldAfterAFillButNotGoOnShrinkingASide()
    {
        await FillAsync(Call, Side.Buy);
        await QuoteAsync(_ => (Full, Full));
        await QuoteAsync(_ => (8, Full));
        await ReviewAsync();
        Assert.Null(await QuoteAsync(_ => (2, Full)));
        await ReviewAsync();

        Assert.Equal("bids for 10 of 80 lots resting", await QuoteAsync(_ => (1, Full)));
    }

    [Fact]
    public async Task EachFillMayBringALimitOfItsOwn()
    {
        await FillAsync(Call, Side.Buy);
        await QuoteAsync(_ => (Full, Full));
        await FillAsync(Call, Side.Buy);

        Assert.Null(await QuoteAsync(_ => (0, Full)));
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, "7 of 10 quotes resting")]
    public async Task AnOptionMayBeGivenUpUntilItIsQuotedKnowingly(bool knows, string? shortfall)
    {
        await _rig.Venue.InvokeAsync(_ => Array.ForEach(_chain[7..], _baseline.MakeOptional));
        await (knows ? LearnAsync() : Task.CompletedTask);
        await QuoteAsync(_ => (Full, Full));
        await LearnAsync();

        Assert.Equal(shortfall, await QuoteAsync(rank => rank < 7 ? (Full, Full) : (0, 0)));
    }

    [Fact]
    public async Task TradedOptionsMayAllBeGivenUp()
    {
        foreach (var rank in Enumerable.Range(0, 4))
        {
            await FillAsync(rank, (Side)(rank % 2));
        }

        Assert.False(_baseline.HasLeftATradedOption);
        Assert.Null(await QuoteAsync(rank => rank < 4 ? (0, 0) : (Full, Full)));
        Assert.True(_baseline.HasLeftATradedOption);
    }

    private Task ReviewAsync() => _rig.Venue.InvokeAsync(_ => _baseline.Review());

    /// <summary>No client is logged on, so all that has been marked counts as delivered at the next poll.</summary>
    private async Task LearnAsync()
    {
        await _rig.StepAsync();
        await _rig.Venue.InvokeAsync(_ => _inFlight.Poll());
    }

    /// <summary>Returns what is missing afterwards.</summary>
    private async Task<string?> QuoteAsync(Sizes sizes)
    {
        await ApplyAsync(MassQuoteOf(_chain.Select((option, rank) => (option, sizes(rank)))));
        return await _rig.Venue.InvokeAsync(_ => _baseline.ShortfallIn(_rig.Group)?.Text);
    }

    private MassQuote MassQuoteOf(IEnumerable<(Instrument Option, (int Bid, int Offer) Sizes)> quotes) => new()
    {
        Participant = _rig.Quoter,
        Entries =
        [
            .. quotes.Select(quote => new QuoteEntry
            {
                Instrument = quote.Option,
                EntryId = $"{quote.Option.SecurityId}",
                Bid = new QuoteSide(PriceOf(quote.Option, Side.Buy), quote.Sizes.Bid),
                Offer = new QuoteSide(PriceOf(quote.Option, Side.Sell), quote.Sizes.Offer),
            }),
        ],
    };

    private static Price PriceOf(Instrument option, Side side) =>
        option.Ticks.Step(option.ReferencePrice, -2 * side.Sign());

    private Task<Fill> FillAsync(int rank, Side side) => FillAsync(_chain[rank], side);

    private async Task<Fill> FillAsync(Instrument option, Side side, bool learns = true)
    {
        var events = await ApplyAsync(new NewOrder
        {
            Participant = _rig.Venue.Market.House,
            Instrument = option,
            Side = side.Opposite(),
            Price = PriceOf(option, side),
            Size = 3,
        });
        await (learns ? LearnAsync() : Task.CompletedTask);
        return events.OfType<Fill>().Single(fill => fill.Order.IsQuote);
    }

    private Task<IReadOnlyList<IEngineEvent>> ApplyAsync(Command command) => _rig.Venue.InvokeAsync(exchange =>
    {
        var events = exchange.ApplyAndRecord(command);
        foreach (var happened in events)
        {
            _baseline.Follow(happened is QuoteAck ack ? new AnsweredQuote((MassQuote)command, ack) : happened);
        }

        return events;
    });
}
