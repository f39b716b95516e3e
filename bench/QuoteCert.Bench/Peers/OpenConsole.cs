using Microsoft.Playwright;

namespace QuoteCert.Bench;

/// <summary>Headless Chromium, on this same machine, showing a live page of the console.</summary>
internal sealed class OpenConsole(IPlaywright playwright, IBrowser browser) : IDisposable
{
    public static async Task<OpenConsole> StartAsync(Uri page)
    {
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Environment.GetEnvironmentVariable("PATH")!.Split(':')
                .Select(folder => Path.Combine(folder, "chromium")).First(File.Exists),
        });
        var tab = await browser.NewPageAsync();
        await tab.RunAndWaitForWebSocketAsync(() => tab.GotoAsync(page.ToString()));
        await tab.Locator("table").First.WaitForAsync();

        // A browser is busy for a while after it starts, which is no cost of the console's.
        await Task.Delay(TimeSpan.FromSeconds(3));
        return new OpenConsole(playwright, browser);
    }

    public void Dispose()
    {
        browser.CloseAsync().Wait();
        playwright.Dispose();
    }
}
