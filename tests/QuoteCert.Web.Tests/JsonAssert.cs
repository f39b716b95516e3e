using System.Text.Json.Nodes;

namespace QuoteCert.Web.Tests;

internal static class JsonAssert
{
    /// <summary>Objects may have more fields than are expected, but arrays are exact.</summary>
    public static void Has(string expected, JsonNode? actual) =>
        Assert.True(Covers(actual, JsonNode.Parse(expected)), $"Expected {expected}\nin {actual?.ToJsonString()}");

    private static bool Covers(JsonNode? actual, JsonNode? expected) => (actual, expected) switch
    {
        (JsonObject have, JsonObject want) => want.All(field => Covers(have[field.Key], field.Value)),
        (JsonArray have, JsonArray want) => have.Count == want.Count && have.Zip(want, Covers).All(same => same),
        _ => JsonNode.DeepEquals(actual, expected),
    };
}
