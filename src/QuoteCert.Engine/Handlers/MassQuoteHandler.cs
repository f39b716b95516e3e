using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuoteCert.Engine;

/// <summary>Admits a Mass Quote, applies its entries in order, and acknowledges it.</summary>
internal sealed class MassQuoteHandler(Floor floor, QuoteEntryHandler entryHandler, VenueCancels cancels)
{
    // The groups that the current message may quote, and what became of each of its entries.
    private readonly List<QuoteSheet> _admitted = [];
    private readonly List<RejectReason?> _verdicts = [];
    private RefusedEntry[] _refused = [];

    private enum Ending
    {
        AllAccepted,
        SomeRefused,
        Tripped,
        TooManyRejects,
    }

    public void Apply(MassQuote message, Timestamp now)
    {
        var trader = floor.TraderOf(message.Participant);
        var entries = CollectionsMarshal.AsSpan(message.Entries);
        _verdicts.Clear();
        if (Admit(message, trader, entries, out var reset) is { } reason)
        {
            if (reason == RejectReason.ProtectionBlock)
            {
                RefuseBlocked(message, trader, entries);
            }

            floor.Events.Add(Acknowledge(message, reason, reset: false));
            return;
        }

        switch (ApplyEntries(message, trader, entries, now))
        {
            case Ending.AllAccepted:
                floor.Events.AddFirst(Acknowledge(message, reason: null, reset, refused: 0));
                break;
            case Ending.SomeRefused:
                floor.Events.AddFirst(Acknowledge(message, reason: null, reset));
                break;
            case Ending.Tripped:
                RefuseBlocked(message, trader, entries);
                var whole = !_verdicts.Contains(null);
                floor.Events.Add(Acknowledge(message, whole ? RejectReason.ProtectionBlock : null, reset: false));
                break;
            case Ending.TooManyRejects:
                RefuseTheRest(entries.Length);
                floor.Events.AddFirst(Acknowledge(message, RejectReason.TooManyRejects, reset));
                break;
        }
    }

    /// <summary>Refuses the whole message unless at least one of its groups may be quoted.</summary>
    private RejectReason? Admit(MassQuote message, Trader trader, ReadOnlySpan<QuoteEntry> entries, out bool reset)
    {
        reset = false;
        _admitted.Clear();
        if (entries is not [{ Instrument: not null }, ..])
        {
            return entries.IsEmpty ? RejectReason.NoEntries : RejectReason.UnknownInstrument;
        }

        RejectReason? firstObstacle = null;
        InstrumentGroup? previous = null;
        foreach (ref readonly var entry in message.Dialect == QuoteDialect.Globex ? entries[..1] : entries)
        {
            if (entry.Instrument?.Group is not { } group || group == previous)
            {
                continue;
            }

            previous = group;
            var sheet = trader.SheetOf(group);
            if (message.ResetProtection && sheet.Obstacle() == RejectReason.ProtectionBlock)
            {
                sheet.Unblock();
                reset = true;
            }

            if (sheet.Obstacle() is { } obstacle)
            {
                firstObstacle ??= obstacle;
                continue;
            }

            sheet.LastQuoteId = message.QuoteId;
            sheet.LastOrigin = message.Origin;
            _admitted.Add(sheet);
        }

        return _admitted.Count > 0 ? null : firstObstacle;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Ending ApplyEntries(MassQuote message, Trader trader, ReadOnlySpan<QuoteEntry> entries, Timestamp now)
    {
        Prefetch(trader, entries);
        var origin = trader.Origins.Share(message.Origin);
        var (first, dialect) = (_admitted[0], message.Dialect);
        var ending = Ending.AllAccepted;
        var refusals = 0;
        foreach (ref readonly var entry in entries)
        {
            var verdict = FindQuote(entry.Instrument, trader, first, dialect, out var quote);
            if (quote is not null)
            {
                verdict = entryHandler.Apply(quote, entry, origin, dialect, now);
                ending = quote.Sheet.Blocked ? Ending.Tripped : ending;
            }

            _verdicts.Add(verdict);
            if (verdict is not null && ending != Ending.Tripped)
            {
                ending = Ending.SomeRefused;
                if (++refusals == floor.Market.Rules.TooManyRejects)
                {
                    return Ending.TooManyRejects;
                }
            }
        }

        return ending;
    }

    /// <summary>In a large market each quote and book must come from memory. This overlaps the waits.</summary>
    private void Prefetch(Trader trader, ReadOnlySpan<QuoteEntry> entries)
    {
        foreach (ref readonly var entry in entries)
        {
            if (entry.Instrument is { } instrument)
            {
                Cache.PrefetchObject(trader.FindQuote(instrument), withNext: true);
                Cache.PrefetchObject(floor.FindBook(instrument));
            }
        }
    }

    /// <summary>Gives the quote that an entry is about, or the reason that it may touch none.</summary>
    /// <param name="first">The first group admitted. Since then, only a block can have got in its way.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RejectReason? FindQuote(
        Instrument? instrument, Trader trader, QuoteSheet first, QuoteDialect dialect, out Quote? quote)
    {
        quote = null;
        if (instrument is null)
        {
            return RejectReason.UnknownInstrument;
        }

        if (instrument.Group != first.Group && dialect == QuoteDialect.Globex)
        {
            return RejectReason.OtherGroup;
        }

        if ((instrument.Group != first.Group || first.Blocked)
            && trader.SheetOf(instrument.Group).Obstacle() is { } obstacle)
        {
            return obstacle;
        }

        var found = trader.FindQuote(instrument) ?? trader.QuoteOn(floor.BookOf(instrument));
        quote = found.Book.IsFirstMention() ? found : null;
        return quote is null ? RejectReason.RepeatedInstrument : null;
    }

