using Microsoft.Playwright;

namespace QuoteCert.Bench;

/// <summary>Headless Chromium, which draws in software on the same cores as the venue and the load.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser) : IDisposable
{
    public static async Task<Browser> StartAsync()
    {
        var playwright = await Playwright.CreateAsync();
        var chromium = Environment.GetEnvironmentVariable("PATH")!.Split(':')
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists) ?? throw new FileNotFoundException("Install chromium, or leave out extras.");
        return new Browser(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium }));
    }

    /// <summary>Shows a live page of the console until the result is disposed.</summary>
    public async Task<IDisposable> OpenAsync(Uri page)
    {
        var tab = await browser.NewPageAsync();
        await tab.RunAndWaitForWebSocketAsync(() => tab.GotoAsync(page.ToString()));
        await tab.Locator("table").First.WaitForAsync();

        // A new window keeps a browser busy for a while, which is no cost of the console's.
        await Task.Delay(TimeSpan.FromSeconds(3));
        return new Tab(tab);
    }

    public void Dispose()
    {
        browser.CloseAsync().Wait();
        playwright.Dispose();
    }

    private sealed class Tab(IPage page) : IDisposable
    {
        public void Dispose() => page.CloseAsync().Wait();
    }
}
