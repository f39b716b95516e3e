using Microsoft.Playwright;

namespace QuoteCert.Web.Tests;

[Collection(Chromium.Collection)]
public sealed class TradingTests(Chromium chromium)
{
    [Fact]
    public async Task TradingFromTheChainTripsAProtection()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var (page, rig) = (visit.Page, visit.Rig);
        await rig.QuoteAsync("MM1", size: 50, options: 60, first: 1021, ticks: 2);
        await rig.QuoteAsync("MM2", size: 25, options: 100, first: 1001, ticks: 3);
        await rig.OrderAsync("buy", rig.Reference - 0.25m, 8);
        await page.GotoAsync("/protections");
        await visit.Field("Traded Quantity threshold").FillAsync("30");
        await visit.Field("Execution threshold").FillAsync("10");
        await visit.Field("Window").FillAsync("600000");
        await visit.Button("Apply").ClickAsync();
        await visit.SeeAsync("Protections armed");

        await visit.Link("Market").ClickAsync();
        var offer = page.GetByRole(AriaRole.Button, new() { Name = "Buy IAZ9 C9600 at" });
        await Expect(offer.Locator(".own-mark:not(.behind)")).ToBeVisibleAsync();
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Sell IAZ9 C9600 at" }).Locator(".behind"))
            .ToBeVisibleAsync();
        await offer.ClickAsync();
        await visit.SeeAsync("The house bought 10 of 10 IAZ9 C9600.");
        await offer.ClickAsync();
        await Expect(page.Locator(".trades tbody tr")).ToHaveCountAsync(2);
        await visit.Button("Dismiss").ClickAsync();
        await visit.InspectAsync("market");
        await offer.ClickAsync();

        await visit.SeeAsync("Blocked by protection");
        await Expect(page.Locator(".chain .own-mark")).ToHaveCountAsync(0);
        await page.GetByTestId("protection-state").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Meter, new() { Name = "Traded Quantity" }))
            .ToContainTextAsync("of 30, reached");
        await Expect(page.Locator(".chart .trip")).ToHaveCountAsync(1);
        await visit.InspectAsync("protections");
        await visit.Button("Lift the block").ClickAsync();
        await visit.SeeAsync("Protections armed");
    }

    [Fact]
    public async Task TheMarketIsWorkedByKeyboard()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var (page, rig) = (visit.Page, visit.Rig);
        await rig.QuoteAsync(options: 4);
        await page.GotoAsync("/market");

        await page.Locator(".chain [tabindex='0']").FocusAsync();
        foreach (var key in (string[])["ArrowDown", "ArrowRight", "Enter"])
        {
            await page.Keyboard.PressAsync(key);
        }

        await visit.SeeAsync("The house sold 10 of 10 IAZ9 C9612.5.");
        await page.GetByRole(AriaRole.Button, new() { Name = "Bust trade" }).PressAsync("Enter");
        await Expect(page.Locator("tr.busted")).ToContainTextAsync("Busted");

        await page.Locator(".ladder tbody tr").Last.GetByRole(AriaRole.Button).First.PressAsync("Enter");
        await visit.SeeAsync("10 rest at");
        Assert.Equal(2, (await rig.CallAsync("GET /api/books/1053"))["bids"]!.AsArray().Count);

        await visit.Button("Closed").PressAsync("Space");
        await Expect(visit.Button("Closed")).ToHaveAttributeAsync("aria-pressed", "true");
        await page.Locator(".ladder [tabindex='0']").PressAsync("Enter");
        await Expect(page.Locator(".notice.refusal")).ToContainTextAsync("was rejected");
    }

    [Fact]
    public async Task ANewPageTakesTheFocusOnlyIfNobodyHasBegunToWorkInIt()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.Page.GotoAsync("/sessions");
        await visit.Link("Market").ClickAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Heading, new() { Name = "Market" })).ToBeFocusedAsync();

        // As when the server's call is slower than the user's hand.
        await visit.Field("Lots").FocusAsync();
        await visit.Page.EvaluateAsync("quotecert.announcePage()");

        await Expect(visit.Field("Lots")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task AnOperatorCancelsDisconnectsAndStartsANewWeek()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var (page, rig) = (visit.Page, visit.Rig);
        using var client = await ManualClient.LogOnAsync(rig);
        await rig.QuoteAsync(options: 40);
        await page.GotoAsync("/sessions");
        await visit.SeeAsync("MM1 logged on");
        await visit.InspectAsync("sessions");

        await visit.Button("Cancel quotes").First.ClickAsync();
        await visit.SeeAsync("MM1's quotes are cancelled.");
        JsonAssert.Has("""{ "loggedOn": true, "restingQuotes": 0 }""", await rig.CallAsync("GET /api/sessions/MM1"));

        // Playwright says No to a question that it has not been told to accept.
        await visit.Button("New week").First.ClickAsync();
        await visit.Button("Disconnect").First.ClickAsync();
        await visit.SeeAsync("MM1 is disconnected.");
        JsonAssert.Has("""{ "loggedOn": false, "nextInbound": 2 }""", await rig.CallAsync("GET /api/sessions/MM1"));

        page.Dialog += (_, question) => question.AcceptAsync();
        await visit.Button("New week").First.ClickAsync();
        await visit.SeeAsync("MM1 starts again at 1.");
        JsonAssert.Has("""{ "nextInbound": null }""", await rig.CallAsync("GET /api/sessions/MM1"));
    }
}
