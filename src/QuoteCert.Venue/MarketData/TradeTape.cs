using System.Runtime.InteropServices;
using QuoteCert.Engine;
using QuoteCert.Sbe.Mdp3;

namespace QuoteCert.Venue;

/// <summary>Collects one command's trades and busts, and writes them as a trade summary and volumes.</summary>
/// <param name="lastEarlierTrade">The ID of the last trade before the feeds started, which no volume includes.</param>
internal sealed class TradeTape(PublishedMarket published, EventPacker packer, long lastEarlierTrade)
{
    private readonly List<(Trade Trade, bool IsBust)> _trades = [];
    private readonly List<Instrument> _instruments = [];
    private readonly List<TradeEntry> _entries = [];
    private readonly List<TradeOrder> _orders = [];
    private readonly List<VolumeEntry> _volumes = [];

    public bool IsEmpty => _trades.Count == 0;

    public ReadOnlySpan<Instrument> Instruments => CollectionsMarshal.AsSpan(_instruments);

    public void Add(in Trade trade, bool isBust)
    {
        _trades.Add((trade, isBust));

        // A command finishes with one instrument before it turns to the next.
        if (_instruments.Count == 0 || _instruments[^1] != trade.Instrument)
        {
            _instruments.Add(trade.Instrument);
        }
    }

    public void Write()
    {
        foreach (var (trade, isBust) in _trades)
        {
            var book = published.Touch(trade.Instrument);
            _entries.Add(isBust ? book.Bust(trade, wasCounted: trade.TradeId > lastEarlierTrade) : book.Record(trade));
            if (!isBust)
            {
                _orders.Add(new TradeOrder { OrderID = (ulong)trade.AggressorOrderId, LastQty = trade.Size });
                _orders.Add(new TradeOrder { OrderID = (ulong)trade.RestingOrderId, LastQty = trade.Size });
            }
        }

        foreach (var instrument in _instruments)
        {
            _volumes.Add(published.Touch(instrument).Volume());
        }

        packer.WriteTrades(CollectionsMarshal.AsSpan(_entries), CollectionsMarshal.AsSpan(_orders));
        packer.WriteVolumes(CollectionsMarshal.AsSpan(_volumes));
    }

    public void Clear()
    {
        _trades.Clear();
        _instruments.Clear();
        _entries.Clear();
        _orders.Clear();
        _volumes.Clear();
    }
}
