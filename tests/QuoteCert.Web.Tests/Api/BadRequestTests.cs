using System.Net;
using System.Net.Sockets;
using QuoteCert.Certification;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Tests;

public sealed class BadRequestTests
{
    private const string Order = "POST /api/orders";
    private const string Protect = "PUT /api/sessions/MM1/protections/IA";

    [Theory]
    [InlineData("GET /api/nothing", null, 404, "There is no route /api/nothing")]
    [InlineData("GET /api/orders", null, 405, "Use POST")]
    [InlineData("GET /api/books/7", null, 404, "no instrument 7")]
    [InlineData("GET /api/books/seven", null, 400, "seven")]
    [InlineData("GET /api/runs/none", null, 404, "no run 'none'")]
    [InlineData("GET /api/runs?take=0", null, 400, "Give 1 to 1000")]
    [InlineData("POST /api/trades/99/bust", null, 404, "no recent trade 99")]
    [InlineData("POST /api/sessions/ZZ/reset", null, 404, "no session 'ZZ'")]
    [InlineData("PUT /api/groups/ZZ/state", """{"state":"open"}""", 404, "no group 'ZZ'")]
    [InlineData("PUT /api/groups/IA/state", """{"state":"shut"}""", 400, """one of "open", "preOpen", "paused", """)]
    [InlineData("PUT /api/groups/IA/state", """{"state":3}""", 400, "'state' must be one of")]
    [InlineData("PUT /api/groups/IA/state", """{"state":"preOpen,paused"}""", 400, "'state' must be one of")]
    [InlineData("PUT /api/groups/IA/state", "{}", 400, "state (required)")]
    [InlineData("GET /api/messages?session=ZZ", null, 404, "no session 'ZZ'")]
    [InlineData("GET /api/messages.csv?session=ZZ", null, 404, "no session 'ZZ'")]
    [InlineData("GET /api/messages?before=yesterday", null, 400, "not a place in the message log")]
    [InlineData("GET /api/drills/none/junit.xml", null, 404, "no drill 'none'")]
    [InlineData("POST /api/explain", """{"text":"hello"}""", 400, "No message was found")]
    [InlineData("POST /api/runs/x/start", """{"tests":[]}""", 400, "No test was named")]
    [InlineData("POST /api/runs/x/reference-client", """{"tests":["modify"]}""", 409, "quotecert serve")]
    [InlineData(Order, null, 400, "no body")]
    [InlineData(Order, "null", 400, "securityId (required)")]
    [InlineData(Order, "{ side: buy }", 400, "not JSON at line 1, column 3")]
    [InlineData(Order, """{"securityId":1051,"price":1,"size":1}""", 400, "side (required)")]
    [InlineData(Order, """{"securityId":1051,"side":"buy","price":1,"size":1.5}""", 400, "'size' must be a whole")]
    [InlineData(Order, """{"securityId":1051,"side":"buy","price":1.01,"size":1}""", 400, "The tick is 0.25")]
    [InlineData(Order, """{"securityId":1051,"side":"buy","price":1e20,"size":1}""", 400, "is not a price")]
    [InlineData(Order, """{"securityId":1051,"side":"buy","price":1,"size":0}""", 400, "sizes 1 to 99999")]
    [InlineData(Protect, """{"tradedQty":5}""", 400, "no field 'tradedQty'. Send an object with newQuoteFill")]
    [InlineData(Protect, """{"buySell":-1}""", 400, "buySell cannot be -1")]
    [InlineData(Protect, """{"windowMs":0}""", 400, "windowMs cannot be 0")]
    [InlineData("PUT /api/sessions/TK1/protections/IA", "{}", 400, "TK1 may not quote")]
    [InlineData("POST /api/runs", """{"session":"MM1","protocol":"ilink2"}""", 400, "interview (required)")]
    [InlineData("POST /api/runs", """{"session":null,"protocol":"ilink2","interview":{}}""", 400, "'session' must be")]
    [InlineData("POST /api/runs", """{"session":"MM1","protocol":"fix44","interview":{}}""", 400, "\"ilink3\"")]
    [InlineData("POST /api/runs", """{"session":"MM1","protocol":"fix42","interview":{}}""", 400, "names no product")]
    [InlineData("POST /api/runs", """{"interview":{"products":[7]}}""", 400, "'interview.products[0]' must be")]
    [InlineData("POST /api/runs/x/answer", """{"processed":true,"values":{"a":[]}}""", 400, "a string or a number")]
    public async Task TheProblemNamesTheCause(string request, string? body, int status, string detail)
    {
        await using var rig = await WebRig.StartAsync();

        var problem = await rig.ProblemAsync(request, body);

        Assert.Contains(detail, problem.Detail);
        Assert.Equal(status, problem.Status);
    }

    [Fact]
    public async Task ABodyOverTheLimitIsRefusedAndOneAtItIsNot()
    {
        await using var rig = await WebRig.StartAsync();

        await rig.CallAsync(Protect, "{}".PadRight(WebOptions.MaxBodyBytes));
        var problem = await rig.ProblemAsync(
            Protect, "{}".PadRight(WebOptions.MaxBodyBytes + 1), ("Expect", "100-continue"));

        Assert.Equal((413, "The body is over 1,048,576 bytes. Send less."), problem);
    }

    [Fact]
    public async Task ABodyIsJsonWhateverItsLabel()
    {
        await using var rig = await WebRig.StartAsync();
        using var body = new StringContent("""{"state":"paused"}""", null, "application/x-www-form-urlencoded");

        using var response = await rig.Http.PutAsync("/api/groups/IA/state", body, WebRig.Cancellation);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    [Fact]
    public async Task APortInUseIsNamedWithItsRemedy()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();
        var ports = PortSettings.Auto with { Http = ((IPEndPoint)holder.LocalEndpoint).Port };
        await using var venue = VenueHost.Start(
            BuiltInMarket.Create() with { Ports = ports }, AllGateways.Create);
        await using var suite = await Certifier.StartAsync(venue);

        var refusal =
            await Assert.ThrowsAsync<UserException>(() => WebServer.StartAsync(venue, suite, new WebOptions()));

        Assert.Contains($"{ports.Http}: the port is in use", refusal.Message);
    }
}
