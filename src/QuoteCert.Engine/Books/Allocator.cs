using System.Runtime.InteropServices;

namespace QuoteCert.Engine.Books;

/// <summary>A resting order's part of an aggressor.</summary>
internal record struct Share(BookOrder Order, int Lots)
{
    public Allocation Allocation { get; set; }

    public readonly int Room => Order.Leaves - Lots;
}

/// <summary>Shares an aggressor among the orders at the best price, by the steps of one group's algorithm.</summary>
internal sealed class Allocator(MatchingRule rule)
{
    private readonly List<BookOrder> _best = [];
    private readonly List<Share> _shares = [];
    private readonly List<Participant> _leadsServed = [];

    private readonly bool _hasLeads = rule.Algorithm
        is MatchingAlgorithm.FifoWithLmm
        or MatchingAlgorithm.FifoWithTopAndLmm
        or MatchingAlgorithm.ThresholdProRataWithLmm;

    private readonly bool _hasProRata = rule.Algorithm
        is MatchingAlgorithm.ProRata
        or MatchingAlgorithm.Allocation
        or MatchingAlgorithm.ThresholdProRata
        or MatchingAlgorithm.ThresholdProRataWithLmm;

    public bool HasTop { get; } = rule.Algorithm
        is MatchingAlgorithm.FifoWithTopAndLmm
        or MatchingAlgorithm.Allocation
        or MatchingAlgorithm.ThresholdProRata
        or MatchingAlgorithm.ThresholdProRataWithLmm;

    /// <summary>What an order of this size earns by improving the best price.</summary>
    public int TopAllowanceFor(int size) => size >= rule.TopMinimum ? Math.Max(0, rule.TopCap) : 0;

    /// <summary>
    /// The orders that the next round of allocation may reach, oldest first: under FIFO only the first, and otherwise
    /// all at the best price. The memory is reused by the next call.
    /// </summary>
    public Span<Share> Gather(Book book, Side side)
    {
        _shares.Clear();
        var reach = rule.Algorithm == MatchingAlgorithm.Fifo ? 1 : int.MaxValue;
        book[side].ListBest(_best, reach);
        for (var place = 1; place <= Math.Min(reach, _best.Count); place++)
        {
            _shares.Add(new Share(_best[^place], 0));
        }

        return CollectionsMarshal.AsSpan(_shares);
    }

    /// <summary>An aggressor that can take everything at the price skips every step but time.</summary>
    public void Allocate(Span<Share> shares, int lots, ref BookSide bookSide)
    {
        if (lots < Room(shares))
        {
            var topOrders = bookSide.TopAllowance > 0 ? 1 : 0;
            var topLots = Give(ref shares[0], Math.Min(lots, bookSide.TopAllowance));
            bookSide.TopAllowance -= topLots;
            lots -= topLots;
            lots -= _hasLeads ? GiveToLeads(shares[topOrders..], lots) : 0;
            foreach (ref var share in shares)
            {
                share.Allocation = new Allocation(topLots, LeadMarketMaker: share.Lots - topLots, ProRata: 0);
                topLots = 0;
            }

            lots -= _hasProRata ? GiveProRata(shares, lots) : 0;
        }

        GiveByTime(shares, lots);
    }

    private static long Room(ReadOnlySpan<Share> shares)
    {
        long room = 0;
        foreach (var share in shares)
        {
            room += share.Room;
        }

        return room;
    }

    /// <summary>Each step returns the lots that it placed.</summary>
    private static int Give(ref Share share, int lots)
    {
        var given = Math.Min(lots, share.Room);
        share.Lots += given;
        return given;
    }

    private static int GiveByTime(Span<Share> shares, int lots, Participant? only = null)
    {
        var given = 0;
        foreach (ref var share in shares)
        {
            if (only is null || share.Order.Owner.ParticipantState.Participant == only)
            {
                given += Give(ref share, lots - given);
            }
        }

        return given;
    }

    private int GiveToLeads(Span<Share> shares, int lots)
    {
        var given = 0;
        _leadsServed.Clear();
        foreach (var share in shares)
        {
            var owner = share.Order.Owner.ParticipantState.Participant;
            if (rule.LeadMarketMakers.TryGetValue(owner.Name, out var percent) && !_leadsServed.Contains(owner))
            {
                _leadsServed.Add(owner);
                given += GiveByTime(shares, (int)Math.Clamp((long)lots * percent / 100, 0, lots - given), owner);
            }
        }

        return given;
    }

    private int GiveProRata(Span<Share> shares, int lots)
    {
        var room = Room(shares);
        var given = 0;
        foreach (ref var share in shares)
        {
            var part = (int)((long)lots * share.Room / room);
            var taken = part >= rule.ProRataMinimum ? Give(ref share, part) : 0;
            share.Allocation = share.Allocation with { ProRata = taken };
            given += taken;
        }

        return given;
    }
}
