using QuoteCert.ReferenceClient.Books;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Streaming;

/// <summary>The quotes of one group, and when they are next to be sent.</summary>
/// <param name="chain">Nearest the money first.</param>
internal sealed class GroupQuotes(Listing[] chain, ClientOptions options, Fault? fault, ClientBooks books)
{
    private const int EntriesInAMessage = 15;
    private const int MostRejections = 3;

    private static readonly TimeSpan CoolOff = TimeSpan.FromMilliseconds(750);

    // This client reads no market data, so it learns that a group has reopened by trying.
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    private readonly Pricer _pricer = new(chain, options, fault, books.Positions);

    private readonly List<QuotedOption> _quoted =
        [.. chain.Take(EntriesInAMessage).Select((listing, rank) => new QuotedOption(listing, rank))];

    private readonly TimeSpan _refresh = TimeSpan.FromMilliseconds(
        options.Has(Habit.OneEntry) ? 500 : options.Has(Habit.ManyInFlight) ? 30 : 100);

    private TimeSpan _dueAt;
    private bool _isClosed;
    private bool _isBlocked;
    private bool _hasLeft;
    private int _round;

    public string Group { get; } = chain[0].Group;

    public bool Holds(int securityId) => _quoted.Exists(option => option.Listing.SecurityId == securityId);

    /// <summary>The messages that are due, if any.</summary>
    /// <param name="awaited">The messages whose answers may still come.</param>
    public MassQuote[] TakeDue(TimeSpan now, IEnumerable<QuoteRequest> awaited)
    {
        if (_hasLeft || now < _dueAt
            || (_pricer.QuotesOnChange && awaited.OfType<MassQuote>().Any(sent => sent.Group == Group)))
        {
            return [];
        }

        var entries = _quoted.Where(option => now >= option.PausedUntil)
            .Select(option => _pricer.Price(option, _round))
            .Where(entry => !_pricer.QuotesOnChange || !IsResting(entry))
            .ToList();
        if (fault == StreamFaults.InvalidMessage && _round == 0)
        {
            entries.Add(entries[0]);
        }

        (_dueAt, _round) = (now + (_isClosed ? Retry : _refresh), _round + 1);
        var resets = _isBlocked || fault == StreamFaults.NeedlessReset;
        _isBlocked &= entries.Count == 0;

        // One message is enough to find out whether a group has reopened, and the first one lifts a block.
        return
        [
            .. entries.Chunk(options.Has(Habit.OneEntry) ? 1 : int.MaxValue).Take(_isClosed ? 1 : int.MaxValue)
                .Select((part, index) => new MassQuote(Group, part) { ResetProtection = resets && index == 0 }),
        ];
    }

    public void SendNextAt(TimeSpan time) => _dueAt = time;

    public void OnAccepted(IReadOnlySet<uint> rejectedIds, TimeSpan now)
    {
        _isClosed = false;
        if (fault == StreamFaults.ResendsRejected || rejectedIds.Count == 0)
        {
            return;
        }

        // Messages that were in flight may be rejected for the same cause, and count as one.
        foreach (var option in _quoted.Where(o => rejectedIds.Contains((uint)o.Listing.SecurityId)))
        {
            option.Rejections += now >= option.PausedUntil ? 1 : 0;
            option.PausedUntil = now + Retry;
        }

        _quoted.RemoveAll(option => option.Rejections >= (fault == StreamFaults.RejectedQuote ? 1 : MostRejections));
    }

    public void OnClosed(TimeSpan now)
    {
        _hasLeft |= fault == StreamFaults.StaysOutAfterClose;
        if (fault != StreamFaults.QuotesWhileClosed)
        {
            (_isClosed, _dueAt) = (true, now + Retry);
        }
    }

    public void OnBlocked(TimeSpan now)
    {
        _hasLeft |= fault == StreamFaults.StaysOutAfterTrip;

        // A rejection of a message from before the reset is old news.
        var isResetting = books.Unanswered.Any(
            sent => sent.Request is MassQuote { ResetProtection: true } reset && reset.Group == Group);
        if (!isResetting && fault != StreamFaults.QuotesWhileBlocked && fault != RecoveryFaults.UnansweredWhileBlocked)
        {
            (_isBlocked, _dueAt) = (true, fault == ConductFaults.ResetIntoSweep ? now : now + CoolOff);
        }
    }

    /// <summary>Returns the options that it loses by it, which only a faulty client does.</summary>
    public Contract[] OnCancelledByVenue()
    {
        _pricer.VenueHasCancelled = true;
        var lost = _quoted.TakeLast(fault == RecoveryFaults.ChainShrinks ? _quoted.Count / 5 : 0).ToList();
        return [.. lost.Select(option => GiveUp(option.Listing.SecurityId))];
    }

    /// <summary>Stops quoting the group, and returns whether it had been.</summary>
    public bool Leave()
    {
        var wasQuoting = !_hasLeft;
        _hasLeft = true;
        return wasQuoting;
    }

    /// <summary>Stops quoting an option, and returns it.</summary>
    public Contract GiveUp(int securityId)
    {
        var option = _quoted.Single(option => option.Listing.SecurityId == securityId);
        _quoted.Remove(option);
        return Contract.Of(option.Listing);
    }

    private bool IsResting(QuoteEntry entry) =>
        books.Quotes.SizesOf(entry.Contract.SecurityId) == new OpenSizes(entry.Bid?.Size ?? 0, entry.Offer?.Size ?? 0);
}
