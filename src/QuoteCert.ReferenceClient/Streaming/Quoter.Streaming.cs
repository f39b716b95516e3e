namespace QuoteCert.ReferenceClient;

public static partial class Quoter
{
    /// <summary>Streams quotes unprompted, as a production system does, until it is cancelled.</summary>
    /// <exception cref="ClientException">The options are wrong, or the venue cannot be reached.</exception>
    public static async Task StreamAsync(ClientOptions options, CancellationToken cancellation)
    {
        var fault = options.Fault is { } name ? Fault.Find(name, options.Protocol, StreamFaults.All) : null;
        using var api = new VenueApi(options);
        try
        {
            var listed = await api.GetAsync<Listing[]>("/api/instruments", cancellation);
            await using var link = await Link.CreateAsync(options, api, cancellation);
            await new Streamer(link, Sheet.For(listed, fault), fault, options.Clock).RunAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // It was stopped before it had logged on, which is as good an end as any other.
        }
    }
}
