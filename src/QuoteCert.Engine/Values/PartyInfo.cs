namespace QuoteCert.Engine.Values;

/// <summary>Who stands behind a quote or an order. It stays with what rests, and every report repeats it.</summary>
public readonly record struct PartyInfo
{
    public ShortText Account { get; init; }

    /// <summary>The person or program that entered it.</summary>
    public ShortText Operator { get; init; }

    /// <summary>Where its operator is, such as <c>US,IL</c>.</summary>
    public ShortText Location { get; init; }

    /// <summary>Entered by hand rather than by an automated system.</summary>
    public bool Manual { get; init; }

    /// <summary>Quotes and orders of one firm with the same ID never trade together. Zero is none.</summary>
    public ulong SelfMatchId { get; init; }

    /// <summary>The registered party details it was sent under. Zero is none, or defined on demand.</summary>
    public ulong PartyDetailsId { get; init; }

    /// <summary>The client's number for the request, where the protocol has one.</summary>
    public ulong RequestId { get; init; }

    /// <summary>Null when there is nothing more to repeat.</summary>
    public CarriedFields? Carried { get; init; }
}
