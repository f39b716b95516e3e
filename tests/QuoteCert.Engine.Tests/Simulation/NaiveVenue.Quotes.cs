namespace QuoteCert.Engine.Tests;

internal sealed partial class NaiveVenue
{
    private readonly Dictionary<(Participant, InstrumentGroup), MassQuote> _lastQuotes = [];

    /// <summary>Returns how many quotes the sides belonged to.</summary>
    private static int Withdraw(List<Row> sides)
    {
        sides.ForEach(row => row.Leaves = 0);
        return sides.DistinctBy(row => row.Instrument).Count();
    }

    private static QuoteAck Ack(MassQuote message, RejectReason? reason, bool reset, RejectReason?[] verdicts) => new()
    {
        Participant = message.Participant,
        QuoteId = message.QuoteId,
        Party = message.Party,
        Reason = reason,
        ProtectionReset = reset,
        Accepted = verdicts.Count(verdict => verdict is null),
        Rejected = verdicts.SelectMany<RejectReason?, RejectedEntry>(
            (verdict, index) => verdict is { } why ? [new(index, message.Entries[index], why)] : []).ToArray(),
    };

    private List<Row> QuoteRows(Participant who, Instrument instrument) =>
        [.. Open(who).Where(row => row.IsQuote && row.Instrument == instrument)];

    private List<Row> QuoteRows(Participant who, InstrumentGroup group) =>
        [.. Open(who).Where(row => row.IsQuote && row.Instrument.Group == group)];

    private RejectReason? MayQuote(Participant who, InstrumentGroup group) => FirstOf(
        (!who.QuotableGroups.Contains(group), RejectReason.NotPermitted),
        (IsLockedOut(who, group), RejectReason.GroupLocked),
        (_states[group] != MarketState.Open, RejectReason.MarketNotOpen),
        (IsBlocked(who, group), RejectReason.ProtectionBlock));

    private void Quote(MassQuote message)
    {
        var (who, entries) = (message.Participant, message.Entries);
        if (entries.FirstOrDefault().Instrument is not { } first)
        {
            _events.Add(
                Ack(message, entries.Count == 0 ? RejectReason.NoEntries : RejectReason.UnknownInstrument, false, []));
            return;
        }

        if (CheckSelfMatchId(message.Party) is { } unregistered)
        {
            _events.Add(Ack(message, unregistered, false, []));
            return;
        }

        var groups = message.Dialect == QuoteDialect.Globex
            ? [first.Group]
            : entries.Select(entry => entry.Instrument?.Group).OfType<InstrumentGroup>().Distinct().ToList();
        var reset = groups.FindAll(g => message.ResetProtection && MayQuote(who, g) == RejectReason.ProtectionBlock);
        reset.ForEach(group => Unblock(who, group));
        groups.RemoveAll(group => MayQuote(who, group) is not null);
        groups.ForEach(group => _lastQuotes[(who, group)] = message);
        if (groups.Count > 0)
        {
            QuoteEntries(message, groups, reset.Count > 0);
            return;
        }

        var reason = MayQuote(who, first.Group);
        _events.Add(Ack(
            message, reason, false, reason == RejectReason.ProtectionBlock ? [.. entries.Select(_ => reason)] : []));
    }

    private void QuoteEntries(MassQuote message, List<InstrumentGroup> groups, bool reset)
    {
        var (who, entries) = (message.Participant, message.Entries);
        var verdicts = new RejectReason?[entries.Count];
        bool Tripped() => groups.Exists(group => IsBlocked(who, group));
        for (var index = 0; index < entries.Count; index++)
        {
            verdicts[index] = entries[index].Instrument is not { } instrument ? RejectReason.UnknownInstrument
                : message.Dialect == QuoteDialect.Globex && instrument.Group != groups[0] ? RejectReason.OtherGroup
                : MayQuote(who, instrument.Group) is { } obstacle ? obstacle
                : entries.Take(index).Any(entry => entry.Instrument == instrument) ? RejectReason.RepeatedInstrument
                : QuoteEntry(message, entries[index], instrument);
            var limit = market.Rules.TooManyRejects;
            if (limit > 0 && !Tripped() && verdicts.Count(verdict => verdict is not null) >= limit)
            {
                groups.ForEach(group => PullGroup(who, group, CancelCause.TooManyRejects));
                verdicts = [.. verdicts.Select(verdict => verdict ?? RejectReason.TooManyRejects)];
                _events.Insert(0, Ack(message, RejectReason.TooManyRejects, reset, verdicts));
                return;
            }
        }

        if (!Tripped())
        {
            _events.Insert(0, Ack(message, null, reset, verdicts));
            return;
        }

        bool Lost(QuoteEntry entry) =>
            message.Dialect == QuoteDialect.Globex || (entry.Instrument is { } named && IsBlocked(who, named.Group));
        verdicts = [.. entries.Zip(verdicts, (entry, verdict) => Lost(entry) ? RejectReason.ProtectionBlock : verdict)];
        _events.Add(Ack(message, verdicts.Contains(null) ? null : RejectReason.ProtectionBlock, false, verdicts));
    }

