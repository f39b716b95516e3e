using CsCheck;

namespace QuoteCert.Engine.Tests;

/// <summary>A small random market, and commands for it that are mostly sensible and now and then absurd.</summary>
internal sealed record RandomFlow(Market Market, (Command Command, EngineTime Time)[] Steps)
{
    private static readonly Gen<Side> Sides = Gen.Enum<Side>();
    private static readonly Gen<ShortText> Ids = Gen.Int[0, 999].Select(number => ShortText.From((ulong)number));
    private static readonly Gen<ShortText> SetIds = Pick<ShortText>("1", "2");
    private static readonly Gen<ShortText> OrderIds = Pick<ShortText>("a", "b", "c", "");
    private static readonly Gen<QuoteDialect> Dialects =
        Mostly(Gen.Const(QuoteDialect.Globex), 2, QuoteDialect.PlainFix);
    private static readonly Gen<int> Sizes = Mostly(Gen.Int[1, 30], 25, 0, 0, -1, 51, int.MaxValue, int.MinValue);

    // The wall clock reads either zero or an hour before it.
    private static readonly Gen<Timestamp?> Validities = Mostly(
        Gen.Const<Timestamp?>(default(Timestamp?)),
        4,
        [.. new[] { -60, -30, 0, 0, 1 }.Select(minutes => default(Timestamp) + TimeSpan.FromMinutes(minutes))]);

    private static readonly Gen<PartyInfo> Origins = Gen.Select(
        Mostly(Gen.Const<ShortText>("MAIN"), 9, "OTHER"),
        Mostly(Gen.Const(0UL), 3, 1UL, 1UL, 2UL),
        Gen.ULong[0, 99],
        (account, selfMatch, request) =>
            new PartyInfo
            {
                Account = account,
                SelfMatchId = selfMatch,
                RequestId = request,
                Location = request % 2 == 0 ? "US,IL" : "GB",
                Carried = request % 3 == 0 ? null : new CarriedFields([(byte)(request % 3)]),
            });

    private static readonly Gen<ProtectionLimits> Limits = Gen.Select(
        Gen.Select(Gen.Enum<ProtectionCounter>(), Gen.Int[1, 6]).Array[0, 2],
        Pick(1_000, 1_000, 250),
        (armed, windowMs) => armed.Aggregate(
            new ProtectionLimits { WindowMs = windowMs },
            (limits, each) => limits.With(each.Item1, each.Item2 * ScaleOf(each.Item1))));

    public static Gen<RandomFlow> Generator { get; } = Markets().SelectMany(market =>
        Gen.Select(Commands(market), Mostly(Gen.Const(0), 3, 1, 249, 250, 500, 999, 1_000)).Array[1, 200]
            .Select(steps => new RandomFlow(market, [.. Timed(steps)])));

    public override string ToString() => $"{Steps.Length} steps under {Market.Groups[0].Matching} and {Market.Rules}";

    private static Gen<T> Mostly<T>(Gen<T> usual, int odds, params T[] unusual) =>
        Gen.Frequency((odds, usual), (1, Pick(unusual)));

    private static Gen<T> Pick<T>(params T[] items) => Gen.Int[0, items.Length - 1].Select(index => items[index]);

    private static Gen<bool> OneIn(int odds) => Gen.Int[1, odds].Select(number => number == 1);

    private static int ScaleOf(ProtectionCounter counter) => counter switch
    {
        ProtectionCounter.NewQuoteFill or ProtectionCounter.Execution => 1,
        ProtectionCounter.FillPercent => 50,
        ProtectionCounter.Delta => 2,
        _ => 7,
    };

    private static IEnumerable<(Command, EngineTime)> Timed((Command Command, int AfterMs)[] steps)
    {
        var now = default(EngineTime);

        // The wall clock jumps back and forth, which must decide nothing but validity.
        return steps.Select((step, index) => (step.Command, now = new EngineTime(
            now.Wall + TimeSpan.FromHours((index % 3) - 1), now.Monotonic + TimeSpan.FromMilliseconds(step.AfterMs))));
    }

