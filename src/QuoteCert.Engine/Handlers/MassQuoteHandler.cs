using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QuoteCert.Engine.Books;
using QuoteCert.Engine.Matching;
using QuoteCert.Engine.Memory;

namespace QuoteCert.Engine.Handlers;

/// <summary>Admits a Mass Quote, applies its entries in order, and acknowledges it.</summary>
internal sealed class MassQuoteHandler(MarketBooks books, QuoteEntryHandler entryHandler, VenueCancels cancels)
{
    // The groups that the current message may quote, and what became of each of its entries.
    private readonly List<GroupQuotes> _admitted = [];
    private readonly List<RejectReason?> _verdicts = [];
    private RejectedEntry[] _rejected = [];

    private enum Ending
    {
        AllAccepted,
        SomeRejected,
        Tripped,
        TooManyRejects,
    }

    public void Apply(MassQuote message, EngineTime now)
    {
        var owner = books.StateOf(message.Participant);
        var entries = CollectionsMarshal.AsSpan(message.Entries);
        _verdicts.Clear();
        if (Admit(message, owner, entries, out var reset) is { } reason)
        {
            if (reason == RejectReason.ProtectionBlock)
            {
                RejectBlocked(message, owner, entries);
            }

            books.Events.Add(Acknowledge(message, reason, reset: false));
            return;
        }

        switch (ApplyEntries(message, owner, entries, now))
        {
            case Ending.AllAccepted:
                books.Events.AddFirst(Acknowledge(message, reason: null, reset, rejected: 0));
                break;
            case Ending.SomeRejected:
                books.Events.AddFirst(Acknowledge(message, reason: null, reset));
                break;
            case Ending.Tripped:
                RejectBlocked(message, owner, entries);
                var whole = !_verdicts.Contains(null);
                books.Events.Add(Acknowledge(message, whole ? RejectReason.ProtectionBlock : null, reset: false));
                break;
            case Ending.TooManyRejects:
                RejectTheRest(entries.Length);
                books.Events.AddFirst(Acknowledge(message, RejectReason.TooManyRejects, reset));
                break;
        }
    }

    /// <summary>Rejects the whole message unless at least one of its groups may be quoted.</summary>
    private RejectReason? Admit(
        MassQuote message, ParticipantState owner, ReadOnlySpan<QuoteEntry> entries, out bool reset)
    {
        reset = false;
        _admitted.Clear();
        if (entries is not [{ Instrument: not null }, ..])
        {
            return entries.IsEmpty ? RejectReason.NoEntries : RejectReason.UnknownInstrument;
        }

        if (!books.Market.Rules.AcceptsSelfMatchId(message.Party.SelfMatchId))
        {
            return RejectReason.UnregisteredSelfMatchId;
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
            var quotes = owner.QuotesIn(group);
            if (message.ResetProtection && quotes.CheckCanQuote() == RejectReason.ProtectionBlock)
            {
                quotes.Unblock();
                reset = true;
            }

            if (quotes.CheckCanQuote() is { } rejection)
            {
                firstObstacle ??= rejection;
                continue;
            }

            quotes.LastQuoteId = message.QuoteId;
            quotes.LastParty = message.Party;
            _admitted.Add(quotes);
        }

        return _admitted.Count > 0 ? null : firstObstacle;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Ending ApplyEntries(
        MassQuote message, ParticipantState owner, ReadOnlySpan<QuoteEntry> entries, EngineTime now)
    {
        Prefetch(owner, entries);
        var party = owner.Parties.Share(message.Party);
        var (first, dialect) = (_admitted[0], message.Dialect);
        var ending = Ending.AllAccepted;
        var rejections = 0;
        foreach (ref readonly var entry in entries)
        {
            var verdict = FindQuote(entry.Instrument, owner, first, dialect, out var quote);
            if (quote is not null)
            {
                verdict = entryHandler.Apply(quote, entry, party, dialect, now);
                ending = quote.GroupQuotes.Blocked ? Ending.Tripped : ending;
            }

            _verdicts.Add(verdict);
            if (verdict is not null && ending != Ending.Tripped)
            {
                ending = Ending.SomeRejected;
                if (++rejections == books.Market.Rules.TooManyRejects)
                {
                    return Ending.TooManyRejects;
                }
            }
        }

        return ending;
    }

    /// <summary>In a large market each quote and book must come from memory. This overlaps the waits.</summary>
    private void Prefetch(ParticipantState owner, ReadOnlySpan<QuoteEntry> entries)
    {
        foreach (ref readonly var entry in entries)
        {
            if (entry.Instrument is { } instrument)
            {
                CpuCache.PrefetchObject(owner.FindQuote(instrument), withNext: true);
                CpuCache.PrefetchObject(books.FindBook(instrument));
            }
        }
    }

    /// <summary>Gives the quote that an entry is about, or the reason that it may touch none.</summary>
    /// <param name="first">The first group admitted. Since then, only a block can have got in its way.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RejectReason? FindQuote(
        Instrument? instrument, ParticipantState owner, GroupQuotes first, QuoteDialect dialect, out Quote? quote)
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
            && owner.QuotesIn(instrument.Group).CheckCanQuote() is { } rejection)
        {
            return rejection;
        }

        var found = owner.FindQuote(instrument) ?? owner.QuoteOn(books.BookOf(instrument));
        quote = found.Book.IsFirstMention() ? found : null;
        return quote is null ? RejectReason.RepeatedInstrument : null;
    }

    /// <summary>
    /// A block rejects every entry, those booked before the trip too. Only a plain FIX message can have entries in
    /// other groups, and the block does not touch those.
    /// </summary>
    private void RejectBlocked(MassQuote message, ParticipantState owner, ReadOnlySpan<QuoteEntry> entries)
    {
        var applied = _verdicts.Count;
        CollectionsMarshal.SetCount(_verdicts, entries.Length);
        for (var index = 0; index < entries.Length; index++)
        {
            if (index >= applied
                || message.Dialect == QuoteDialect.Globex
                || (entries[index].Instrument is { } instrument && owner.QuotesIn(instrument.Group).Blocked))
            {
                _verdicts[index] = RejectReason.ProtectionBlock;
            }
        }
    }

    private void RejectTheRest(int entries)
    {
        while (_verdicts.Count < entries)
        {
            _verdicts.Add(null);
        }

        foreach (ref var verdict in CollectionsMarshal.AsSpan(_verdicts))
        {
            verdict ??= RejectReason.TooManyRejects;
        }

        foreach (var quotes in _admitted)
        {
            cancels.CancelQuotes(quotes, CancelCause.TooManyRejects);
        }
    }

    private QuoteAck Acknowledge(MassQuote message, RejectReason? reason, bool reset)
    {
        if (_rejected.Length < _verdicts.Count)
        {
            _rejected = new RejectedEntry[_verdicts.Capacity];
        }

        var rejected = 0;
        for (var index = 0; index < _verdicts.Count; index++)
        {
            if (_verdicts[index] is { } verdict)
            {
                _rejected[rejected++] = new RejectedEntry(index, message.Entries[index], verdict);
            }
        }

        return Acknowledge(message, reason, reset, rejected);
    }

    private QuoteAck Acknowledge(MassQuote message, RejectReason? reason, bool reset, int rejected) => new()
    {
        Participant = message.Participant,
        QuoteId = message.QuoteId,
        Party = message.Party,
        Reason = reason,
        Accepted = _verdicts.Count - rejected,
        ProtectionReset = reset,
        Rejected = _rejected.AsMemory(0, rejected),
    };
}
