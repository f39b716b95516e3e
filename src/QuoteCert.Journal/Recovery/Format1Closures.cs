using QuoteCert.Engine;
using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Journal.Recovery;

/// <summary>
/// In format 1, a lock held by the house marks a group that a drill has closed. It keeps nobody out, though it is a
/// lock in every other way, and a restart reopens the group.
/// </summary>
internal sealed class Format1Closures(Market market, MatchingEngine engine)
{
    private readonly List<InstrumentGroup> _marked =
        [.. market.Groups.Where(group => engine.LockHolder(group) == market.House)];

    /// <summary>Precedes each command. A lock that keeps nobody out is the sender's own.</summary>
    public void Prepare(Command command, EngineTime time)
    {
        if (command is LockGroup change)
        {
            _marked.Remove(change.Group);
            if (change.Holder == market.House)
            {
                _marked.Add(change.Group);
            }
        }
        else if (command is ClientCommand { Participant: var sender })
        {
            foreach (var group in _marked)
            {
                engine.Apply(new LockGroup(group, sender), time);
            }
        }
    }

    public EngineState Reopen(EngineState state) => state with { Groups = [.. state.Groups.Select(Reopen)] };

    private SavedGroup Reopen(SavedGroup saved) => _marked.Exists(group => group.Code == saved.Code)
        ? saved with { State = MarketState.Open, LockHolder = null }
        : saved;
}
