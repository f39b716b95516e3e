using System.Runtime.CompilerServices;

namespace QuoteCert.Engine;

/// <summary>An origin as a book holds it: mostly by reference, since a trader's quotes nearly all repeat it.</summary>
internal readonly record struct SharedOrigin(StrongBox<Origin> Common, ulong RequestId)
{
    public static SharedOrigin None { get; } = new(new StrongBox<Origin>(), RequestId: 0);

    public Origin Value => Common.Value with { RequestId = RequestId };
}

/// <summary>The origins that one trader has used lately.</summary>
internal sealed class OriginPool
{
    private const int Capacity = 1_024;

    private readonly Dictionary<Origin, StrongBox<Origin>> _known = [];
    private StrongBox<Origin> _latest = SharedOrigin.None.Common;

    public SharedOrigin Share(in Origin origin)
    {
        var common = origin with { RequestId = 0 };
        if (common != _latest.Value)
        {
            _latest = _known.GetValueOrDefault(common) ?? Add(common);
        }

        return new SharedOrigin(_latest, origin.RequestId);
    }

    // Whatever rests keeps its own reference, so forgetting costs no more than some sharing.
    private StrongBox<Origin> Add(in Origin common)
    {
        if (_known.Count == Capacity)
        {
            _known.Clear();
        }

        return _known[common] = new StrongBox<Origin>(common);
    }
}
