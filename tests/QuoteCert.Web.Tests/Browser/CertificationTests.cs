using QuoteCert.Certification.Api;

namespace QuoteCert.Web.Tests;

[Collection(Chromium.Collection)]
public sealed class CertificationTests(Chromium chromium)
{
    private const string Hostile = "<img src=x onerror=alert(1)> & Sons";

    [Fact]
    public async Task ANewcomerGoesFromTheInterviewToTheFinalReport()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var page = visit.Page;
        await page.GotoAsync("/");
        await visit.SeeAsync("MM1001N");
        await visit.Field("Quote set").UncheckAsync();
        await visit.InspectAsync("interview");
        await visit.Button("Complete the interview").ClickAsync();

        await visit.SeeAsync("0 of 11 mandatory tests complete");
        await visit.Link("Post Certification").ClickAsync();
        await visit.SeeAsync("Complete the mandatory tests first");
        await visit.Link("Test Case").ClickAsync();
        await visit.Button("Run the reference client").ClickAsync();
        await Expect(page.GetByTestId("test-status")).ToHaveTextAsync("Complete");
        await visit.InspectAsync("test-complete");

        await visit.Link("Test Suite").ClickAsync();
        await visit.SeeAsync("1 of 11 mandatory tests complete");
        await visit.Button("Run the reference client").ClickAsync();
        await visit.SeeAsync("11 of 11 mandatory tests complete");
        await visit.InspectAsync("suite");

        await visit.Link("Go to Post Certification").ClickAsync();
        await visit.Field("Company").FillAsync(Hostile);
        await visit.Field("System name").FillAsync("Quoter");
        await visit.Field("Version").FillAsync("4.2");
        await visit.InspectAsync("post-certification");
        await visit.Button("Close the run and issue the report").ClickAsync();
        await visit.SeeAsync(Hostile);
        await visit.InspectAsync("report-issued");

        var report = await page.RunAndWaitForPopupAsync(() => visit.Link("Open report").ClickAsync());
        await Expect(report.GetByText("11 tests passed. Every mandatory test is complete.")).ToBeVisibleAsync();
        await Expect(report.GetByText(Hostile)).ToBeVisibleAsync();
        await visit.InspectAsync("report", report);
    }

    [Fact]
    public async Task AFaultyClientFailsWithTheFieldHighlighted()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var page = visit.Page;
        await page.GotoAsync($"/runs/{await visit.Rig.NewRunAsync()}/tests/modify");

        await visit.Field("Behaviour").SelectOptionAsync("new-entry-id");
        await visit.Button("Run the reference client").ClickAsync();

        await Expect(page.GetByTestId("test-status")).ToHaveTextAsync("Failed");
        await Expect(page.Locator("tr.offending")).ToContainTextAsync(["QuoteEntryID"]);
        await Expect(page.Locator("tr.offending")).ToContainTextAsync("Expected");
        await page.Locator("tr.offending").ScrollIntoViewIfNeededAsync();
        await visit.InspectAsync("test-failed");

        await visit.Field("Behaviour").SelectOptionAsync("");
        await visit.Button("Run the reference client").ClickAsync();
        await Expect(page.GetByTestId("test-status")).ToHaveTextAsync("Complete");

        await visit.Link("History").ClickAsync();
        await visit.SeeAsync("Attempts of run");
        await visit.InspectAsync("history");
        await page.Locator("tr:has(.status.failed) a").ClickAsync();
        await Expect(page.Locator("tr.offending")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task ATesterAnswersByHandAndLosesNothingToAReloadOrASecondStart()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var (page, id) = (visit.Page, await visit.Rig.NewRunAsync());
        await page.GotoAsync($"/runs/{id}/tests/modify");
        await visit.Field("Contract").SelectOptionAsync($"{WebRig.Option}");
        await visit.Button("Lock").ClickAsync();
        await Expect(visit.Field("Contract")).ToBeDisabledAsync();

        await visit.Button("Start").DblClickAsync();
        await visit.SeeAsync("Waiting for the client");
        await visit.InspectAsync("test-waiting");
        using var client = await ManualClient.LogOnAsync(visit.Rig);
        await client.QuoteAsync((await visit.Rig.Suite.PeekStepAsync(id)).Action!);

        await Expect(visit.Field("QuoteID")).ToBeFocusedAsync();
        await visit.Field("QuoteID").FillAsync(ManualClient.QuoteId);
        await visit.InspectAsync("test-confirm");
        await page.GotoAsync("/");
        await Expect(visit.Field("QuoteID")).ToHaveValueAsync(ManualClient.QuoteId);
        await page.Locator("[name=acceptedCount]").FillAsync("2");
        await page.Keyboard.PressAsync("Enter");

        await visit.SeeAsync("Step 3");
        var test = (await visit.Rig.Suite.GetRunAsync(id)).Tests.Single(test => test.Id == "modify");
        Assert.Equal((1, Basis.Proved, WebRig.Option), (test.Attempt, test.Steps[1].Basis, test.Contract!.SecurityId));
    }
}
