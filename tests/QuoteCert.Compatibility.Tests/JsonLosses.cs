using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuoteCert.Compatibility.Tests;

/// <summary>What a released JSON answer had that today's lacks.</summary>
internal static class JsonLosses
{
    private static readonly string[] Wording = ["disclaimer", "title", "purpose", "text", "meaning"];

    /// <summary>Fields may be added, and so may the items of a list whose items have a key.</summary>
    /// <param name="varying">Fields that must be there, but may have another value.</param>
    public static IEnumerable<string> OfValues(string path, JsonNode? released, JsonNode? today, string[] varying) =>
        (released, today) switch
        {
            (JsonObject was, JsonObject now) => was.SelectMany(field =>
                Varies(was, field.Key, varying) && KindOf(field.Value) == KindOf(now[field.Key])
                    ? []
                    : OfValues($"{path}.{field.Key}", field.Value, now[field.Key], varying)),
            (JsonArray was, JsonArray now) when was.Count > 0 && KeyOf(was[0]) is { } key =>
                OfKeyed(path, was, now, key, varying),
            (JsonArray was, JsonArray now) => was.Count == now.Count
                ? was.SelectMany((item, index) => OfValues($"{path}[{index}]", item, now[index], varying))
                : [$"{path} had {was.Count} items, and has {now.Count}"],
            _ when JsonNode.DeepEquals(released, today) => [],
            _ => [$"{path} was {released?.ToJsonString()}, and is {today?.ToJsonString() ?? "gone"}"],
        };

    /// <summary>Compares only names and kinds, for an answer whose values differ from run to run.</summary>
    public static IEnumerable<string> OfFields(JsonNode released, JsonNode today) =>
        FieldsOf("$", released).Except(FieldsOf("$", today));

    private static IEnumerable<string> OfKeyed(string path, JsonArray was, JsonArray now, string key, string[] varying)
    {
        var next = 0;
        foreach (var item in was)
        {
            var found = now.Skip(next).FirstOrDefault(each => JsonNode.DeepEquals(each![key], item![key]));
            next = found is null ? next : found.GetElementIndex() + 1;
            var place = $"{path}[{item![key]}]";
            foreach (var loss in found is null ? [$"{place} is gone or moved"] : OfValues(place, item, found, varying))
            {
                yield return loss;
            }
        }
    }

    private static string? KeyOf(JsonNode? item) => item switch
    {
        JsonObject session when session.ContainsKey("firm") => "name",
        JsonObject other => ((string[])["id", "code", "tradeId", "securityId"]).FirstOrDefault(other.ContainsKey),
        _ => null,
    };

    // Why a test failed is stored, but why it was interrupted is said by the build that finds it so.
    private static bool Varies(JsonObject owner, string name, string[] varying) =>
        varying.Contains(name) || Wording.Contains(name) || (name == "reason" && (bool?)owner["interrupted"] == true);

    private static IEnumerable<string> FieldsOf(string path, JsonNode? node) => (node switch
    {
        JsonObject fields => fields.SelectMany(field => FieldsOf($"{path}.{field.Key}", field.Value)),
        JsonArray items => items.SelectMany(item => FieldsOf($"{path}[]", item)),
        _ => [],
    }).Prepend($"{path}: {KindOf(node)}");

    private static string KindOf(JsonNode? node) => (node?.GetValueKind() ?? JsonValueKind.Null) switch
    {
        JsonValueKind.True or JsonValueKind.False => "Boolean",
        var kind => kind.ToString(),
    };
}
