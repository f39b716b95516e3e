namespace QuoteCert.Engine;

/// <summary>Mass Quote Protection: counts fills on quotes, and pulls and blocks a quoter who reaches a limit.</summary>
internal sealed class QuoteProtection
{
    private readonly EventQueue _events;
    private readonly VenueCancels _cancels;

    // By participant and by group: who else, and which other groups, a trip reaches.
    private readonly Trader[][] _linkedTraders;
    private readonly InstrumentGroup[][] _lineGroups;

    public QuoteProtection(Floor floor, VenueCancels cancels)
    {
        _events = floor.Events;
        _cancels = cancels;
        _linkedTraders = Families(floor.Traders, trader => trader.Participant.LinkGroup);
        _lineGroups = Families(floor.Market.Groups, group => group.ProductLine);
    }

    /// <summary>The check follows the fill, so the fill that trips a protection stands.</summary>
    public void OnFill(Resting filled, int lots, long sweep, Timestamp now)
    {
        if (filled.Owner is not Quote { Sheet: var sheet } quote)
        {
            return;
        }

        Count(sheet.Tally);

        // A test run decides what trips in the group that it holds, so the line's thresholds must not get there first.
        if (sheet.LineTally is { } lineTally && sheet.Pit.LockHolder is null)
        {
            Count(lineTally);
        }

        void Count(Tally tally)
        {
            // One fill can reach two thresholds, or a linked session's and this one's. The first trip covers both.
            if (tally.Count(filled, lots, sweep, now) is { } counter && !sheet.Blocked)
            {
                _events.Add(new ProtectionTripped(
                    sheet.Participant, sheet.Group, counter, tally[counter], tally.Limits[counter]));
                Trip(quote.Trader, sheet.Group);
            }
        }
    }

    /// <summary>For each item, all the items that share its name for a family; none if it has no such name.</summary>
    private static T[][] Families<T>(IReadOnlyList<T> items, Func<T, string?> familyOf)
    {
        var families = items.GroupBy(item => familyOf(item) ?? "").ToDictionary(f => f.Key, f => f.ToArray());
        return [.. items.Select(item => familyOf(item) is { Length: > 0 } name ? families[name] : [])];
    }

    private void Trip(Trader tripped, InstrumentGroup group)
    {
        BlockLine(tripped, group);
        foreach (var trader in _linkedTraders[tripped.Participant.Index])
        {
            if (trader != tripped)
            {
                BlockLine(trader, group);
            }
        }
    }

    private void BlockLine(Trader trader, InstrumentGroup tripped)
    {
        Block(trader, tripped, evenIfEmpty: true);
        foreach (var group in _lineGroups[tripped.Index])
        {
            if (group != tripped)
            {
                Block(trader, group, evenIfEmpty: false);
            }
        }
    }

    private void Block(Trader trader, InstrumentGroup group, bool evenIfEmpty)
    {
        if (trader.FindSheet(group) is { Permitted: true } sheet)
        {
            sheet.Blocked = true;
            _cancels.CancelQuotes(sheet, CancelCause.Protection, evenIfEmpty);
        }
    }
}
