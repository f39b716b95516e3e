using Microsoft.Playwright;

namespace QuoteCert.Web.Tests;

/// <summary>The system's Chromium, started once for all the tests that need it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    public const string Collection = "Browser";

    private const string PathSetting = "QUOTECERT_CHROMIUM";

    private static readonly string[] Names =
        ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async Task<IBrowser> StartAsync()
    {
        var path = Environment.GetEnvironmentVariable(PathSetting) ?? FindOnPath();
        if (!File.Exists(path))
        {
            const string Missing = $"No browser was found. Put Chromium on the PATH, or set {PathSetting} to its file.";
            Assert.False(Environment.GetEnvironmentVariable("QUOTECERT_REQUIRE_BROWSER") == "1", Missing);
            Assert.Skip(Missing);
        }

        _playwright ??= await Playwright.CreateAsync();

        // No name resolves, so a page that needed anything but the venue would show it.
        return _browser ??= await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = path,
            Args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        });
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }

    private static string? FindOnPath() => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);
}

[CollectionDefinition(Chromium.Collection)]
public sealed class SharedChromium : ICollectionFixture<Chromium>;
