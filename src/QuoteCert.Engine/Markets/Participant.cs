namespace QuoteCert.Engine.Markets;

/// <summary>A trading session as the engine sees it: the owner of quotes, orders and protections.</summary>
public sealed class Participant
{
    public required string Name { get; init; }

    public required string Firm { get; init; }

    /// <summary>The groups it has permission to quote. It may send orders in any.</summary>
    public IReadOnlyList<InstrumentGroup> QuotableGroups { get; init; } = [];

    /// <summary>A protection trip in one session of a link group pulls and blocks all of them.</summary>
    public string? LinkGroup { get; init; }

    /// <summary>Whether losing the connection cancels orders too. Quotes always go.</summary>
    public bool CancelOrdersOnDisconnect { get; init; } = true;

    /// <summary>The thresholds in force at the start, by group. A group not listed is unprotected.</summary>
    public IReadOnlyDictionary<InstrumentGroup, ProtectionLimits> Protections { get; init; } =
        new Dictionary<InstrumentGroup, ProtectionLimits>();

    /// <summary>Thresholds on the summed tallies of a product line, by line name.</summary>
    public IReadOnlyDictionary<string, ProtectionLimits> LineProtections { get; init; } =
        new Dictionary<string, ProtectionLimits>();

    /// <summary>Position in <see cref="Market.Participants"/>, for array lookups.</summary>
    public int Index { get; internal set; }

    public override string ToString() => Name;
}
