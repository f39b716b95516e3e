namespace QuoteCert.Gateways.ILink3;

/// <summary>The party details that a firm has registered this week. Any of its sessions may use any of them.</summary>
internal sealed class FirmPartyDetails
{
    private readonly List<Dictionary<ulong, PartyTerms>> _bySession = [];

    public int Count => _bySession.Sum(registered => registered.Count);

    /// <summary>Gives a session the place for those that it registers itself.</summary>
    public Dictionary<ulong, PartyTerms> AddSession()
    {
        _bySession.Add([]);
        return _bySession[^1];
    }

    public PartyTerms? Find(ulong id)
    {
        foreach (var registered in _bySession)
        {
            if (registered.TryGetValue(id, out var terms))
            {
                return terms;
            }
        }

        return null;
    }
}
