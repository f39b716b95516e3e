using QuoteCert.Engine.Books;

namespace QuoteCert.Engine.Matching;

/// <summary>Mass Quote Protection: counts fills on quotes, and pulls and blocks a quoter who reaches a limit.</summary>
internal sealed class QuoteProtection
{
    private readonly EventQueue _events;
    private readonly VenueCancels _cancels;

    // By participant and by group: who else, and which other groups, a trip reaches.
    private readonly ParticipantState[][] _linkedParticipants;
    private readonly InstrumentGroup[][] _lineGroups;

    public QuoteProtection(MarketBooks books, VenueCancels cancels)
    {
        _events = books.Events;
        _cancels = cancels;
        _linkedParticipants = Families(books.Participants, owner => owner.Participant.LinkGroup);
        _lineGroups = Families(books.Market.Groups, group => group.ProductLine);
    }

    /// <summary>The check follows the fill, so the fill that trips a protection stands.</summary>
    public void OnFill(BookOrder filled, int lots, long sweep, EngineTime now)
    {
        if (filled.Owner is not Quote { GroupQuotes: var quotes } quote)
        {
            return;
        }

        Count(quotes.Counters);

        // A test run decides what trips in the group that it holds, so the line's thresholds must not get there first.
        if (quotes.LineCounters is { } lineCounters && quotes.GroupState.LockHolder is null)
        {
            Count(lineCounters);
        }

        void Count(ProtectionCounters counters)
        {
            // One fill can reach two thresholds, or a linked session's and this one's. The first trip covers both.
            if (counters.Count(filled, lots, sweep, now) is { } counter && !quotes.Blocked)
            {
                _events.Add(new ProtectionTripped(
                    quotes.Participant, quotes.Group, counter, counters[counter], counters.Limits[counter]));
                Trip(quote.ParticipantState, quotes.Group);
            }
        }
    }

    /// <summary>For each item, all the items that share its name for a family; none if it has no such name.</summary>
    private static T[][] Families<T>(IReadOnlyList<T> items, Func<T, string?> familyOf)
    {
        var families = items.GroupBy(item => familyOf(item) ?? "").ToDictionary(f => f.Key, f => f.ToArray());
        return [.. items.Select(item => familyOf(item) is { Length: > 0 } name ? families[name] : [])];
    }

    private void Trip(ParticipantState tripped, InstrumentGroup group)
    {
        BlockLine(tripped, group);
        foreach (var owner in _linkedParticipants[tripped.Participant.Index])
        {
            if (owner != tripped)
            {
                BlockLine(owner, group);
            }
        }
    }

    private void BlockLine(ParticipantState owner, InstrumentGroup tripped)
    {
        Block(owner, tripped, evenIfEmpty: true);
        foreach (var group in _lineGroups[tripped.Index])
        {
            if (group != tripped)
            {
                Block(owner, group, evenIfEmpty: false);
            }
        }
    }

    private void Block(ParticipantState owner, InstrumentGroup group, bool evenIfEmpty)
    {
        if (owner.FindQuotes(group) is { Permitted: true } quotes)
        {
            quotes.Blocked = true;
            _cancels.CancelQuotes(quotes, CancelCause.Protection, evenIfEmpty);
        }
    }
}
