using Window = System.Collections.Generic.List<(
    QuoteCert.Engine.Events.Fill Fill, QuoteCert.Engine.Values.EngineTime Time, long By)>;

namespace QuoteCert.Engine.Tests;

internal sealed partial class NaiveVenue
{
    private readonly HashSet<(Participant, InstrumentGroup)> _blocks = [];
    private readonly Dictionary<(Participant, InstrumentGroup), ProtectionLimits> _limits = [];

    // The scope is a group, or the name of a product line.
    private readonly Dictionary<(Participant, object Scope), Window> _windows = [];

    public bool IsBlocked(Participant who, InstrumentGroup group) => _blocks.Contains((who, group));

    private static decimal Total(Window window, ProtectionCounter counter)
    {
        var fills = window.ConvertAll(entry => entry.Fill);
        static int Bought(Fill fill) => fill.Order.Side == Side.Buy ? fill.Size : -fill.Size;
        static decimal Percent(Fill fill) =>
            decimal.Round(100m * fill.Size / fill.Order.Size, 9, MidpointRounding.ToPositiveInfinity);
        return counter switch
        {
            ProtectionCounter.NewQuoteFill => fills.Count(fill => fill.Order.Filled == fill.Size),
            ProtectionCounter.Execution => window.DistinctBy(entry => entry.By).Count(),
            ProtectionCounter.TradedQuantity => fills.Sum(fill => fill.Size),
            ProtectionCounter.BuySell => fills.Sum(Bought),
            ProtectionCounter.Delta => fills.Sum(fill => Bought(fill) * fill.Instrument.Delta),
            ProtectionCounter.Vega => fills.Sum(fill => Bought(fill) * fill.Instrument.Vega),
            _ => decimal.Round(fills.Sum(Percent), 6, MidpointRounding.ToZero),
        };
    }

    private void SetLimits(SetProtections change)
    {
        _limits[(change.Participant, change.Group)] = change.Limits;
        _windows.Remove((change.Participant, change.Group));
    }

    private void SetBlock(SetBlock change)
    {
        if (change.Blocked)
        {
            _blocks.Add((change.Participant, change.Group));
            PullGroup(change.Participant, change.Group, CancelCause.OperatorGroup);
        }
        else
        {
            Unblock(change.Participant, change.Group);
        }
    }

    private void Unblock(Participant who, InstrumentGroup group)
    {
        if (_blocks.Remove((who, group)))
        {
            _windows.Remove((who, group));
            _windows.Remove((who, group.ProductLine ?? ""));
        }
    }

    private void Protect(Fill fill)
    {
        var (who, group) = (fill.Participant, fill.Instrument.Group);
        var limits = _limits.GetValueOrDefault((who, group)) ?? who.Protections.GetValueOrDefault(group);
        Watch(fill, group, limits ?? ProtectionLimits.None);
        if (group.ProductLine is { } line && _locks.GetValueOrDefault(group) is null
            && who.LineProtections.TryGetValue(line, out var lineLimits))
        {
            Watch(fill, line, lineLimits);
        }
    }

    private void Watch(Fill fill, object scope, ProtectionLimits limits)
    {
        var (who, group) = (fill.Participant, fill.Instrument.Group);
        if (!_windows.TryGetValue((who, scope), out var window)
            || (_now.Monotonic - window[0].Time.Monotonic).TotalMilliseconds >= limits.WindowMs)
        {
            _windows[(who, scope)] = window = [];
        }

        window.Add((fill, _now, _aggressors));
        foreach (var counter in Enum.GetValues<ProtectionCounter>())
        {
            if (!IsBlocked(who, group) && limits[counter] > 0 && Math.Abs(Total(window, counter)) >= limits[counter])
            {
                _events.Add(new ProtectionTripped(who, group, counter, Total(window, counter), limits[counter]));
                Trip(who, group);
            }
        }
    }

    private void Trip(Participant tripper, InstrumentGroup tripped)
    {
        var linked = market.Participants.Where(who => who.LinkGroup is not null && who.LinkGroup == tripper.LinkGroup);
        var line =
            market.Groups.Where(group => group.ProductLine is not null && group.ProductLine == tripped.ProductLine);
        foreach (var who in linked.Prepend(tripper).Distinct())
        {
            foreach (var group in line.Prepend(tripped).Distinct().Where(who.QuotableGroups.Contains))
            {
                _blocks.Add((who, group));
                PullGroup(who, group, CancelCause.Protection, always: group == tripped);
            }
        }
    }
}