    /// <summary>
    /// A block refuses every entry, those booked before the trip too. Only a plain FIX message can have entries in
    /// other groups, and the block does not touch those.
    /// </summary>
    private void RefuseBlocked(MassQuote message, Trader trader, ReadOnlySpan<QuoteEntry> entries)
    {
        var applied = _verdicts.Count;
        CollectionsMarshal.SetCount(_verdicts, entries.Length);
        for (var index = 0; index < entries.Length; index++)
        {
            if (index >= applied
                || message.Dialect == QuoteDialect.Globex
                || (entries[index].Instrument is { } instrument && trader.SheetOf(instrument.Group).Blocked))
            {
                _verdicts[index] = RejectReason.ProtectionBlock;
            }
        }
    }

    private void RefuseTheRest(int entries)
    {
        while (_verdicts.Count < entries)
        {
            _verdicts.Add(null);
        }

        foreach (ref var verdict in CollectionsMarshal.AsSpan(_verdicts))
        {
            verdict ??= RejectReason.TooManyRejects;
        }

        foreach (var sheet in _admitted)
        {
            cancels.CancelQuotes(sheet, CancelCause.TooManyRejects);
        }
    }

    private QuoteAck Acknowledge(MassQuote message, RejectReason? reason, bool reset)
    {
        if (_refused.Length < _verdicts.Count)
        {
            _refused = new RefusedEntry[_verdicts.Capacity];
        }

        var refused = 0;
        for (var index = 0; index < _verdicts.Count; index++)
        {
            if (_verdicts[index] is { } verdict)
            {
                _refused[refused++] = new RefusedEntry(index, message.Entries[index], verdict);
            }
        }

        return Acknowledge(message, reason, reset, refused);
    }

    private QuoteAck Acknowledge(MassQuote message, RejectReason? reason, bool reset, int refused) => new()
    {
        Participant = message.Participant,
        QuoteId = message.QuoteId,
        Origin = message.Origin,
        Reason = reason,
        Accepted = _verdicts.Count - refused,
        ProtectionReset = reset,
        Refused = _refused.AsMemory(0, refused),
    };
}