    private RejectReason? QuoteEntry(MassQuote message, QuoteEntry entry, Instrument instrument)
    {
        var old = QuoteRows(message.Participant, instrument);
        var renamed = message.Dialect == QuoteDialect.Globex && old.Exists(row => row.ClientId != entry.EntryId);
        if (renamed || entry is { Bid: null, Offer: null })
        {
            Withdraw(old);
            return FirstOf((renamed, RejectReason.EntryIdChanged), (old.Count == 0, RejectReason.NoSuchQuote));
        }

        RejectReason? Check(Side side) =>
            entry[side] is { Size: not 0 } sent ? CheckPrice(instrument, side, sent.Price, sent.Size) : null;
        Price? PriceAfter(Side side) =>
            entry[side] is { } sent ? (sent.Size == 0 ? null : sent.Price) : old.Find(row => row.Side == side)?.Price;
        var fault = FirstOf((HasPassed(entry.ValidUntil), RejectReason.AlreadyExpired))
            ?? Check(Side.Buy) ?? Check(Side.Sell)
            ?? FirstOf((PriceAfter(Side.Buy) >= PriceAfter(Side.Sell), RejectReason.BidNotBelowOffer));
        if (fault is null)
        {
            Book(message, entry, instrument, old);
        }
        else if (market.Rules.RejectedReplacementCancels || fault == RejectReason.PriceNotPositive)
        {
            Withdraw(old);
        }

        return fault;
    }

    private void Book(MassQuote message, QuoteEntry entry, Instrument instrument, List<Row> old)
    {
        var until = old.Where(row => entry[row.Side] is null).Select(row => row.ValidUntil).Append(entry.ValidUntil)
            .MinBy(time => time?.UnixNanos ?? long.MaxValue);
        foreach (var side in new[] { Side.Buy, Side.Sell })
        {
            var row = old.Find(row => row.Side == side);
            if (row is null && entry[side] is { Size: > 0 })
            {
                _rows.Add(row = new Row(message.Participant, instrument, side, ++_orderIds));
            }

            if (row is not null && entry[side] is { } sent)
            {
                row.Amend(sent.Price, sent.Size, sent.Size, message.Party);
                row.Fills.Clear();
            }
        }

        var sides = QuoteRows(message.Participant, instrument);
        sides.ForEach(row => (row.ClientId, row.SetId, row.Party) = (entry.EntryId, entry.SetId, message.Party));
        sides.ForEach(row => row.ValidUntil = until);
        sides.Where(row => row.Arrival == 0).OrderBy(row => row.Side).ToList().ForEach(Arrive);
    }

    private void PullGroup(Participant who, InstrumentGroup group, CancelCause cause, bool always = false)
    {
        var cancelled = Withdraw(QuoteRows(who, group));
        if (always || cancelled > 0)
        {
            _events.Add(Notice(who, group, cause, cancelled));
        }
    }

    private CancelAck Notice(Participant who, InstrumentGroup group, CancelCause cause, int cancelled) => new()
    {
        Participant = who,
        QuoteId = _lastQuotes.GetValueOrDefault((who, group))?.QuoteId ?? "",
        Party = _lastQuotes.GetValueOrDefault((who, group))?.Party ?? default,
        Scope = cause <= CancelCause.OperatorAll ? CancelScope.All
            : cause == CancelCause.SelfMatch ? CancelScope.Instrument
            : CancelScope.Group,
        Cause = cause,
        Group = group,
        Cancelled = cancelled,
    };

    private void CancelQuotes(QuoteCancel cancel)
    {
        var who = cancel.Participant;
        var ack =
            new CancelAck { Participant = who, QuoteId = cancel.QuoteId, Party = cancel.Party, Scope = cancel.Scope };
        if (cancel.Scope != CancelScope.All)
        {
            _events.Add(
                cancel.Targets.Count == 0 ? ack with { Reason = RejectReason.NoEntries } : CancelSome(cancel, ack));
            return;
        }

        var acks = market.Groups.Where(who.QuotableGroups.Contains)
            .Select(group => ack with { Group = group, Cancelled = Withdraw(QuoteRows(who, group)) }).ToList();
        acks = acks.Count == 0 ? [ack with { Reason = RejectReason.NotPermitted }]
            : cancel.Dialect == QuoteDialect.PlainFix ? [ack with { Cancelled = acks.Sum(each => each.Cancelled) }]
            : acks;
        acks.ForEach(each => _events.Add(each));
    }

    private CancelAck CancelSome(QuoteCancel cancel, CancelAck ack)
    {
        var (who, scope, globex) = (cancel.Participant, cancel.Scope, cancel.Dialect == QuoteDialect.Globex);
        var groups = cancel.Targets.ConvertAll(t => scope == CancelScope.Instrument ? t.Instrument?.Group : t.Group);
        var several = groups.OfType<InstrumentGroup>().Distinct().Count() > 1;
        RejectReason? Check(InstrumentGroup? group) => FirstOf(
            (group is null,
                scope == CancelScope.Instrument ? RejectReason.UnknownInstrument : RejectReason.UnknownGroup),
            (globex && group != groups[0], RejectReason.OtherGroup),
            (!who.QuotableGroups.Contains(group), RejectReason.NotPermitted));
        if ((Check(groups[0]) ?? FirstOf((globex && several && scope == CancelScope.Group, RejectReason.SeveralGroups)))
            is { } reason)
        {
            return ack with { Group = groups[0], Reason = reason };
        }

        List<RejectedTarget> rejected = [];
        List<Row> gone = [];
        foreach (var (index, target) in cancel.Targets.Index())
        {
            var rows = Open(who).Where(row => row.IsQuote && row.Instrument.Group == groups[index] && scope switch
            {
                CancelScope.Instrument => row.Instrument == target.Instrument,
                CancelScope.QuoteSet => row.SetId == target.SetId && (target.Side ?? row.Side) == row.Side,
                _ => true,
            }).ToList();
            if ((Check(groups[index])
                ?? FirstOf((rows.Count == 0 && scope != CancelScope.Group, RejectReason.NoSuchQuote)))
                is { } fault)
            {
                rejected.Add(new RejectedTarget(index, target, fault));
                continue;
            }

            Withdraw(rows);
            gone.AddRange(rows);
        }

        return ack with
        {
            Group = several && !globex ? null : groups[0],
            Cancelled = Withdraw(gone),
            Rejected = rejected.ToArray(),
        };
    }
}
