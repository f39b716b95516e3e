using System.Runtime.InteropServices;
using QuoteCert.Engine.Books;

namespace QuoteCert.Engine.Handlers;

/// <summary>A quoter's own cancels. They work in every market state, and through locks and blocks.</summary>
internal sealed class QuoteCancelHandler(MarketBooks books)
{
    private RejectedTarget[] _rejected = [];

    public void Apply(QuoteCancel cancel)
    {
        var owner = books.StateOf(cancel.Participant);
        var targets = CollectionsMarshal.AsSpan(cancel.Targets);
        if (cancel.Scope == CancelScope.All)
        {
            CancelAll(cancel, owner);
        }
        else if (targets.IsEmpty)
        {
            books.Events.Add(Acknowledge(cancel, group: null, cancelled: 0) with { Reason = RejectReason.NoEntries });
        }
        else
        {
            CancelTargets(cancel, owner, targets);
        }
    }

    private static CancelAck Acknowledge(QuoteCancel cancel, InstrumentGroup? group, int cancelled) => new()
    {
        Participant = cancel.Participant,
        QuoteId = cancel.QuoteId,
        Party = cancel.Party,
        Scope = cancel.Scope,
        Group = group,
        Cancelled = cancelled,
    };

    private static InstrumentGroup? GroupOf(in CancelTarget target, CancelScope scope) =>
        scope == CancelScope.Instrument ? target.Instrument?.Group : target.Group ?? target.Instrument?.Group;

    private static RejectReason Unknown(CancelScope scope) =>
        scope == CancelScope.Instrument ? RejectReason.UnknownInstrument : RejectReason.UnknownGroup;

    private static bool NamesAnother(InstrumentGroup? group, ReadOnlySpan<CancelTarget> targets, CancelScope scope)
    {
        foreach (ref readonly var target in targets)
        {
            if (GroupOf(target, scope) is { } named && named != group)
            {
                return true;
            }
        }

        return false;
    }

    private static RejectReason? Cancel(ParticipantState owner, Instrument instrument, ref int cancelled)
    {
        if (owner.FindLiveQuote(instrument) is not { } quote)
        {
            return RejectReason.NoSuchQuote;
        }

        quote.Cancel();
        cancelled++;
        return null;
    }

    private static RejectReason? CancelSet(GroupQuotes quotes, in CancelTarget target, ref int cancelled)
    {
        var found = false;
        for (var index = quotes.Live.Length - 1; index >= 0; index--)
        {
            var quote = quotes.Live[index];
            if (quote.SetId != target.SetId || (target.Side is { } wanted && quote[wanted].Leaves == 0))
            {
                continue;
            }

            found = true;
            cancelled += quote.Book.IsFirstMention() ? 1 : 0;
            if (target.Side is { } side)
            {
                quote.Cancel(side);
            }
            else
            {
                quote.Cancel();
            }
        }

        return found ? null : RejectReason.NoSuchQuote;
    }

    private static RejectReason? Cancel(
        QuoteCancel cancel, ParticipantState owner, in CancelTarget target, InstrumentGroup first, ref int cancelled)
    {
        if (GroupOf(target, cancel.Scope) is not { } group)
        {
            return Unknown(cancel.Scope);
        }

        if (cancel.Dialect == QuoteDialect.Globex && group != first)
        {
            return RejectReason.OtherGroup;
        }

        if (owner.FindQuotes(group) is not { Permitted: true } quotes)
        {
            return RejectReason.NotPermitted;
        }

        switch (cancel.Scope, target.Instrument)
        {
            case (CancelScope.Instrument, { } instrument):
                return Cancel(owner, instrument, ref cancelled);
            case (CancelScope.QuoteSet, _):
                return CancelSet(quotes, target, ref cancelled);
            default:
                cancelled += quotes.CancelAll();
                return null;
        }
    }

    private void CancelAll(QuoteCancel cancel, ParticipantState owner)
    {
        var total = 0;
        foreach (var quotes in owner.PermittedGroups)
        {
            var cancelled = quotes.CancelAll();
            total += cancelled;
            if (cancel.Dialect == QuoteDialect.Globex)
            {
                books.Events.Add(Acknowledge(cancel, quotes.Group, cancelled));
            }
        }

        if (owner.PermittedGroups.Length == 0)
        {
            books.Events.Add(Acknowledge(cancel, group: null, total) with { Reason = RejectReason.NotPermitted });
        }
        else if (cancel.Dialect != QuoteDialect.Globex)
        {
            books.Events.Add(Acknowledge(cancel, group: null, total));
        }
    }

    /// <summary>A fault in the first target rejects the message; a fault in a later one rejects only that.</summary>
    private void CancelTargets(QuoteCancel cancel, ParticipantState owner, ReadOnlySpan<CancelTarget> targets)
    {
        var first = GroupOf(targets[0], cancel.Scope);
        var mixed = NamesAnother(first, targets, cancel.Scope);
        var globex = cancel.Dialect == QuoteDialect.Globex;
        RejectReason? reason =
            first is null ? Unknown(cancel.Scope)
            : owner.FindQuotes(first) is not { Permitted: true } ? RejectReason.NotPermitted
            : globex && mixed && cancel.Scope == CancelScope.Group ? RejectReason.SeveralGroups
            : null;
        if (first is null || reason is not null)
        {
            books.Events.Add(Acknowledge(cancel, first, cancelled: 0) with { Reason = reason });
            return;
        }

        if (_rejected.Length < targets.Length)
        {
            _rejected = new RejectedTarget[targets.Length];
        }

        var (cancelled, rejected) = (0, 0);
        for (var index = 0; index < targets.Length; index++)
        {
            if (Cancel(cancel, owner, targets[index], first, ref cancelled) is { } fault)
            {
                _rejected[rejected++] = new RejectedTarget(index, targets[index], fault);
            }
        }

        var group = globex || !mixed ? first : null;
        books.Events.Add(Acknowledge(cancel, group, cancelled) with { Rejected = _rejected.AsMemory(0, rejected) });
    }
}
