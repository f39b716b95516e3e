using QuoteCert.Engine;
using QuoteCert.Sbe.Mdp3;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>
/// The market's instrument definitions, in one order: the underlying futures, then the options, then whatever has been
/// added since. A position never changes, so an addition does not disturb a pass of the replay feed.
/// </summary>
internal sealed class FeedDefinitions
{
    private const string Currency = "USD";

    private static readonly Price9 DisplayFactor = Price9.From(1);
    private static readonly Attributes Attributes = new() { InstAttribValue = Eligibility.ElectronicMatch };

    private readonly FeedSettings _settings;

    // A future has no terms of its own here, so it borrows those of its first option.
    private readonly List<(Instrument Option, bool IsFuture)> _all = [];
    private readonly List<int> _optionPositions = [];
    private readonly HashSet<int> _futures = [];
    private readonly Dictionary<int, int> _unannouncedFutures = [];

    public FeedDefinitions(Market market, FeedSettings settings, Timestamp now)
    {
        _settings = settings;
        UpdatedAt = (ulong)now.UnixNanos;
        List<Instrument> options = [.. market.Instruments];
        options.ForEach(AddFutureOf);
        options.ForEach(Add);
    }

    public int Count => _all.Count;

    public ulong UpdatedAt { get; }

    public void Add(Instrument option)
    {
        AddFutureOf(option);
        _optionPositions.Add(_all.Count);
        _all.Add((option, IsFuture: false));
    }

    /// <summary>Adds the option's definition to the current event, after its future's if that is still to go.</summary>
    public void Announce(Instrument option, EventPacker packer)
    {
        if (option.Underlying is { } future && _unannouncedFutures.Remove(future.SecurityId, out var position))
        {
            packer.WriteDefinition(this, position);
        }

        packer.WriteDefinition(this, _optionPositions[option.Index]);
    }

    /// <param name="replay">Given for the replay feed, which alone carries the count and the trading status.</param>
    public Span<byte> Write(Span<byte> buffer, int position, IMarketView? replay)
    {
        var (option, isFuture) = _all[position];
        var header = new DefinitionHeader
        {
            TotNumReports = replay is null ? null : (uint)Count,
            SecurityUpdateAction = DefinitionAction.Add,
            LastUpdateTime = UpdatedAt,
            MDSecurityTradingStatus = replay is null ? null : MdpCodes.StatusOf(replay.StateOf(option.Group)),
            ApplID = (short)_settings.Channel,
            MarketSegmentID = DefinitionTerms.MarketSegment,
            UnderlyingProduct = DefinitionTerms.ProductOf(option.Group.Product),
            SecurityExchange = "XCME",
            SecurityGroup = option.Group.Code,
            Asset = option.Group.Code,
        };
        return isFuture ? WriteFuture(buffer, header, option) : WriteOption(buffer, header, option);
    }

    private static MonthYear MaturityOf(Instrument option) =>
        option.Expiry is { } expiry ? MonthYear.From(expiry) : MonthYear.Null;

    private static Text<N1> AlgorithmOf(Instrument option) => new([(byte)option.Group.Matching.Algorithm]);

    private static LifeEvent LastTradeOn(DateOnly expiry) => new()
    {
        EventType = LifeEventType.LastEligibleTrade,
        EventTime = (ulong)Timestamp.From(new DateTimeOffset(expiry, new TimeOnly(21, 0), TimeSpan.Zero)).UnixNanos,
    };

    private void AddFutureOf(Instrument option)
    {
        if (option.Underlying is { } future && _futures.Add(future.SecurityId))
        {
            _unannouncedFutures.Add(future.SecurityId, _all.Count);
            _all.Add((option, IsFuture: true));
        }
    }

    private Span<byte> WriteFuture(Span<byte> buffer, DefinitionHeader header, Instrument option)
    {
        var future = option.Underlying!;
        var root = new MDInstrumentDefinitionFuture54
        {
            Header = header with
            {
                Symbol = future.Symbol,
                SecurityID = future.SecurityId,
                SecurityType = "FUT",
                CFICode = "FFXXSX",
            },
            MaturityMonthYear = MaturityOf(option),
            Currency = Currency,
            MatchAlgorithm = AlgorithmOf(option),
            MinTradeVol = 1,
            MaxTradeVol = (uint)option.MaxSize,
            MinPriceIncrement = option.Ticks.Small.ToPrice9(),
            DisplayFactor = DisplayFactor,
            TradingReferencePrice = future.Price.ToPrice9(),
            SettlPriceType = Settlement.Final,
            UserDefinedInstrument = "N",
        };
        return WithTerms(Packet.Begin(buffer, root), option).End();
    }

    private Span<byte> WriteOption(Span<byte> buffer, DefinitionHeader header, Instrument option)
    {
        var isCall = option.PutCall == PutCall.Call;
        var limits = MdpCodes.LimitsOf(option);
        var root = new MDInstrumentDefinitionOption55
        {
            Header = header with
            {
                Symbol = option.Description,
                SecurityID = option.SecurityId,
                SecurityType = "OOF",
                CFICode = isCall ? "OCXFPS" : "OPXFPS",
            },
            PutOrCall = isCall ? OptionRight.Call : OptionRight.Put,
            MaturityMonthYear = MaturityOf(option),
            Currency = Currency,
            StrikePrice = option.Strike.ToPrice9(),
            StrikeCurrency = Currency,
            MatchAlgorithm = AlgorithmOf(option),
            MinTradeVol = 1,
            MaxTradeVol = (uint)option.MaxSize,
            MinPriceIncrement = option.Ticks.Code == 0 ? option.Ticks.Small.ToPrice9() : null,
            DisplayFactor = DisplayFactor,
            TickRule = (sbyte)option.Ticks.Code,
            TradingReferencePrice = option.ReferencePrice.ToPrice9(),
            SettlPriceType = Settlement.Final,
            LowLimitPrice = limits.LowLimitPrice,
            HighLimitPrice = limits.HighLimitPrice,
            UserDefinedInstrument = "N",
        };
        var message = WithTerms(Packet.Begin(buffer, root), option);
        return option.Underlying is not { } future ? message.End()
            : message.With(new MDInstrumentDefinitionOption55.Future
            {
                UnderlyingSecurityID = future.SecurityId,
                UnderlyingSymbol = future.Symbol,
            }).End();
    }

    /// <summary>Adds the four groups that futures and options share.</summary>
    private MessageBuilder WithTerms(MessageBuilder message, Instrument option)
    {
        // Nanoseconds since 1970 run out in 2262.
        message = option.Expiry is { Year: >= 1970 and < 2262 } expiry
            ? message.With(LastTradeOn(expiry))
            : message.With<LifeEvent>();
        return message
            .With(new FeedType { MDFeedType = "GBX", MarketDepth = (sbyte)_settings.Depth })
            .With(Attributes)
            .With<LotRule>();
    }
}
