using System.Runtime.InteropServices;

namespace QuoteCert.Engine;

/// <summary>A quoter's own cancels. They work in every market state, and through locks and blocks.</summary>
internal sealed class QuoteCancelHandler(Floor floor)
{
    private RefusedTarget[] _refused = [];

    public void Apply(QuoteCancel cancel)
    {
        var trader = floor.TraderOf(cancel.Participant);
        var targets = CollectionsMarshal.AsSpan(cancel.Targets);
        if (cancel.Scope == CancelScope.All)
        {
            CancelAll(cancel, trader);
        }
        else if (targets.IsEmpty)
        {
            floor.Events.Add(Acknowledge(cancel, group: null, cancelled: 0) with { Reason = RejectReason.NoEntries });
        }
        else
        {
            CancelTargets(cancel, trader, targets);
        }
    }

    private static CancelAck Acknowledge(QuoteCancel cancel, InstrumentGroup? group, int cancelled) => new()
    {
        Participant = cancel.Participant,
        QuoteId = cancel.QuoteId,
        Origin = cancel.Origin,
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

    private static RejectReason? Cancel(Trader trader, Instrument instrument, ref int cancelled)
    {
        if (trader.FindLiveQuote(instrument) is not { } quote)
        {
            return RejectReason.NoSuchQuote;
        }

        quote.Cancel();
        cancelled++;
        return null;
    }

    private static RejectReason? CancelSet(QuoteSheet sheet, in CancelTarget target, ref int cancelled)
    {
        var found = false;
        for (var index = sheet.Quotes.Length - 1; index >= 0; index--)
        {
            var quote = sheet.Quotes[index];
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
        QuoteCancel cancel, Trader trader, in CancelTarget target, InstrumentGroup first, ref int cancelled)
    {
        if (GroupOf(target, cancel.Scope) is not { } group)
        {
            return Unknown(cancel.Scope);
        }

        if (cancel.Dialect == QuoteDialect.Globex && group != first)
        {
            return RejectReason.OtherGroup;
        }

        if (trader.FindSheet(group) is not { Permitted: true } sheet)
        {
            return RejectReason.NotPermitted;
        }

        switch (cancel.Scope, target.Instrument)
        {
            case (CancelScope.Instrument, { } instrument):
                return Cancel(trader, instrument, ref cancelled);
            case (CancelScope.QuoteSet, _):
                return CancelSet(sheet, target, ref cancelled);
            default:
                cancelled += sheet.CancelAll();
                return null;
        }
    }

    private void CancelAll(QuoteCancel cancel, Trader trader)
    {
        var total = 0;
        foreach (var sheet in trader.PermittedSheets)
        {
            var cancelled = sheet.CancelAll();
            total += cancelled;
            if (cancel.Dialect == QuoteDialect.Globex)
            {
                floor.Events.Add(Acknowledge(cancel, sheet.Group, cancelled));
            }
        }

        if (trader.PermittedSheets.Length == 0)
        {
            floor.Events.Add(Acknowledge(cancel, group: null, total) with { Reason = RejectReason.NotPermitted });
        }
        else if (cancel.Dialect != QuoteDialect.Globex)
        {
            floor.Events.Add(Acknowledge(cancel, group: null, total));
        }
    }

    /// <summary>A fault in the first target refuses the message; a fault in a later one refuses only that.</summary>
    private void CancelTargets(QuoteCancel cancel, Trader trader, ReadOnlySpan<CancelTarget> targets)
    {
        var first = GroupOf(targets[0], cancel.Scope);
        var mixed = NamesAnother(first, targets, cancel.Scope);
        var globex = cancel.Dialect == QuoteDialect.Globex;
        RejectReason? reason =
            first is null ? Unknown(cancel.Scope)
            : trader.FindSheet(first) is not { Permitted: true } ? RejectReason.NotPermitted
            : globex && mixed && cancel.Scope == CancelScope.Group ? RejectReason.SeveralGroups
            : null;
        if (first is null || reason is not null)
        {
            floor.Events.Add(Acknowledge(cancel, first, cancelled: 0) with { Reason = reason });
            return;
        }

        if (_refused.Length < targets.Length)
        {
            _refused = new RefusedTarget[targets.Length];
        }

        var (cancelled, refused) = (0, 0);
        for (var index = 0; index < targets.Length; index++)
        {
            if (Cancel(cancel, trader, targets[index], first, ref cancelled) is { } fault)
            {
                _refused[refused++] = new RefusedTarget(index, targets[index], fault);
            }
        }

        var group = globex || !mixed ? first : null;
        floor.Events.Add(Acknowledge(cancel, group, cancelled) with { Refused = _refused.AsMemory(0, refused) });
    }
}
