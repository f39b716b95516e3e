namespace QuoteCert.Engine.Markets;

/// <summary>What an instrument must satisfy to join a running market.</summary>
internal static class AdditionRules
{
    private static readonly string NameRule = $"Use 1 to {Instrument.MaxNameLength} printable ASCII characters.";

    public static string? FirstBroken(Market market, Instrument added) =>
        FaultInTerms(added) ?? FaultInMarket(market, added) ?? FaultInUnderlying(market, added);

    private static string? FaultInTerms(Instrument added) =>
        added.SecurityId <= 0 ? "Its security ID is not positive. Give it one from 1 up."
        : !IsName(added.Description) ? $"Its description cannot be published. {NameRule}"
        : !IsPositive(added.Ticks.Small) || !IsPositive(added.Ticks.Large) || !IsPositive(added.ReferencePrice)
            || (added.Band is { } band && !IsPositive(band))
            ? $"Its tick, reference price or band is out of range. Keep each above 0 and at most {Price.Max}."
        : added.MaxSize <= 0 ? "Its maximum size is not positive. Allow at least one lot."
        : null;

    private static string? FaultInMarket(Market market, Instrument added) =>
        !market.Groups.Contains(added.Group) ? $"The market has no group {added.Group}. Name one that it has."
        : market.FindInstrument(added.SecurityId) is { } owner
            ? $"Security ID {added.SecurityId} belongs to {owner}. Give it another ID."
        : market.FindInstrument(added.Description) is { } namesake
            ? $"Security ID {namesake.SecurityId} has that description. Give it another description."
        : market.AddedInstruments.Count >= Market.MaxAddedInstruments
            ? $"The limit of {Market.MaxAddedInstruments} added instruments is reached. List it in the configuration."
        : null;

    /// <summary>Futures are published under their own IDs, which options may not share.</summary>
    private static string? FaultInUnderlying(Market market, Instrument added) =>
        market.Instruments.Any(other => other.Underlying?.SecurityId == added.SecurityId)
            ? $"Security ID {added.SecurityId} belongs to a future. Give it another ID."
        : added.Underlying is not { } future ? null
        : !IsName(future.Symbol) ? $"Its future's symbol cannot be published. {NameRule}"
        : future.SecurityId == added.SecurityId || market.FindInstrument(future.SecurityId) is not null
            ? $"Its future's ID, {future.SecurityId}, belongs to an option. Give the future another ID."
        : null;

    private static bool IsName(string text) =>
        text.Length is > 0 and <= Instrument.MaxNameLength && text.All(letter => letter is >= ' ' and <= '~');

    private static bool IsPositive(Price price) => price > Price.Zero && price <= Price.Max;
}
