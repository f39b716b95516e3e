using QuoteCert.ReferenceClient.Certifying;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Fix;
using QuoteCert.ReferenceClient.Fixp;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.ReferenceClient.Streaming;

namespace QuoteCert.ReferenceClient;

/// <summary>A well-behaved quoting system, which sees the venue only through sockets and the HTTP API.</summary>
public static class Quoter
{
    /// <summary>Does what each step of the run asks, until no test is running, and then logs out.</summary>
    /// <exception cref="ClientException">The options are wrong, or the venue cannot be reached.</exception>
    public static async Task CertifyAsync(ClientOptions options, CancellationToken cancellation)
    {
        var run = options.RunId ?? throw new ClientException("QUOTECERT_RUN_ID is not set. Name the run to follow.");
        var fault = options.Fault is { } name ? Fault.Find(name, options.Protocol) : null;
        using var api = new VenueApi(options);
        await using var link = await CreateLinkAsync(options, api, cancellation);
        await new CertificationDriver(api, run, link, fault).RunAsync(cancellation);
    }

    /// <summary>Streams quotes unprompted, as a production system does, until it is cancelled.</summary>
    /// <exception cref="ClientException">The options are wrong, or the venue cannot be reached.</exception>
    public static async Task StreamAsync(ClientOptions options, CancellationToken cancellation)
    {
        var fault = options.Fault is { } name ? Fault.Find(name, options.Protocol, StreamFaults.All) : null;
        using var api = new VenueApi(options);
        try
        {
            var listed = await api.GetAsync<Listing[]>("/api/instruments", cancellation);
            await using var link = await CreateLinkAsync(options, api, cancellation);
            await new Streamer(link, GroupQuotes.For(listed, fault), fault, options.Clock).RunAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // It was stopped before it had logged on, which is as good an end as any other.
        }
    }

    internal static async Task<Link> CreateLinkAsync(
        ClientOptions options, VenueApi api, CancellationToken cancellation) =>
        options.Protocol == ClientOptions.ILink3
            ? new ILink3Link(options)
            : new FixLink(options, await api.GetTextAsync($"/api/dictionaries/{options.Protocol}.xml", cancellation));
}
