using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuoteCert.Engine.Books;

/// <summary>One participant's quoting in one group: its live quotes, and the protection that watches them.</summary>
internal sealed class GroupQuotes(
    Participant participant, GroupState groupState, bool permitted, ProtectionCounters? lineCounters)
{
    private readonly List<Quote> _quotes = [];

    public Participant Participant { get; } = participant;

    public GroupState GroupState { get; } = groupState;

    public InstrumentGroup Group => GroupState.Group;

    public bool Permitted { get; } = permitted;

    public bool Blocked { get; set; }

    public ProtectionCounters Counters { get; set; } = ProtectionCounters.Initial(participant, groupState.Group);

    /// <summary>Shared with the other groups of the product line, if the line has thresholds of its own.</summary>
    public ProtectionCounters? LineCounters { get; } = lineCounters;

    /// <summary>Of the last Mass Quote admitted. The venue's own cancels repeat it.</summary>
    public ShortText LastQuoteId { get; set; }

    /// <inheritdoc cref="LastQuoteId"/>
    public PartyInfo LastParty { get; set; }

    /// <summary>Cancelling one moves the last into its place, so walk these backwards to cancel some.</summary>
    public ReadOnlySpan<Quote> Live => CollectionsMarshal.AsSpan(_quotes);

    /// <summary>Why the participant may not quote the group just now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RejectReason? CheckCanQuote() =>
        !Permitted ? RejectReason.NotPermitted
        : GroupState.LocksOut(Participant) ? RejectReason.GroupLocked
        : GroupState.State != MarketState.Open ? RejectReason.MarketNotOpen
        : Blocked ? RejectReason.ProtectionBlock
        : null;

    public void Add(Quote quote)
    {
        quote.LiveIndex = _quotes.Count;
        _quotes.Add(quote);
    }

    public void Remove(Quote quote)
    {
        var last = _quotes[^1];
        last.LiveIndex = quote.LiveIndex;
        _quotes[quote.LiveIndex] = last;
        _quotes.RemoveAt(_quotes.Count - 1);
        quote.LiveIndex = -1;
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
            Counters.Clear();
            LineCounters?.Clear();
        }
    }
}
