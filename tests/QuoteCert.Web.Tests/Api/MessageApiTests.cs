using QuoteCert.Web.Services;

namespace QuoteCert.Web.Tests;

public sealed class MessageApiTests
{
    /// <summary>A sound quote, and then one whose bid is off its tick.</summary>
    public static string Paste { get; } = $"14:30:00 OUT {Quote("191")}\n14:30:01 OUT {Quote("191.1")}\n";

    [Fact]
    public async Task TheLogIsFilteredAndPagedNewestFirst()
    {
        await using var rig = await WebRig.StartAsync();
        using var client = await ManualClient.LogOnAsync(rig);
        foreach (var text in (string[])["one", "two", "three"])
        {
            await client.ProbeAsync(text);
        }

        var newest = await rig.CallAsync("GET /api/messages?session=MM1&type=Heartbeat&take=2");
        var older = await rig.CallAsync($"GET /api/messages?session=MM1&type=0&before={newest["older"]}");

        JsonAssert.Has("""[{ "message": { "sequence": 5 } }, { "message": { "sequence": 4 } }]""", newest["messages"]);
        JsonAssert.Has("""{ "older": null, "messages": [{ "session": "MM1", "protocol": "ilink2" }] }""", older);
        JsonAssert.Has("""{ "messages": [] }""", await rig.CallAsync("GET /api/messages?session=MM2"));
    }

    [Theory]
    [InlineData("GET /api/messages")]
    [InlineData("GET /api/messages.csv")]
    public async Task APasswordIsMaskedAndCannotBeSearchedFor(string request)
    {
        await using var rig = await WebRig.StartAsync();
        using var client = await ManualClient.LogOnAsync(rig);

        var log = await rig.TextAsync(request);

        Assert.Contains("|96=****|", log);
        Assert.DoesNotContain("demo", log);
        Assert.DoesNotContain("Logon", await rig.TextAsync($"{request}?text=demo"));
    }

    [Fact]
    public async Task AClientsFormulaIsExportedAsText()
    {
        await using var rig = await WebRig.StartAsync();
        using var client = await ManualClient.LogOnAsync(rig);
        await client.AskAsync("@SUM(1)", "58=a \"b\", c", reply: "3");

        var lines = (await rig.TextAsync("GET /api/messages.csv")).Split("\r\n");

        Assert.Equal("time,session,protocol,direction,type,name,sequence,raw", lines[0]);
        var line = Assert.Single(lines, line => line.Contains("\"inbound\",\"'@SUM(1)\"", StringComparison.Ordinal));
        Assert.Contains("58=a \"\"b\"\", c", line);
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("+1", "\"'+1\"")]
    [InlineData("-1", "\"'-1\"")]
    [InlineData("\t =1", "\"'\t =1\"")]
    [InlineData("\r=1", "\"'\n=1\"")]
    [InlineData("8=FIX\u001b", "\"8=FIX\uFFFD\"")]
    [InlineData(null, "\"\"")]
    public void NoCellStartsLikeAFormula(string? value, string cell) =>
        Assert.Equal($"{cell}\r\n", MessageService.CsvLine(value));

    [Fact]
    public async Task APasteIsExplainedAndTheMarketLeftAlone()
    {
        await using var rig = await WebRig.StartAsync();

        var found = await rig.CallAsync("POST /api/explain", $$"""{ "text": "{{Paste.Replace("\n", "\\n")}}" }""");

        JsonAssert.Has(
            """[{ "name": "MassQuote", "faults": [] }, { "line": 2, "faults": [{ "entry": 1, "code": 8 }] }]""", found);
        JsonAssert.Has("""{ "bids": [] }""", await rig.CallAsync("GET /api/books/1051"));
    }

    [Fact]
    public async Task MarketDataInHexIsExplainedToo()
    {
        const string Heartbeat = "4d000000 e8e7c1a9ab65a817 0a00 0000 0c00 0100 0d00";
        await using var rig = await WebRig.StartAsync();

        var found = await rig.CallAsync("POST /api/explain", $$"""{ "text": "{{Heartbeat}}" }""");

        JsonAssert.Has("""[{ "protocol": "mdp3", "name": "AdminHeartbeat", "sequence": 77 }]""", found);
    }

    private static string Quote(string bid) => FixText.Show(FixText.Frame(
        $"35=i|34=2|{ManualClient.Header}|{ManualClient.QuoteHead}|295=1"
        + $"|299=1|107=IAZ9 C9600|132={bid}|134=10|133=192|135=10"));
}
