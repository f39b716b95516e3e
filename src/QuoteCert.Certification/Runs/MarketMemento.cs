using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Runs;

/// <summary>
/// The market as a test found it. It is plain data and is stored with the attempt, so that even a test cut short by a
/// crash is undone, when the venue next starts.
/// </summary>
/// <param name="Blocks">For the session and those linked to it, since a trip blocks them all.</param>
internal sealed record MarketMemento(
    string Session, IReadOnlyList<GroupMemento> Groups, IReadOnlyList<BlockMemento> Blocks)
{
    public static MarketMemento Take(VenueParticipant session, IEnumerable<InstrumentGroup> groups)
    {
        var (exchange, own) = (session.Exchange, session.Participant);
        var view = exchange.View;
        return new MarketMemento(
            session.Name,
            [
                .. groups.Select(group => new GroupMemento(
                    group.Code,
                    view.StateOf(group),
                    view.ProtectionOf(own, group, exchange.Now).Limits,
                    view.LockHolder(group) is not null)),
            ],
            [
                .. from participant in exchange.Market.Participants
                   where participant == own || (own.LinkGroup is not null && participant.LinkGroup == own.LinkGroup)
                   from quotable in participant.QuotableGroups
                   select new BlockMemento(
                       participant.Name, quotable.Code, view.ProtectionOf(participant, quotable, exchange.Now).Blocked),
            ]);
    }

    /// <summary>Gives the test open, empty, unprotected books of its own.</summary>
    public void ClearTheWay(Exchange exchange)
    {
        foreach (var (participant, group, _) in Resolve(exchange))
        {
            exchange.Apply(new LockGroup(group, participant));
            exchange.Apply(new ClearBooks(group));
            exchange.Apply(new SetProtections(participant, group, ProtectionLimits.None));
            exchange.Apply(new SetBlock(participant, group, Blocked: false));
            SetState(exchange, group, MarketState.Open);
        }
    }

    public void Restore(Exchange exchange)
    {
        foreach (var (participant, group, was) in Resolve(exchange))
        {
            exchange.Apply(new ClearBooks(group));
            exchange.Apply(new SetProtections(participant, group, was.Limits));
            exchange.Apply(new LockGroup(group, was.Locked ? participant : null));
            SetState(exchange, group, was.State);
        }

        foreach (var (session, code, blocked) in Blocks)
        {
            if (Find(exchange, session) is { } participant
                && exchange.Market.FindGroup(code) is { } group
                && exchange.View.ProtectionOf(participant, group, exchange.Now).Blocked != blocked)
            {
                exchange.Apply(new SetBlock(participant, group, blocked));
            }
        }
    }

    private static Participant? Find(Exchange exchange, string name) =>
        exchange.Market.Participants.FirstOrDefault(participant => participant.Name == name);

    private static void SetState(Exchange exchange, InstrumentGroup group, MarketState state)
    {
        if (exchange.View.StateOf(group) != state)
        {
            exchange.Apply(new SetMarketState(group, state));
        }
    }

    // After a restart the configuration may no longer have the session or the group.
    private IEnumerable<(Participant, InstrumentGroup, GroupMemento)> Resolve(Exchange exchange)
    {
        foreach (var was in Groups)
        {
            if (Find(exchange, Session) is { } participant && exchange.Market.FindGroup(was.Code) is { } group)
            {
                yield return (participant, group, was);
            }
        }
    }
}

internal sealed record GroupMemento(string Code, MarketState State, ProtectionLimits Limits, bool Locked);

internal sealed record BlockMemento(string Session, string Group, bool Blocked);
