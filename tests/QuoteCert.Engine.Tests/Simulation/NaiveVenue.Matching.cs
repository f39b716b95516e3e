namespace QuoteCert.Engine.Tests;

internal sealed partial class NaiveVenue
{
    private long _aggressors;

    private bool SelfMatch(Row one, Row other) =>
        one.Party.SelfMatchId > 0 && one.Party.SelfMatchId == other.Party.SelfMatchId
            && (one.Owner.Firm == other.Owner.Firm || market.Rules.SelfMatchIds.Contains(one.Party.SelfMatchId));

    private RejectReason? CheckSelfMatchId(PartyInfo party) => FirstOf((
        market.Rules.SelfMatchIds.Any() && !market.Rules.SelfMatchIds.Append(0UL).Contains(party.SelfMatchId),
        RejectReason.UnregisteredSelfMatchId));

    private static string[] Steps(Instrument instrument) => (char)instrument.Group.Matching.Algorithm switch
    {
        'T' => ["lmm"],
        'S' => ["top", "lmm"],
        'C' => ["pro-rata"],
        'A' or 'O' => ["top", "pro-rata"],
        'Q' => ["top", "lmm", "pro-rata"],
        _ => [],
    };

    private static Dictionary<Row, (int Lots, Allocation Steps)> Allocate(List<Row> level, int lots)
    {
        var rule = level[0].Instrument.Group.Matching;
        var steps = lots >= level.Sum(row => row.Leaves) ? [] : Steps(level[0].Instrument);
        var shares = level.ToDictionary(row => row, _ => 0);
        var top = level.SingleOrDefault(row => row.TopAllowance > 0);
        int Left() => lots - shares.Values.Sum();
        void LotByLot(IEnumerable<Row> rows, int most)
        {
            for (; most > 0 && Left() > 0 && rows.FirstOrDefault(r => shares[r] < r.Leaves) is { } row; most--)
            {
                shares[row]++;
            }
        }

        if (steps.Contains("top") && top is not null)
        {
            LotByLot([top], top.TopAllowance);
            top.TopAllowance -= shares[top];
        }

        var (afterTop, byTop) = (Left(), shares.ToDictionary());
        foreach (var (name, percent) in rule.LeadMarketMakers.Where(_ => steps.Contains("lmm")))
        {
            LotByLot(level.Where(row => row.Owner.Name == name && row != top), afterTop * percent / 100);
        }

        var byLeads = shares.ToDictionary();
        var (afterLeads, weights) = (Left(), level.ToDictionary(row => row, row => row.Leaves - shares[row]));
        foreach (var row in level.Where(_ => steps.Contains("pro-rata")))
        {
            var part = afterLeads * weights[row] / weights.Values.Sum();
            shares[row] += part < rule.ProRataMinimum ? 0 : part;
        }

        var given = level.ToDictionary(
            row => row, row => new Allocation(byTop[row], byLeads[row] - byTop[row], shares[row] - byLeads[row]));
        LotByLot(level, lots);
        return level.ToDictionary(row => row, row => (shares[row], given[row]));
    }

    private List<Row> Reachable(Instrument instrument, Side side, Price price) =>
        Queue(instrument, side.Opposite()).FindAll(row => side == Side.Buy ? row.Price <= price : row.Price >= price);

    private void Arrive(Row row)
    {
        _aggressors++;
        var firstAt = new Dictionary<Price, long>();
        while (row.Leaves > 0 && Reachable(row.Instrument, row.Side, row.Price) is [var first, ..] reachable)
        {
            var fifo = row.Instrument.Group.Matching.Algorithm == MatchingAlgorithm.Fifo;
            var level = fifo ? [first] : reachable.FindAll(other => other.Price == first.Price);
            var own = level.FindAll(other => SelfMatch(row, other));
            if (own.Count > 0)
            {
                (row.Yields ? [row] : own).ForEach(CancelSelfMatch);
                continue;
            }

            var shares = Allocate(level, row.Leaves);
            foreach (var resting in level.Where(each => shares[each].Lots > 0 && each.Leaves > 0 && row.Leaves > 0))
            {
                firstAt.TryAdd(resting.Price, _trades.Count + 1);
                Trade(row, resting, shares[resting].Lots, shares[resting].Steps, firstAt[resting.Price]);
            }
        }

        if (row.Leaves > 0 && row.Order is { TimeInForce: TimeInForce.FillAndKill })
        {
            End(row, OrderOutcome.Expired, null);
        }
        else if (row.Leaves > 0)
        {
            Rest(row);
        }
    }

    private void Rest(Row row)
    {
        row.Arrival = ++_arrivals;
        var queue = Queue(row.Instrument, row.Side);
        if (queue[0] == row)
        {
            var rule = row.Instrument.Group.Matching;
            queue.ForEach(other => other.TopAllowance = 0);
            row.TopAllowance = Steps(row.Instrument).Contains("top") && row.Leaves >= rule.TopMinimum ? rule.TopCap : 0;
        }
    }

    private void CancelSelfMatch(Row row)
    {
        if (row.IsQuote)
        {
            Withdraw(QuoteRows(row.Owner, row.Instrument));
            _events.Add(Notice(row.Owner, row.Instrument.Group, CancelCause.SelfMatch, 1) with { Party = row.Party });
        }
        else
        {
            End(row, OrderOutcome.Cancelled, CancelCause.SelfMatch);
        }
    }

    private Fill AggressorsFill(long execId)
    {
        var parts = _trades.FindAll(each => each.Aggressor.ExecId == execId);
        return parts[^1].Aggressor with { TradeId = parts[0].Trade.TradeId, Size = parts.Sum(each => each.Trade.Size) };
    }

    private void Trade(Row aggressor, Row resting, int lots, Allocation steps, long summaryId)
    {
        var id = _trades.Count + 1;
        var trade = new Trade(
            id, summaryId, resting.Instrument, resting.Price, lots, aggressor.Side, aggressor.Id, resting.Id);
        var earlier = aggressor.Owner == market.House
            ? -1
            : _events.FindIndex(each => each is Fill { IsAggressor: true } fill && fill.SummaryId == summaryId);
        Fill FillOf(Row row)
        {
            row.Leaves -= lots;
            row.Fills.Add((trade.Price, lots));
            return new Fill
            {
                Participant = row.Owner,
                Instrument = row.Instrument,
                Order = row.State,
                ExecId = row == aggressor && earlier >= 0 ? ((Fill)_events[earlier]).ExecId : ++_execIds,
                TradeId = id,
                SummaryId = summaryId,
                Price = trade.Price,
                Size = lots,
                IsAggressor = row == aggressor,
                Allocation = row == aggressor ? default : steps,
                Time = _now.Wall,
            };
        }

        Fill[] fills = [FillOf(aggressor), FillOf(resting)];
        _trades.Add((trade, fills[0], fills[1]));
        _events.AddRange(earlier < 0 ? [trade, fills[0], fills[1]] : [trade, fills[1]]);
        if (earlier >= 0)
        {
            _events[earlier] = AggressorsFill(fills[0].ExecId);
        }

        foreach (var fill in fills.Where(fill => fill.Order.IsQuote))
        {
            Protect(fill);
        }
    }
}
