using System.Buffers.Text;
using System.Globalization;

namespace QuoteCert.ReferenceClient.Setup;

/// <summary>All that the client knows of the venue: what any system started by QuoteCert is told.</summary>
public sealed record ClientOptions
{
    internal const string ILink2 = "ilink2", ILink3 = "ilink3", Fix42 = "fix42";

    public required Uri Api { get; init; }

    public string? ApiToken { get; init; }

    /// <summary>The certification run to follow, if there is one.</summary>
    public string? RunId { get; init; }

    public required string Protocol { get; init; }

    public required string Host { get; init; }

    public required int Port { get; init; }

    public required string Session { get; init; }

    public required string Firm { get; init; }

    public string SenderCompId { get; init; } = "";

    public string TargetCompId { get; init; } = "";

    public string TargetSubId { get; init; } = "";

    public string? Password { get; init; }

    public IReadOnlyList<SigningKey> Keys { get; init; } = [];

    /// <summary>The name of a mistake to make on purpose.</summary>
    public string? Fault { get; init; }

    /// <summary>The names of correct habits to have.</summary>
    public IReadOnlyList<string> Habits { get; init; } = [];

    public PartyDetails PartyDetails { get; init; }

    /// <summary>Where the running client shows what it believes.</summary>
    public ClientState State { get; init; } = new();

    /// <summary>A file in which to keep that as well.</summary>
    public string? StateFile { get; init; }

    /// <summary>Runs every timer and stamps the messages.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Stands in for sockets and HTTP, if it is set.</summary>
    internal INetwork? Network { get; init; }

    /// <exception cref="ClientException">A variable is missing or malformed.</exception>
    public static ClientOptions FromEnvironment(IReadOnlyDictionary<string, string> environment)
    {
        var api = Uri.TryCreate(Required("API"), UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw Malformed("API", "an address such as http://127.0.0.1:9080");
        var protocol = Required("PROTOCOL") is (ILink2 or ILink3 or Fix42) and var known
            ? known
            : throw Malformed("PROTOCOL", $"{ILink2}, {ILink3} or {Fix42}");
        return new ClientOptions
        {
            Api = api,
            ApiToken = Optional("API_TOKEN"),
            RunId = Optional("RUN_ID"),
            Protocol = protocol,
            Host = Required("HOST"),
            Port = ushort.TryParse(Required("PORT"), CultureInfo.InvariantCulture, out var port)
                ? port
                : throw Malformed("PORT", "a port number"),
            Session = Required("SESSION"),
            Firm = Required("FIRM"),
            SenderCompId = protocol == ILink3 ? "" : Required("SENDER_COMP_ID"),
            TargetCompId = protocol == ILink3 ? "" : Required("TARGET_COMP_ID"),
            TargetSubId = protocol == ILink2 ? Required("TARGET_SUB_ID") : "",
            Password = Optional("PASSWORD"),
            Keys = [.. new[] { Key(""), Key("_2") }.OfType<SigningKey>()],
        };

        string? Optional(string name) =>
            environment.GetValueOrDefault($"QUOTECERT_{name}") is { Length: > 0 } value ? value : null;

        string Required(string name) => Optional(name) ?? throw new ClientException(
            $"QUOTECERT_{name} is not set. Start the client with: quotecert certify --client \"quotecert client\"");

        ClientException Malformed(string name, string expected) => new($"QUOTECERT_{name} must be {expected}.");

        SigningKey? Key(string suffix) => Optional($"ACCESS_KEY_ID{suffix}") is not { } id ? null
            : Required($"SECRET_KEY{suffix}") is var secret && Base64Url.IsValid(secret)
                ? new SigningKey(id, Base64Url.DecodeFromChars(secret))
                : throw Malformed($"SECRET_KEY{suffix}", "in Base64URL");
    }
}

public sealed record SigningKey(string Id, ReadOnlyMemory<byte> Secret);

/// <summary>How iLink 3 messages say whose they are.</summary>
public enum PartyDetails
{
    /// <summary>Defined once, and named by ID from then on.</summary>
    Registered,

    /// <summary>Defined afresh before every business message.</summary>
    OnDemand,
}
