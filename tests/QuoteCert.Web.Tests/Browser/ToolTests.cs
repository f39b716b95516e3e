namespace QuoteCert.Web.Tests;

[Collection(Chromium.Collection)]
public sealed class ToolTests(Chromium chromium)
{
    [Fact]
    public async Task TheLogFiltersPausesPagesAndExports()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var (page, rows) = (visit.Page, visit.Page.Locator(".log .grid tbody tr"));
        await page.GotoAsync("/messages");
        await visit.SeeAsync("No message to show");
        using var client = await ManualClient.LogOnAsync(visit.Rig);
        for (var probe = 0; probe < 30; probe++)
        {
            await client.ProbeAsync($"<b>probe {probe}</b>");
        }

        await Expect(rows.First).ToContainTextAsync("112=<b>probe 29</b>");
        await visit.Button("Pause").ClickAsync();
        await visit.SeeAsync("Paused");
        await visit.Rig.Venue.InvokeAsync(
            exchange => visit.Rig.Venue.Participants[0].Disconnect("A test needs a new sample."));
        await visit.Rig.CallAsync("POST /api/sessions/MM1/cancel-quotes");
        await visit.SeeAsync("No session logged on");
        await Expect(rows.First).ToContainTextAsync("probe 29");

        await visit.Button("Older").ClickAsync();
        await Expect(rows).ToHaveCountAsync(13);
        await rows.Last.ClickAsync();
        await Expect(page.Locator(".raw")).ToContainTextAsync("96=****|");
        await visit.Button("Resume").ClickAsync();
        await Expect(rows.First).ToContainTextAsync("Withheld");
        await visit.InspectAsync("messages");

        await visit.Field("Text").FillAsync("probe 7<");
        await page.Keyboard.PressAsync("Enter");
        await Expect(rows).ToHaveCountAsync(2);
        var export = await page.RunAndWaitForDownloadAsync(() => visit.Link("Export CSV").ClickAsync());
        Assert.Equal(3, (await File.ReadAllLinesAsync(await export.PathAsync(), WebRig.Cancellation)).Length);
    }

    [Fact]
    public async Task FeedsAreListedAndCanBeMadeToLosePackets()
    {
        await using var visit = await Visit.StartAsync(chromium, WebRig.WithFeeds);
        var feeds = (await visit.Rig.CallAsync("GET /api/feeds"))["feeds"]!;
        await visit.Page.GotoAsync($"/runs/{await visit.Rig.NewRunAsync()}/tests");
        await visit.SeeAsync($"127.0.0.1:{feeds[3]!["port"]}");

        await visit.Link("Faults").ClickAsync();
        await visit.Field("Packets to drop").FillAsync("1000");
        await visit.Button("Drop on B").ClickAsync();
        await visit.SeeAsync("The next 1000 packets on B will be dropped.");
        await visit.Button("Reset the channel").ClickAsync();

        await Expect(visit.Page.Locator("tbody tr").Nth(1).Locator("td").Nth(3)).Not.ToHaveTextAsync("0");
        await Expect(visit.Page.Locator("tbody tr").Nth(0).Locator("td").Nth(3)).ToHaveTextAsync("0");
        await visit.InspectAsync("feeds");
    }

    [Fact]
    public async Task ADrillIsStartedWatchedAndStopped()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.Page.GotoAsync("/drills");
        await visit.SeeAsync("No drill yet");

        await visit.Button("Drill the reference client").ClickAsync();
        await Expect(visit.Page.Locator(".ledger").Nth(1)).ToContainTextAsync("Complete");
        await visit.InspectAsync("drills");
        await visit.Rig.Server.Drills.StopDrillAsync(visit.Page.Url.Split('/')[^1]);

        await Expect(visit.Link("Open report")).ToBeVisibleAsync();
        await visit.SeeAsync("No session logged on");
    }

    [Fact]
    public async Task APasteIsExplainedWithItsFaultMarked()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.Page.GotoAsync("/explain");
        await visit.Field("FIX messages").FillAsync("no message here");
        await visit.Button("Explain").ClickAsync();
        await visit.SeeAsync("No message was found.");

        await visit.Field("FIX messages").FillAsync(MessageApiTests.Paste);
        await visit.Button("Explain").ClickAsync();

        await visit.SeeAsync("1 of 2 faulty");
        await Expect(visit.Page.Locator("tr.offending").First).ToContainTextAsync("191.1");
        await visit.InspectAsync("explain");
    }

    [Fact]
    public async Task WithATokenTheConsoleAsksForItOnce()
    {
        const string Token = "a-token-for-this-test";
        await using var visit = await Visit.StartAsync(chromium, options: WebRig.Served with { AccessToken = Token });
        await visit.Page.GotoAsync("/market");
        await visit.Field("Access token").FillAsync("not-the-token");
        await visit.Button("Sign in").ClickAsync();
        await visit.SeeAsync("That is not this venue's token.");
        await visit.InspectAsync("sign-in");
        visit.ForgetErrors();

        await visit.Field("Access token").FillAsync(Token);
        await visit.Button("Sign in").ClickAsync();

        await visit.Button("Complete the interview").ClickAsync();
        await visit.SeeAsync("mandatory tests complete");
        await visit.Button("Switch between light and dark").ClickAsync();
        await visit.Page.ReloadAsync();
        await Expect(visit.Page.Locator("html")).ToHaveCSSAsync("color-scheme", "dark");
        await visit.Link("Test Case").ClickAsync();

        // The page that is being left has a button of the same name.
        await Expect(visit.Page.GetByTestId("test-status")).ToBeVisibleAsync();
        await visit.Button("Run the reference client").ClickAsync();
        await Expect(visit.Page.GetByTestId("test-status")).ToHaveTextAsync("Complete");
    }
}
