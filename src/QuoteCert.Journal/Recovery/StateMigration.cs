using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Journal.Recovery;

/// <summary>
/// Carries the engine's state over a change of configuration. What an operator set holds, unless that very setting was
/// edited since. What the market no longer has room for is dropped, with a notice.
/// </summary>
internal sealed class StateMigration(Market before, Market now)
{
    private const int MostNamed = 10;

    private readonly Dictionary<string, Participant> _was = ByName(before);
    private readonly Dictionary<string, Participant> _is = ByName(now);

    /// <summary>Names the first few, for a notice.</summary>
    public static string Some(IEnumerable<object> all)
    {
        var names = all.Select(each => $"{each}").Distinct().ToList();
        var more = names.Count > MostNamed ? $" and {names.Count - MostNamed:N0} more" : "";
        return string.Join(", ", names.Take(MostNamed)) + more;
    }

    public EngineState Migrate(EngineState state, Action<string> notify)
    {
        RestoreAddedInstruments(notify);
        var participants = state.Participants.Where(saved => _is.ContainsKey(saved.Name)).Select(Migrate).ToList();

        // An aggressor's fill is busted whole, so the trades that make it up go together.
        var broken = state.Trades.Where(trade => !Fits(trade)).Select(trade => trade.SummaryId).ToHashSet();
        var trades = state.Trades.Where(trade => !broken.Contains(trade.SummaryId)).ToList();
        var sessions = state.Participants.Select(saved => saved.Name).Where(name => !_is.ContainsKey(name));
        var groups = state.Groups.Select(saved => saved.Code).Where(code => now.FindGroup(code) is null);
        if (sessions.Concat(groups).ToList() is { Count: > 0 } gone)
        {
            notify("The configuration no longer has these sessions and groups, so their protections and blocks "
                + $"were dropped: {string.Join(", ", gone)}.");
        }

        var used = state.Participants
            .SelectMany(saved => saved.Resting().Select(resting => resting.SecurityId)
                .Concat(saved.Positions?.Select(position => position.SecurityId) ?? []))
            .Concat(state.Trades.Select(trade => trade.SecurityId));
        if (used.Distinct().Where(id => !IsSameOption(id)).ToList() is [_, ..] removed)
        {
            notify("The configuration no longer has these instruments under their IDs: "
                + $"{Some(removed.Select(id => before.FindInstrument(id)!))}.");
        }

        if (state.Trades.Count - trades.Count is > 0 and var forgotten)
        {
            notify($"{forgotten} trades were dropped, and cannot be busted: "
                + "the configuration no longer has their instrument or session.");
        }

        if (CountResting(state.Participants) - CountResting(participants) is > 0 and var lost)
        {
            notify($"{lost} resting orders and quote sides were dropped with no message to their owners: "
                + "the configuration no longer has their instrument, session or permission.");
        }

        if (CountPositions(state.Participants) - CountPositions(participants) is > 0 and var closed)
        {
            notify($"{closed} positions were dropped: the configuration no longer has their instrument or session.");
        }

        return new EngineState(
            state.LastIds,
            [.. state.Groups.Where(saved => now.FindGroup(saved.Code) is not null).Select(Migrate)],
            participants,
            trades);
    }

    private static Dictionary<string, Participant> ByName(Market market) =>
        market.Participants.ToDictionary(participant => participant.Name);

    private static int CountResting(IEnumerable<SavedParticipant> participants) =>
        participants.Sum(saved => saved.Resting().Count());

    private static int CountPositions(IEnumerable<SavedParticipant> participants) =>
        participants.Sum(saved => saved.Positions?.Count ?? 0);

    private static ProtectionLimits Configured(Participant participant, InstrumentGroup? group) =>
        group is null ? ProtectionLimits.None : participant.Protections.GetValueOrDefault(group, ProtectionLimits.None);

    /// <summary>One that the configuration now lists takes its terms from there.</summary>
    private void RestoreAddedInstruments(Action<string> notify)
    {
        var (kept, dropped) = (new List<Instrument>(), new List<Instrument>());
        var futures = now.Instruments.Select(option => option.Underlying?.SecurityId).ToHashSet();
        foreach (var added in before.AddedInstruments.Where(added => !IsSameOption(added.SecurityId)))
        {
            var isTaken = futures.Contains(added.SecurityId)
                || (now.FindInstrument(added.SecurityId) ?? now.FindInstrument(added.Description)) is not null
                || (added.Underlying is { } future && now.FindInstrument(future.SecurityId) is not null);
            if (!isTaken && now.FindGroup(added.Group.Code) is { } group)
            {
                kept.Add(added.CopyTo(group));
            }
            else
            {
                dropped.Add(added);
            }
        }

        now.Add(kept);
        if (dropped.Count > 0)
        {
            notify("These added instruments were dropped, because the configuration no longer has their group, or "
                + $"gives their ID or description to another: {string.Join(", ", dropped)}.");
        }
    }

    private SavedGroup Migrate(SavedGroup saved) =>
        saved with { LockHolder = saved.LockHolder is { } holder && _is.ContainsKey(holder) ? holder : null };

    private SavedParticipant Migrate(SavedParticipant saved) => saved with
    {
        Groups = [.. saved.Groups.Where(s => now.FindGroup(s.Group) is not null).Select(s => Migrate(s, saved.Name))],
        LineCounters = saved.LineCounters
            .Where(line => _is[saved.Name].LineProtections.ContainsKey(line.Key))
            .ToDictionary(),
        Orders = [.. saved.Orders.Where(order => IsSameOption(order.SecurityId))],
        Positions = saved.Positions?.Where(position => IsSameOption(position.SecurityId)).ToList(),
    };

    private SavedGroupQuotes Migrate(SavedGroupQuotes saved, string owner)
    {
        var group = now.FindGroup(saved.Group)!;
        var configured = Configured(_is[owner], group);
        var mayQuote = _is[owner].QuotableGroups.Contains(group);
        return saved with
        {
            Limits = configured == Configured(_was[owner], before.FindGroup(saved.Group)) ? saved.Limits : configured,
            Quotes =
            [
                .. saved.Quotes.Where(quote => mayQuote && IsSameOption(quote.SecurityId)
                    && now.FindInstrument(quote.SecurityId)!.Group == group),
            ],
        };
    }

    private bool Fits(SavedTrade trade) => IsSameOption(trade.SecurityId)
        && _is.ContainsKey(trade.Aggressor.Participant) && _is.ContainsKey(trade.Resting.Participant);

    // An ID alone is not enough: a new instrument file may give it to another option.
    private bool IsSameOption(int securityId) =>
        (before.FindInstrument(securityId), now.FindInstrument(securityId)) is ({ } old, { } current)
        && old.Description == current.Description;
}
