namespace QuoteCert.ReferenceClient;

/// <summary>A well-behaved quoting system, which sees the venue only through sockets and the HTTP API.</summary>
public static partial class Quoter
{
    /// <summary>Does what each step of the run asks, until no test is running, and then logs out.</summary>
    /// <exception cref="ClientException">The options are wrong, or the venue cannot be reached.</exception>
    public static async Task CertifyAsync(ClientOptions options, CancellationToken cancellation)
    {
        var run = options.RunId ?? throw new ClientException("QUOTECERT_RUN_ID is not set. Name the run to follow.");
        var fault = options.Fault is { } name ? Fault.Find(name, options.Protocol) : null;
        using var api = new VenueApi(options);
        await using var link = await Link.CreateAsync(options, api, cancellation);
        await new Candidate(api, run, link, fault).SitAsync(cancellation);
    }
}
