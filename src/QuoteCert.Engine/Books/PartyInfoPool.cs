using System.Runtime.CompilerServices;

namespace QuoteCert.Engine.Books;

/// <summary>Party info held by reference, since nearly all of a participant's quotes repeat it.</summary>
internal readonly record struct SharedPartyInfo(StrongBox<PartyInfo> Common, ulong RequestId)
{
    public static SharedPartyInfo None { get; } = new(new StrongBox<PartyInfo>(), RequestId: 0);

    public PartyInfo Value => Common.Value with { RequestId = RequestId };
}

/// <summary>The party info that one participant has used lately.</summary>
internal sealed class PartyInfoPool
{
    private const int Capacity = 1_024;

    private readonly Dictionary<PartyInfo, StrongBox<PartyInfo>> _known = [];
    private StrongBox<PartyInfo> _latest = SharedPartyInfo.None.Common;

    public SharedPartyInfo Share(in PartyInfo party)
    {
        var common = party with { RequestId = 0 };
        if (common != _latest.Value)
        {
            _latest = _known.GetValueOrDefault(common) ?? Add(common);
        }

        return new SharedPartyInfo(_latest, party.RequestId);
    }

    // Whatever rests keeps its own reference, so forgetting costs no more than some sharing.
    private StrongBox<PartyInfo> Add(in PartyInfo common)
    {
        if (_known.Count == Capacity)
        {
            _known.Clear();
        }

        return _known[common] = new StrongBox<PartyInfo>(common);
    }
}
