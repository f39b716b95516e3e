namespace QuoteCert.Certification.Api;

/// <summary>A session's net lots in one instrument. A purchase is positive.</summary>
public sealed record PositionView(int SecurityId, long Net);

/// <summary>A system's state, held against the venue's.</summary>
/// <param name="Checked">The lists that the state had: <c>positions</c>, <c>quotes</c> or both.</param>
public sealed record Reconciliation(IReadOnlyList<string> Checked, IReadOnlyList<Difference> Differences)
{
    public bool Matches => Differences.Count == 0;
}

/// <param name="Finding"><c>wrong-position</c> or <c>wrong-quotes</c>.</param>
/// <param name="SecurityId">Null for an instrument that the venue does not list.</param>
/// <param name="Side">Of a quote.</param>
/// <param name="System">The net lots, or the open size, that the system has.</param>
/// <param name="Text">Both figures, and the likely cause.</param>
public sealed record Difference(string Finding, int? SecurityId, Side? Side, long System, long Venue, string Text)
{
    public const string WrongPosition = "wrong-position", WrongQuotes = "wrong-quotes";
}