    private static Gen<Market> Markets() =>
        from algorithm in Gen.Enum<MatchingAlgorithm>()
        from thresholds in Gen.Bool
        from linked in Gen.Bool
        from limits in Limits.Array[2]
        from switches in OneIn(3).Array[4]
        let rule = new MatchingRule(algorithm)
        {
            LeadMarketMakers = new Dictionary<string, int> { ["MM1"] = 15, ["MM3"] = 35 },
        }
        select new MarketSketch
        {
            Matching = thresholds ? rule with { TopMinimum = 8, TopCap = 12, ProRataMinimum = 3 } : rule,
            Ticks = new TickTable(99, Price.From(1), Price.From(102), Price.From(2)),
            ProductLine = true,
            Linked = linked,
            Limits = limits[0],
            LineLimits = limits[1],
            Rules = new TradingRules
            {
                RejectedReplacementCancels = switches[0],
                PauseCancelsQuotes = switches[1],
                TooManyRejects = switches[2] ? 2 : 0,
                MaxRestingOrders = switches[3] ? 2 : 100,
                BustableTrades = 7,
                SelfMatchIds = switches[0] && switches[1] ? [1] : [],
            },
            MaxSize = 50,
        }.Build();

    private static Gen<Price> Prices(Side side) => Mostly(
        (side == Side.Buy ? Gen.Int[97, 101] : Gen.Int[100, 102]).Select(units => Price.From(units)),
        25,
        [.. new[] { 0, -1, 49, 99.5m, 103, 104, 152 }.Select(Price.From), new(long.MaxValue), new(long.MinValue)]);

    private static Gen<Command> Commands(Market market)
    {
        var everyone = Pick([.. market.Participants]);
        var quoters = Mostly(Pick([.. market.Participants.Where(p => p.QuotableGroups.Count > 0)]), 30, market.House);
        var groups = Mostly(Gen.Const(market.Groups[0]), 1, [.. market.Groups]);
        var busy = Pick<Instrument?>(market.Instruments[0], market.Instruments[0], market.Instruments[1]);
        var instruments = Mostly(busy, 3, [.. market.Instruments, null]);
        var causes = Pick(CancelCause.Disconnect, CancelCause.Logout, CancelCause.Throttle, CancelCause.OperatorAll);
        var states =
            Mostly(Gen.Const(MarketState.Open), 1, MarketState.PreOpen, MarketState.Paused, MarketState.Closed);
        return Gen.Frequency<Command>(
            (80, Quotes(quoters, instruments)),
            (8, QuoteCancels(quoters, instruments, Mostly(groups.Select(InstrumentGroup? (g) => g), 9, [null]))),
            (50, NewOrders(everyone, instruments)),
            (30, OrderChanges(everyone, instruments)),
            (2, Gen.Select(everyone, instruments, Sizes, Validities, (who, on, size, until) =>
                new RequestForQuote { Participant = who, Instrument = on, Size = size, ValidUntil = until })),
            (8, Gen.Const(new ExpireDue())),
            (3, Gen.Select(everyone, causes, (who, cause) => new PullQuotes(who, cause))),
            (1, Gen.Select(everyone, groups, (who, group) => new PullQuotes(who, CancelCause.OperatorGroup, group))),
            (3, Gen.Select(groups, states, (group, state) => new SetMarketState(group, state))),
            (3, Gen.Const(new SetMarketState(market.Groups[0], MarketState.Open))),
            (3, Gen.Select(quoters, groups, Limits, (who, group, limits) => new SetProtections(who, group, limits))),
            (2, Gen.Select(quoters, groups, OneIn(3), (who, group, blocked) => new SetBlock(who, group, blocked))),
            (3, Gen.Select(groups, quoters, OneIn(6), (group, who, held) => new LockGroup(group, held ? who : null))),
            (2, Gen.Select(everyone, Gen.Long[1, 40], (who, id) => new PullOrder(who, id))),
            (1, groups.Select(group => new ClearBooks(group))),
            (5, Mostly(Gen.Long[0, 30], 9, long.MinValue, long.MaxValue).Select(id => new BustTrade(id))));
    }

