using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuoteCert.Engine;

/// <summary>One trader's quoting in one group: its live quotes, and the protection that watches them.</summary>
internal sealed class QuoteSheet(Participant participant, Pit pit, bool permitted, Tally? lineTally)
{
    private readonly List<Quote> _quotes = [];

    public Participant Participant { get; } = participant;

    public Pit Pit { get; } = pit;

    public InstrumentGroup Group => Pit.Group;

    public bool Permitted { get; } = permitted;

    public bool Blocked { get; set; }

    public Tally Tally { get; set; } = Tally.Initial(participant, pit.Group);

    /// <summary>Shared with the other groups of the product line, if the line has thresholds of its own.</summary>
    public Tally? LineTally { get; } = lineTally;

    /// <summary>Of the last Mass Quote admitted. The venue's own cancels repeat it.</summary>
    public ShortText LastQuoteId { get; set; }

    /// <inheritdoc cref="LastQuoteId"/>
    public Origin LastOrigin { get; set; }

    /// <summary>Cancelling one moves the last into its place, so walk these backwards to cancel some.</summary>
    public ReadOnlySpan<Quote> Quotes => CollectionsMarshal.AsSpan(_quotes);

    /// <summary>Why the trader may not quote the group just now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RejectReason? Obstacle() =>
        !Permitted ? RejectReason.NotPermitted
        : Pit.LocksOut(Participant) ? RejectReason.GroupLocked
        : Pit.State != MarketState.Open ? RejectReason.MarketNotOpen
        : Blocked ? RejectReason.ProtectionBlock
        : null;

    public void Add(Quote quote)
    {
        quote.SheetIndex = _quotes.Count;
        _quotes.Add(quote);
    }

    public void Remove(Quote quote)
    {
        var last = _quotes[^1];
        last.SheetIndex = quote.SheetIndex;
        _quotes[quote.SheetIndex] = last;
        _quotes.RemoveAt(_quotes.Count - 1);
        quote.SheetIndex = -1;
    }

    /// <summary>Returns how many quotes there were.</summary>
    public int CancelAll()
    {
        var count = _quotes.Count;
        while (_quotes.Count > 0)
        {
            _quotes[^1].Cancel();
        }

        return count;
    }

    /// <summary>Lifts the block, if there is one, and counts from zero again.</summary>
    public void Unblock()
    {
        if (Blocked)
        {
            Blocked = false;
            Tally.Clear();
            LineTally?.Clear();
        }
    }
}
