using System.Runtime.InteropServices;

namespace QuoteCert.Engine.Events;

/// <summary>
/// Holds a command's events until it has finished. A Mass Quote's acknowledgment is known only then, yet must overtake
/// its fills; and a listener that looks at the market never finds a command half applied.
/// </summary>
internal sealed class EventQueue(EngineListener listener)
{
    private readonly List<Lane> _order = [];
    private readonly Lane<Trade> _trades = new(listener.OnTrade);
    private readonly Lane<Fill> _fills = new(listener.OnFill);
    private readonly Lane<ProtectionTripped> _trips = new(listener.OnProtectionTripped);
    private readonly Lane<QuoteAck> _quoteAcks = new(listener.OnQuoteAck);
    private readonly Lane<CancelAck> _cancelAcks = new(listener.OnCancelAck);
    private readonly Lane<OrderReport> _orderReports = new(listener.OnOrderReport);
    private readonly Lane<QuoteRequestAck> _requestAcks = new(listener.OnQuoteRequestAck);
    private readonly Lane<TradeBusted> _tradeBusts = new(listener.OnTradeBusted);
    private readonly Lane<FillBusted> _fillBusts = new(listener.OnFillBusted);
    private readonly Lane<MarketStateChanged> _stateChanges = new(listener.OnMarketStateChanged);
    private readonly Lane<InstrumentAdded> _additions = new(listener.OnInstrumentAdded);

    private delegate void Handler<T>(in T item);

    public void Add(in Trade trade) => _order.Add(_trades.With(trade));

    /// <summary>Returns its place among the command's fills.</summary>
    public int Add(in Fill fill)
    {
        _order.Add(_fills.With(fill));
        return _fills.Items.Length - 1;
    }

    /// <summary>A fill that has yet to be delivered, and so may still grow.</summary>
    public ref Fill FillAt(int place) => ref _fills.Items[place];

    public void Add(in ProtectionTripped trip) => _order.Add(_trips.With(trip));

    public void Add(in QuoteAck ack) => _order.Add(_quoteAcks.With(ack));

    public void AddFirst(in QuoteAck ack) => _order.Insert(0, _quoteAcks.With(ack));

    public void Add(in CancelAck ack) => _order.Add(_cancelAcks.With(ack));

    public void Add(in OrderReport report) => _order.Add(_orderReports.With(report));

    public void Add(in QuoteRequestAck ack) => _order.Add(_requestAcks.With(ack));

    public void Add(in TradeBusted bust) => _order.Add(_tradeBusts.With(bust));

    public void Add(in FillBusted bust) => _order.Add(_fillBusts.With(bust));

    public void Add(in MarketStateChanged change) => _order.Add(_stateChanges.With(change));

    public void Add(in InstrumentAdded added) => _order.Add(_additions.With(added));

    public void Deliver(ReadOnlySpan<Instrument> changedBooks)
    {
        try
        {
            foreach (var lane in _order)
            {
                lane.DeliverNext();
            }
        }
        finally
        {
            // Even if the listener throws, so that the next command does not repeat this one's events.
            foreach (var lane in _order)
            {
                lane.Clear();
            }

            _order.Clear();
        }

        listener.OnCommandDone(changedBooks);
    }

    private abstract class Lane
    {
        public abstract void DeliverNext();

        public abstract void Clear();
    }

    /// <summary>Events of one type, kept apart from the others so that none is boxed.</summary>
    private sealed class Lane<T>(Handler<T> handler) : Lane
        where T : struct
    {
        private readonly List<T> _items = [];
        private int _delivered;

        public Span<T> Items => CollectionsMarshal.AsSpan(_items);

        public Lane<T> With(in T item)
        {
            _items.Add(item);
            return this;
        }

        public override void DeliverNext() => handler(in Items[_delivered++]);

        public override void Clear()
        {
            _items.Clear();
            _delivered = 0;
        }
    }
}
