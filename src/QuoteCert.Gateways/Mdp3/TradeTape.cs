using System.Runtime.InteropServices;
using QuoteCert.Sbe.Mdp3;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>Collects one command's trades and busts, and writes them as a trade summary and volumes.</summary>
/// <param name="lastEarlierTrade">The ID of the last trade before the feeds started, which no volume includes.</param>
internal sealed class TradeTape(PublishedMarket published, EventPacker packer, long lastEarlierTrade)
{
    private readonly List<Trade> _trades = [];
    private readonly List<Trade> _busts = [];
    private readonly List<Instrument> _instruments = [];
    private readonly List<TradeEntry> _entries = [];
    private readonly List<TradeOrder> _orders = [];
    private readonly List<VolumeEntry> _volumes = [];

    public bool IsEmpty => _instruments.Count == 0;

    public ReadOnlySpan<Instrument> Instruments => CollectionsMarshal.AsSpan(_instruments);

    public void Add(in Trade trade, bool isBust)
    {
        // What was published as one entry is deleted as one.
        if (isBust && _busts is [.., var last] && last.SummaryId == trade.SummaryId)
        {
            _busts[^1] = last with { Size = last.Size + trade.Size };
            return;
        }

        (isBust ? _busts : _trades).Add(trade);

        // A command finishes with one instrument before it turns to the next.
        if (_instruments.Count == 0 || _instruments[^1] != trade.Instrument)
        {
            _instruments.Add(trade.Instrument);
        }
    }

    public void Write()
    {
        for (var next = 0; next < _trades.Count;)
        {
            next += Summarise(CollectionsMarshal.AsSpan(_trades)[next..]);
        }

        foreach (var trade in _busts)
        {
            _entries.Add(published.Touch(trade.Instrument).Bust(trade, wasCounted: trade.TradeId > lastEarlierTrade));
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
        _busts.Clear();
        _instruments.Clear();
        _entries.Clear();
        _orders.Clear();
        _volumes.Clear();
    }

    /// <summary>Makes one entry of the leading trades that share a summary. Returns how many those are.</summary>
    private int Summarise(ReadOnlySpan<Trade> trades)
    {
        var first = trades[0];
        var (count, lots) = (0, 0);
        for (; count < trades.Length && trades[count].SummaryId == first.SummaryId; count++)
        {
            lots += trades[count].Size;
        }

        _entries.Add(published.Touch(first.Instrument).Record(first with { Size = lots }, orders: count + 1));
        _orders.Add(new TradeOrder { OrderID = (ulong)first.AggressorOrderId, LastQty = lots });
        foreach (var trade in trades[..count])
        {
            _orders.Add(new TradeOrder { OrderID = (ulong)trade.RestingOrderId, LastQty = trade.Size });
        }

        return count;
    }
}
