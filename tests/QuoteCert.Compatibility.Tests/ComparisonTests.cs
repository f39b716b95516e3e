using System.Text.Json.Nodes;

namespace QuoteCert.Compatibility.Tests;

/// <summary>The comparisons themselves: one that could not fail would pin nothing.</summary>
public sealed class ComparisonTests
{
    private const string Document = """
        {
          "paths": { "/orders": { "post": {
            "parameters": [{ "name": "take", "in": "query", "schema": { "type": "integer", "default": 5 } }],
            "requestBody": { "content": { "json": { "schema": { "$ref": "#/schemas/Order" } } } },
            "responses": { "200": { "content": { "json": { "schema": { "$ref": "#/schemas/Fill" } } } } } } } },
          "schemas": {
            "Order": { "required": [], "properties": { "side": { "enum": ["buy", "sell"] } } },
            "Fill": { "properties": {
              "size": { "type": "number" },
              "next": { "oneOf": [{ "type": "null" }, { "$ref": "#/schemas/Fill" }] } } } }
        }
        """;

    private const string Answer = """{"title": "A", "tests": [{"id": "a", "sizes": [1]}, {"id": "b"}]}""";

    private const string Help = """
        Usage:
          quotecert init [<DIR>] [options]

        Options:
          -p, --protocol <ilink2|fix42>  The protocol. [default: ilink2]
        """;

    [Theory]
    [InlineData("/orders", "/other", "/orders is gone")]
    [InlineData("post", "put", "/orders post is gone")]
    [InlineData("take", "limit", "/orders post query take is gone")]
    [InlineData(": 5", ": 6", "/orders post query take has lost the default 5")]
    [InlineData("\"in\"", "\"required\": true, \"in\"", "/orders post query take has become required")]
    [InlineData("side", "way", "/orders post body.side is gone")]
    [InlineData("sell", "short", "/orders post body.side has lost the enum sell")]
    [InlineData("[]", "[\"side\"]", "/orders post body.side has become required")]
    [InlineData("size", "lots", "/orders post 200.size is gone")]
    [InlineData("number", "string", "/orders post 200.size has lost the type number")]
    [InlineData("Fill", "Execution", null)]
    [InlineData("\"sell\"", "\"sell\", \"short\"", null)]
    [InlineData("\"size\"", "\"price\": {}, \"size\"", null)]
    public void AnApiMayGrowButNotShrink(string from, string to, string? loss) => Assert.Equal(
        loss,
        OpenApiLosses.Between(JsonNode.Parse(Document)!, JsonNode.Parse(Document.Replace(from, to))!).FirstOrDefault());

    [Theory]
    [InlineData("[1]", "[2]", "$.tests[a].sizes[0] was 1, and is 2")]
    [InlineData("[1]", "[1, 1]", "$.tests[a].sizes had 1 items, and has 2")]
    [InlineData("\"b\"", "\"c\"", "$.tests[b] is gone or moved")]
    [InlineData("title", "heading", "$.title was \"A\", and is gone")]
    [InlineData("\"A\"", "\"B\"", null)]
    [InlineData("{\"id\": \"b\"}", "{\"id\": \"new\"}, {\"id\": \"b\", \"more\": 1}", null)]
    public void AnAnswerMayGrowButNotChange(string from, string to, string? loss) => Assert.Equal(
        loss,
        JsonLosses.OfValues("$", JsonNode.Parse(Answer), JsonNode.Parse(Answer.Replace(from, to)), [])
            .FirstOrDefault());

    [Theory]
    [InlineData("[1]", "[\"1\"]", "$.tests[].sizes[]: Number")]
    [InlineData("[1]", "[2, 3]", null)]
    public void AFieldKeepsItsKind(string from, string to, string? loss) => Assert.Equal(
        loss,
        JsonLosses.OfFields(JsonNode.Parse(Answer)!, JsonNode.Parse(Answer.Replace(from, to))!).FirstOrDefault());

    [Theory]
    [InlineData("-p, ", "", "-p takes a value")]
    [InlineData("|fix42", "|ilink3", "-p takes fix42")]
    [InlineData(": ilink2", ": fix42", "-p is ilink2 by default")]
    [InlineData("  The", " (REQUIRED)  The", "-p is optional")]
    [InlineData("[<DIR>]", "<DIR>", "argument 1 is optional")]
    [InlineData("The protocol.", "Other words.", null)]
    [InlineData("|fix42", "|ilink3|fix42", null)]
    public void HelpMayGrowButNotShrink(string from, string to, string? loss) => Assert.Equal(
        loss, HelpText.Promises(Help).Except(HelpText.Promises(Help.Replace(from, to))).FirstOrDefault());
}
