namespace QuoteCert.ReferenceClient.Setup;

/// <summary>An option, as the venue's API lists it.</summary>
internal sealed record Listing(
    int SecurityId,
    string Description,
    string Group,
    bool Quotable,
    decimal Tick,
    decimal ReferencePrice,
    decimal Delta,
    int MaxSize)
{
    /// <summary>The groups that may be quoted, each with its options nearest the money first.</summary>
    /// <exception cref="ClientException">There is none.</exception>
    public static async Task<Listing[][]> ChainsAsync(VenueApi api, CancellationToken cancellation)
    {
        Listing[][] chains =
        [
            .. from option in await api.GetAsync<Listing[]>("/api/instruments", cancellation)
               where option.Quotable
               group option by option.Group into chain
               select chain.OrderBy(option => Math.Abs(Math.Abs(option.Delta) - 0.5m)).ToArray(),
        ];
        return chains.Length > 0 ? chains : throw new ClientException("The venue lists nothing that may be quoted.");
    }
}
