using System.Text.Json;
using System.Text.Json.Serialization;
using QuoteCert.Sbe.ILink3.Sessions;

namespace QuoteCert.Gateways.ILink3;

/// <summary>
/// What a session keeps across a restart besides its numbers. It is stored in journals, so the names of its
/// properties, and of those it holds, must not change.
/// </summary>
internal sealed record ILink3SessionState(int Version, FixpHistory History, Dictionary<ulong, PartyTerms> Parties)
{
    private const int CurrentVersion = 1;

    public static string Write(FixpHistory history, Dictionary<ulong, PartyTerms> parties) =>
        JsonSerializer.Serialize(new(CurrentVersion, history, parties), SessionStateJson.Default.ILink3SessionState);

    public static (FixpHistory History, Dictionary<ulong, PartyTerms> Parties) Read(string? json) =>
        (json is null ? null : JsonSerializer.Deserialize(json, SessionStateJson.Default.ILink3SessionState)) switch
        {
            null => (new FixpHistory(0, 0, []), []),
            { Version: CurrentVersion } state => (state.History, state.Parties),
            _ => throw new UserException(
                "The data folder holds iLink 3 sessions of a newer QuoteCert. Upgrade, or use another folder."),
        };
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault)]
[JsonSerializable(typeof(ILink3SessionState))]
internal sealed partial class SessionStateJson : JsonSerializerContext;
