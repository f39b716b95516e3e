using System.Runtime.InteropServices;
using QuoteCert.Sbe.Mdp3;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>
/// Turns each command's events into one market data event on feeds A and B. The engine can change books many times
/// faster than UDP can carry the news, so beyond a set rate the books wait in a backlog and only their latest state
/// goes out. Trades, states and requests for quote never wait.
/// </summary>
internal sealed class IncrementalFeed : EngineListener
{
    private const int OutboxPackets = 2048;

    // Books are written only into an outbox this empty, and only this many at once. The worst of them fill a packet
    // each, so they alone can never overflow it.
    private const int BusyPackets = 512;
    private const int MostBooksInEvent = 1024;

    // How much of the backlog one turn of the loop takes. Quotes come first, however slow the machine's sends are.
    private const int BatchesWhenBusy = 1;
    private const int BatchesWhenIdle = 32;

    // With their limits, these fill one packet.
    private const int DefinitionsInEvent = 4;

    private readonly Exchange _exchange;
    private readonly EventPacker _packer;
    private readonly TradeTape _tape;
    private readonly TokenBucket _bookAllowance;
    private readonly TokenBucket _openingPace;
    private readonly List<Instrument> _opening;
    private readonly List<MarketStateChanged> _stateChanges = [];
    private int _opened;
    private bool _hadCommands;

    public IncrementalFeed(Exchange exchange, FeedDefinitions definitions, FeedSocket a, FeedSocket b)
    {
        _exchange = exchange;
        var settings = exchange.Settings.Feeds;
        Packets = new PacketQueue(exchange, OutboxPackets, a, b);
        _packer = new EventPacker(Packets);
        Published = new PublishedMarket(exchange, definitions, _packer);
        Backlog = new Backlog(exchange.Market);
        _tape = new TradeTape(Published, _packer, exchange.View.RecentTrades(1) is [var last] ? last.Trade.TradeId : 0);
        _bookAllowance = new TokenBucket(settings.BookUpdatesPerSecond, TimeSpan.FromMilliseconds(100));
        _openingPace = TokenBucket.ForLoop(settings);
        _opening = [.. exchange.Market.Instruments];
        Open();
    }

    public PacketQueue Packets { get; }

    public PublishedMarket Published { get; }

    public Backlog Backlog { get; }

    private Timestamp Now => _exchange.Now;

    public override void OnTrade(in Trade trade) => _tape.Add(trade, isBust: false);

    public override void OnTradeBusted(in TradeBusted bust) => _tape.Add(bust.Trade, isBust: true);

    public override void OnMarketStateChanged(in MarketStateChanged change) => _stateChanges.Add(change);

    /// <summary>Its definition goes out as the opening ones do: at their pace, or ahead of any news of it.</summary>
    public override void OnInstrumentAdded(in InstrumentAdded added)
    {
        Published.Add(added.Instrument);
        Backlog.GrowWithMarket();
        _opening.Add(added.Instrument);
    }

    public override void OnQuoteRequestAck(in QuoteRequestAck ack)
    {
        if (ack is not { Reason: null, Request: { Instrument: { } instrument } request })
        {
            return;
        }

        Published.Introduce([instrument]);
        _packer.Begin(Now);
        var id = ShortText.From((ulong)ack.VenueRequestId);
        _packer.Write(
            new QuoteRequest39 { TransactTime = _packer.TransactTime, QuoteReqID = new Text<N23>(id.Bytes) },
            new QuoteRequest39.Entry
            {
                Symbol = instrument.Description,
                SecurityID = instrument.SecurityId,
                OrderQty = request.Size > 0 ? request.Size : null,
                QuoteType = QuoteRequest39.Entry.Tradable,
                Side = request.Side switch { Side.Buy => 1, Side.Sell => 2, _ => request.IsCross ? 8 : (sbyte?)null },
            });
        _packer.End();
    }

    public override void OnCommandDone(ReadOnlySpan<Instrument> changedBooks)
    {
        _hadCommands = true;
        if (Backlog.Count == 0 && changedBooks.Length <= MostBooksInEvent && MayPublish(changedBooks.Length))
        {
            WriteEvent(changedBooks);
            return;
        }

        Backlog.Add(changedBooks);
        if (!_tape.IsEmpty || _stateChanges.Count > 0)
        {
            WriteEvent(_tape.Instruments);
        }
    }

    public void Reset()
    {
        Backlog.Add(CollectionsMarshal.AsSpan(Published.Reset()));
        CatchUp(BatchesWhenIdle);
    }

    /// <param name="isTick">Whether to look at what is due by the clock too.</param>
    public void Send(bool isTick)
    {
        CatchUp(_hadCommands ? BatchesWhenBusy : BatchesWhenIdle);
        _hadCommands = false;
        if (isTick)
        {
            Tick();
        }

        Packets.Send();
    }

    /// <summary>Writes more of the opening definitions, or a heartbeat.</summary>
    private void Tick()
    {
        while (_opened < _opening.Count && Packets.Count < BusyPackets && _openingPace.TryTake(1, _exchange.Elapsed))
        {
            var some = CollectionsMarshal.AsSpan(_opening)
                .Slice(_opened, Math.Min(DefinitionsInEvent, _opening.Count - _opened));
            Published.Introduce(some);
            _opened += some.Length;
        }

        if (Packets.IsHeartbeatDue)
        {
            Packets.AddHeartbeat();
        }
    }

    /// <summary>The reset tells listeners that outlived an earlier venue to forget it.</summary>
    private void Open()
    {
        Reset();
        var view = _exchange.View;
        _stateChanges.AddRange(_exchange.Market.Groups.Select(g => new MarketStateChanged(g, view.StateOf(g))));
        WriteEvent([]);

        // Orders that came before the feeds did, such as those recovered from the journal.
        Backlog.Add([.. _opening.Where(i => view.Levels(i, Side.Buy).Count + view.Levels(i, Side.Sell).Count > 0)]);
    }

    private bool MayPublish(int books) =>
        Packets.Count < BusyPackets && _bookAllowance.TryTake(books, _exchange.Elapsed);

    private void CatchUp(int batches)
    {
        for (; batches > 0 && Backlog.Count > 0 && MayPublish(Math.Min(Backlog.Count, Backlog.BatchSize)); batches--)
        {
            WriteEvent(Backlog.TakeBatch());
        }
    }

    private void WriteEvent(ReadOnlySpan<Instrument> books)
    {
        Published.Introduce(books);
        Published.Introduce(_tape.Instruments);
        _packer.Begin(Now);
        WriteStateChanges();
        if (_tape.IsEmpty)
        {
            Published.WriteChanges(books);
            _packer.End();
            return;
        }

        _tape.Write();
        Published.WriteChanges(books);
        _packer.EndWithEmptyBook();
        _tape.Clear();
    }

    private void WriteStateChanges()
    {
        foreach (var (group, state) in _stateChanges)
        {
            _packer.Write(new SecurityStatus30
            {
                TransactTime = _packer.TransactTime,
                SecurityGroup = group.Code,
                TradeDate = MdpCodes.TradeDateOf(Now),
                SecurityTradingStatus = MdpCodes.StatusOf(state),
                HaltReason = state == MarketState.Paused ? HaltReason.Surveillance : HaltReason.GroupSchedule,
            });
        }

        _stateChanges.Clear();
    }
}
