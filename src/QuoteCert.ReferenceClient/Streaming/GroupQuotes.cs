using System.Globalization;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Streaming;

/// <summary>An option, as the venue's API lists it.</summary>
internal sealed record Listing(
    int SecurityId,
    string Description,
    string Group,
    bool Quotable,
    decimal Tick,
    decimal ReferencePrice,
    decimal Delta,
    int MaxSize);

/// <summary>The quotes of one group, which go in one message, and when that is next to be sent.</summary>
internal sealed class GroupQuotes(string group, List<Listing> options, Fault? fault)
{
    private const int Groups = 2;
    private const int EntriesInAMessage = 15;
    private const int HalfSpreadTicks = 2;
    private const int Lots = 50;

    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan CoolOff = TimeSpan.FromMilliseconds(750);

    // This client reads no market data, so it learns that a group has reopened by trying.
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    // A fault spoils one quote, so that the others stay resting for the tests.
    private readonly Listing _spoiled = options[0];
    private TimeSpan _dueAt;
    private bool _isClosed;
    private bool _isBlocked;
    private bool _hasLeft;
    private uint _round;

    public string Group => group;

    /// <summary>The options nearest the money, in the first groups that may be quoted.</summary>
    public static GroupQuotes[] For(IEnumerable<Listing> listed, Fault? fault)
    {
        var groups = listed.Where(option => option.Quotable).GroupBy(option => option.Group).Take(Groups)
            .Select(chain =>
                new GroupQuotes(chain.Key, [.. chain.OrderBy(FromTheMoney).Take(EntriesInAMessage)], fault))
            .ToArray();
        return groups.Length > 0 ? groups : throw new ClientException("The venue lists nothing that may be quoted.");

        static decimal FromTheMoney(Listing option) => Math.Abs(Math.Abs(option.Delta) - 0.5m);
    }

    public bool Holds(int securityId) => options.Exists(option => option.SecurityId == securityId);

    /// <summary>The next message, if one is due. Its prices always differ from the last one's.</summary>
    public MassQuote? TakeDue(TimeSpan now)
    {
        if (_hasLeft || now < _dueAt || options.Count == 0)
        {
            return null;
        }

        List<QuoteEntry> entries = [.. options.Select(option => option == _spoiled ? Spoil(option) : Price(option))];
        if (fault == StreamFaults.InvalidMessage && _round == 0)
        {
            entries.Add(entries[0]);
        }

        var resets = _isBlocked || fault == StreamFaults.NeedlessReset;
        (_dueAt, _isBlocked, _round) = (now + (_isClosed ? Retry : Refresh), false, _round + 1);
        return new MassQuote(group, entries) { ResetProtection = resets };
    }

    public void SendNextAt(TimeSpan time) => _dueAt = time;

    public void OnAccepted(IEnumerable<string> refusedEntryIds)
    {
        _isClosed = false;
        if (fault != StreamFaults.ResendsRejected)
        {
            options.RemoveAll(option =>
                refusedEntryIds.Contains(option.SecurityId.ToString(CultureInfo.InvariantCulture)));
        }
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
        if (fault != StreamFaults.QuotesWhileBlocked)
        {
            (_isBlocked, _dueAt) = (true, now + CoolOff);
        }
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
        var option = options.Single(option => option.SecurityId == securityId);
        options.Remove(option);
        return ContractOf(option);
    }

    private static Contract ContractOf(Listing option) => new(option.SecurityId, option.Description);

    private QuoteEntry Price(Listing option)
    {
        var value = option.ReferencePrice + (option.Tick * ((int)(_round % 3) - 1));
        var (bid, size) = (value - (HalfSpreadTicks * option.Tick), Math.Min(Lots, option.MaxSize));
        return new QuoteEntry(
            ContractOf(option),
            bid > 0 ? new QuoteSide(bid, size) : new QuoteSide(0, 0),
            new QuoteSide(value + (HalfSpreadTicks * option.Tick), size));
    }

    private QuoteEntry Spoil(Listing option)
    {
        var entry = Price(option);
        return fault == StreamFaults.NewEntryId ? entry with { Id = entry.Id + (_round << 16) }
            : fault == StreamFaults.CrossedQuote ? entry with { Bid = entry.Offer, Offer = entry.Bid }
            : fault == StreamFaults.OffTick
                ? entry with { Offer = new(entry.Offer!.Value.Price + (option.Tick / 2), Size: 1) }
            : fault == StreamFaults.RejectedQuote || fault == StreamFaults.ResendsRejected
                ? entry with { Bid = new(option.ReferencePrice, option.MaxSize + 1), Offer = null }
            : entry;
    }
}
