using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using QuoteCert.Venue.Settings;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Tests;

/// <summary>A person at the console of a fresh venue, on a screen 1280 pixels wide.</summary>
internal sealed class Visit(WebRig rig, IPage page) : IAsyncDisposable
{
    private const int PatienceMs = 60_000;

    // A notice goes after some seconds, and no test may depend on being quicker than that.
    private const string KeepNotices = """
        const sheet = new CSSStyleSheet();
        sheet.replaceSync(".notice.passing { animation: none; }");
        document.adoptedStyleSheets.push(sheet);
        """;

    private readonly ConcurrentQueue<string> _errors = [];

    public WebRig Rig => rig;

    public IPage Page => page;

    public static async Task<Visit> StartAsync(
        Chromium chromium, Func<VenueSettings, VenueSettings>? adjust = null, WebOptions? options = null)
    {
        var browser = await chromium.StartAsync();
        var rig = await WebRig.StartAsync(options ?? WebRig.Served, adjust);
        var context = await browser.NewContextAsync(new()
        {
            BaseURL = rig.Server.Address.ToString(),
            ViewportSize = new() { Width = 1280, Height = 800 },
        });
        await context.AddInitScriptAsync(KeepNotices);
        context.SetDefaultTimeout(PatienceMs);
        SetDefaultExpectTimeout(PatienceMs);

        var visit = new Visit(rig, await context.NewPageAsync());
        visit.Page.PageError += (_, error) => visit._errors.Enqueue(error);
        visit.Page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                visit._errors.Enqueue($"{message.Text} {message.Location}");
            }
        };
        return visit;
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Field(string label) => page.GetByLabel(label).First;

    public Task SeeAsync(string text) => Expect(page.GetByText(text).First).ToBeVisibleAsync();

    /// <summary>
    /// The page, in light and in dark, has no serious accessibility fault and needs no sideways scrolling. Pictures
    /// of it are saved if QUOTECERT_SCREENSHOTS names a folder.
    /// </summary>
    public async Task InspectAsync(string name, IPage? other = null)
    {
        var shown = other ?? page;
        foreach (var scheme in (ColorScheme[])[ColorScheme.Dark, ColorScheme.Light])
        {
            await shown.EmulateMediaAsync(new() { ColorScheme = scheme });
            if (Environment.GetEnvironmentVariable("QUOTECERT_SCREENSHOTS") is { } folder)
            {
                var file = $"{name}-{scheme}.png".ToLowerInvariant();
                await shown.ScreenshotAsync(new() { Path = Path.Combine(folder, file) });
            }

            // Only contrast depends on the theme. The whole set of rules is slow, and so is describing what passes.
            var results = await shown.RunAxe(new()
            {
                ResultTypes = [ResultType.Violations],
                RunOnly = scheme == ColorScheme.Light ? null : new() { Type = "rule", Values = ["color-contrast"] },
            });
            var serious = results.Violations.Where(violation => violation.Impact is "serious" or "critical")
                .SelectMany(violation => violation.Nodes.Take(3).Select(node => $"{violation.Id}: {node.Html}"))
                .ToList();
            Assert.True(serious.Count == 0, $"{name}, {scheme}:\n{string.Join('\n', serious)}");
        }

        var clipped = await shown.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('main, .panel, .scroll')]"
            + ".filter(box => box.scrollWidth > box.clientWidth).map(box => box.ariaLabel ?? box.className)");
        Assert.True(clipped.Length == 0, $"{name} is too wide in: {string.Join(", ", clipped)}");
    }

    public void ForgetErrors() => _errors.Clear();

    /// <summary>Any error in the browser fails the test: a missing asset, a broken policy, a fault in a page.</summary>
    public async ValueTask DisposeAsync()
    {
        var errors = string.Join('\n', _errors);
        await page.Context.DisposeAsync();
        await rig.DisposeAsync();
        Assert.True(errors == "", errors);
    }
}
