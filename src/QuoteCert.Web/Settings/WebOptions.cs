using System.Net;
using Microsoft.Extensions.Logging;
using QuoteCert.Gateways.Mdp3;
using Variables = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace QuoteCert.Web.Settings;

public sealed record WebOptions
{
    /// <summary>The largest request body. The longest that a user sends is a paste of messages to explain.</summary>
    public const int MaxBodyBytes = 1024 * 1024;

    internal const string SignInPath = "/sign-in";

    public const int MinTokenLength = 16;

    /// <summary>Whether to serve the console as well as the API.</summary>
    public bool Console { get; init; }

    /// <summary>What every request must present. It is required on any address but loopback.</summary>
    public string? AccessToken { get; init; }

    /// <summary>Hears the server's warnings and errors.</summary>
    public ILoggerFactory? Logging { get; init; }

    /// <summary>Runs the reference client to its end, given its environment and the name of a fault, if any.</summary>
    public Func<Variables, string?, CancellationToken, Task>? RunReferenceClient { get; init; }

    /// <summary>Has the reference client stream quotes, given its environment, until it is cancelled.</summary>
    public Func<Variables, CancellationToken, Task>? StreamReferenceClient { get; init; }

    public IReadOnlyList<ClientFault> Faults { get; init; } = [];

    /// <summary>Null is the same as feeds that are off.</summary>
    public MarketDataFeeds? Feeds { get; init; }

    /// <exception cref="UserException">It would not be safe to serve on that address.</exception>
    public void Validate(IPAddress host)
    {
        if (AccessToken is null && !IPAddress.IsLoopback(host))
        {
            throw new UserException(
                $"Other machines can reach {host}, so the console and API need an access token. Pass --token.");
        }

        if (AccessToken is { } token && (token.Length < MinTokenLength || token.Any(c => c is <= ' ' or > '~')))
        {
            throw new UserException(
                $"The access token must be at least {MinTokenLength} ASCII characters, with no spaces. "
                + "Pass another --token.");
        }
    }
}

/// <summary>A mistake that the reference client can make, and the test that it then fails.</summary>
public sealed record ClientFault(string Name, string Test, IReadOnlyList<string> Protocols, string Description);
