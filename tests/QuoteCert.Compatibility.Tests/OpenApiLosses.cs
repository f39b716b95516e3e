using System.Text.Json.Nodes;

namespace QuoteCert.Compatibility.Tests;

/// <summary>What a released OpenAPI document promised that today's does not. Schemas' names play no part.</summary>
internal sealed class OpenApiLosses
{
    private readonly List<string> _losses = [];

    // A schema may contain itself, so each pair is compared once.
    private readonly HashSet<(JsonNode Released, JsonNode Today, bool IsRequest)> _compared = [];

    public static List<string> Between(JsonNode released, JsonNode today)
    {
        var comparison = new OpenApiLosses();
        comparison.Each("", released["paths"], today["paths"], (route, was, now) =>
            comparison.Each(route, was, now, comparison.CompareOperations));
        return comparison._losses;
    }

    /// <summary>A schema and all that it refers to or is one of.</summary>
    private static List<JsonNode> PartsOf(JsonNode schema) => (string?)schema["$ref"] is { } pointer
        ? [schema, .. PartsOf(pointer.Split('/').Skip(1).Aggregate(schema.Root, (node, name) => node[name]!))]
        :
        [
            schema,
            .. ((string[])["oneOf", "anyOf", "allOf"]).SelectMany(word => Items(schema[word])).SelectMany(PartsOf),
        ];

    private static IEnumerable<JsonNode> Items(JsonNode? node) =>
        node is JsonArray items ? items.OfType<JsonNode>() : node is null ? [] : [node];

    private static List<string> Values(List<JsonNode> parts, string keyword) =>
        [.. parts.SelectMany(part => Items(part[keyword])).Select(value => value.ToString())];

    private static JsonObject? Inner(IEnumerable<JsonNode?> parts, string name) =>
        parts.Select(part => part?[name]).OfType<JsonObject>().FirstOrDefault();

    private static Dictionary<string, JsonNode> ParametersOf(JsonNode operation) =>
        Items(operation["parameters"]).ToDictionary(parameter => $"{parameter["in"]} {parameter["name"]}");

    private static bool IsRequired(JsonNode? input) => (bool?)input?["required"] == true;

    private void Each(string path, JsonNode? released, JsonNode? today, Action<string, JsonNode, JsonNode> compare)
    {
        foreach (var (name, was) in released?.AsObject() ?? [])
        {
            Both($"{path} {name}".TrimStart(), was, today?[name], compare);
        }
    }

    private void Both(string path, JsonNode? released, JsonNode? today, Action<string, JsonNode, JsonNode> compare)
    {
        if (released is not null && today is not null)
        {
            compare(path, released, today);
        }
        else if (released is not null)
        {
            _losses.Add($"{path} is gone");
        }
    }

    private void CompareOperations(string path, JsonNode released, JsonNode today)
    {
        var (before, after) = (ParametersOf(released), ParametersOf(today));
        foreach (var (name, parameter) in before)
        {
            Both($"{path} {name}", parameter["schema"], after.GetValueOrDefault(name)?["schema"], CompareRequests);
        }

        _losses.AddRange(
            after.Where(each => IsRequired(each.Value) && !IsRequired(before.GetValueOrDefault(each.Key)))
                .Select(each => $"{path} {each.Key} has become required"));
        if (IsRequired(today["requestBody"]) && !IsRequired(released["requestBody"]))
        {
            _losses.Add($"{path} body has become required");
        }

        CompareBodies($"{path} body", released["requestBody"], today["requestBody"], CompareRequests);
        Each(path, released["responses"], today["responses"], (status, was, now) =>
            CompareBodies(status, was, now, CompareResponses));
    }

    private void CompareBodies(string path, JsonNode? released, JsonNode? today, Action<string, JsonNode, JsonNode> by)
    {
        Each(path, released?["content"], today?["content"], (_, was, now) =>
            Both(path, was["schema"], now["schema"], by));
    }

    private void CompareRequests(string path, JsonNode released, JsonNode today) =>
        CompareSchemas(path, released, today, isRequest: true);

    private void CompareResponses(string path, JsonNode released, JsonNode today) =>
        CompareSchemas(path, released, today, isRequest: false);

    private void CompareSchemas(string path, JsonNode released, JsonNode today, bool isRequest)
    {
        if (!_compared.Add((released, today, isRequest)))
        {
            return;
        }

        var (was, now) = (PartsOf(released), PartsOf(today));
        foreach (var keyword in (string[])["type", "format", "enum", "default"])
        {
            // A reader loses nothing by a null that no longer comes.
            var lost = Values(was, keyword).Except(Values(now, keyword)).Where(value => isRequest || value != "null");
            _losses.AddRange(lost.Select(value => $"{path} has lost the {keyword} {value}"));
        }

        if (isRequest)
        {
            var required = Values(now, "required").Except(Values(was, "required"));
            _losses.AddRange(required.Select(name => $"{path}.{name} has become required"));
        }
        else
        {
            var types = Values(now, "type").Except([.. Values(was, "type"), "null"]);
            _losses.AddRange(types.Select(type => $"{path} may now be of type {type}"));
        }

        Action<string, JsonNode, JsonNode> compare = isRequest ? CompareRequests : CompareResponses;
        Both($"{path}[]", Inner(was, "items"), Inner(now, "items"), compare);
        Both($"{path}.*", Inner(was, "additionalProperties"), Inner(now, "additionalProperties"), compare);
        foreach (var (name, field) in was.SelectMany(part => part["properties"]?.AsObject() ?? []))
        {
            Both($"{path}.{name}", field, Inner(now.Select(part => part["properties"]), name), compare);
        }
    }
}