    private static Gen<QuoteSide?> QuoteSides(Side side) =>
        Mostly(Gen.Select(Prices(side), Sizes, QuoteSide? (price, size) => new QuoteSide(price, size)), 6, [null]);

    private static Gen<MassQuote> Quotes(Gen<Participant> quoters, Gen<Instrument?> instruments)
    {
        var entries = Gen.Select(
            instruments, Mostly(Gen.Const<ShortText>("E"), 20, "F"), SetIds,
            QuoteSides(Side.Buy), QuoteSides(Side.Sell), Validities,
            (on, id, set, bid, offer, until) => new QuoteEntry
            {
                Instrument = on,
                EntryId = id,
                SetId = set,
                Bid = bid,
                Offer = offer,
                ValidUntil = until,
            });
        return Gen.Select(
            quoters, Origins, Dialects, Ids, OneIn(2), Mostly(entries.Array[1, 3], 50, [[]]),
            (who, origin, dialect, id, reset, sent) => new MassQuote
            {
                Participant = who,
                Party = origin,
                Dialect = dialect,
                QuoteId = id,
                ResetProtection = reset,
                Entries = [.. sent],
            });
    }

    private static Gen<QuoteCancel> QuoteCancels(
        Gen<Participant> quoters, Gen<Instrument?> instruments, Gen<InstrumentGroup?> groups)
    {
        var targets = Gen.Select(instruments, groups, SetIds, Pick<Side?>(null, Side.Buy, Side.Sell));
        return Gen.Select(
            quoters, Origins, Dialects, Ids, Gen.Enum<CancelScope>(), targets.Array[0, 3],
            (who, origin, dialect, id, scope, sent) => new QuoteCancel
            {
                Participant = who,
                Party = origin,
                Dialect = dialect,
                QuoteId = id,
                Scope = scope,
                Targets =
                [
                    .. sent.Select(each => scope == CancelScope.Instrument
                        ? new CancelTarget { Instrument = each.Item1 }
                        : new CancelTarget { Group = each.Item2, SetId = each.Item3, Side = each.Item4 }),
                ],
            });
    }

    private static Gen<NewOrder> NewOrders(Gen<Participant> everyone, Gen<Instrument?> instruments) =>
        Sides.SelectMany(side => Gen.Select(
            everyone, instruments, Origins, OrderIds, Prices(side), Sizes, OneIn(4).Array[2], Validities,
            (who, on, origin, id, price, size, flags, until) => new NewOrder
            {
                Participant = who,
                Instrument = on,
                Party = origin,
                ClientOrderId = id,
                Side = side,
                Price = price,
                Size = size,
                TimeInForce = flags[0] ? TimeInForce.FillAndKill : TimeInForce.Day,
                SelfMatchCancelsThis = flags[1],
                ValidUntil = until,
            }));

    private static Gen<OrderChange> OrderChanges(Gen<Participant> everyone, Gen<Instrument?> instruments) =>
        from side in Sides
        from who in everyone
        from instrument in instruments
        from price in Prices(side)
        from size in Sizes
        from until in Validities
        from change in Pick<OrderChange>(
            new CancelOrder { Participant = who, Instrument = instrument, Side = side },
            new ReplaceOrder { Participant = who, Instrument = instrument, Side = side, Price = price, Size = size },
            new ReplaceOrder
            {
                Participant = who,
                Instrument = instrument,
                Side = side,
                Price = price,
                Size = size,
                DeductFills = true,
                SelfMatchCancelsThis = size % 2 == 0,
                ValidUntil = until,
            })
        from names in Gen.Select(Origins, OrderIds, OrderIds, Gen.Frequency((3, Gen.Const(0L)), (1, Gen.Long[1, 40])))
        select change with
        {
            Party = names.Item1,
            ClientOrderId = names.Item2,
            OriginalClientOrderId = names.Item3,
            OrderId = names.Item4,
        };
}
