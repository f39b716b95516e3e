using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Harness;

/// <summary>
/// What the settings that a job may change would be without it. It is stored before the job changes any of them, so
/// that after a crash the next start can put them back.
/// </summary>
internal sealed record UndoRecord(string Session, IReadOnlyList<GroupUndo> Groups, IReadOnlyList<BlockUndo> Blocks)
{
    public static UndoRecord Of(string session, IReadOnlyDictionary<Setting, object?> values) => new(
        session,
        [
            .. from state in values.Keys.OfType<StateSetting>()
               let limits = values.Keys.OfType<LimitsSetting>().FirstOrDefault(limits => limits.Group == state.Group)
               select new GroupUndo(
                   state.Group.Code,
                   (MarketState)values[state]!,
                   limits is null ? null : (ProtectionLimits?)values[limits]),
        ],
        [
            .. from block in values.Keys.OfType<BlockSetting>()
               select new BlockUndo(block.Quoter.Name, block.Group.Code, (bool)values[block]!),
        ]);

    /// <summary>A session or group that is no longer configured is skipped.</summary>
    public void Restore(Exchange exchange)
    {
        Participant? Find(string name) => exchange.Market.Participants.FirstOrDefault(each => each.Name == name);

        var groups = new List<InstrumentGroup>();
        foreach (var (code, state, limits) in Groups)
        {
            if (Find(Session) is { } quoter && exchange.Market.FindGroup(code) is { } group)
            {
                groups.Add(group);
                if (limits is not null)
                {
                    // The lock shows that the test had the books to itself.
                    if (exchange.View.LockHolder(group) == quoter)
                    {
                        exchange.Apply(new ClearBooks(group));
                    }

                    new LimitsSetting(quoter, group).Restore(exchange, limits);
                }

                new StateSetting(group).Restore(exchange, state);
            }
        }

        foreach (var (session, code, blocked) in Blocks)
        {
            // A record of schema 1 also lists groups that the test could not have blocked.
            if (Find(session) is { } quoter
                && exchange.Market.FindGroup(code) is { } group
                && groups.Exists(tested => BlockSetting.TripReaches(tested, group)))
            {
                new BlockSetting(quoter, group).Restore(exchange, blocked);
            }
        }
    }
}

/// <param name="Limits">Null for a drill, which never leaves its own thresholds in force.</param>
internal sealed record GroupUndo(string Code, MarketState State, ProtectionLimits? Limits);

internal sealed record BlockUndo(string Session, string Group, bool Blocked);
