namespace QuoteCert.Compatibility.Tests;

/// <summary>Tests that hold today's build against every pinned release, each in a folder of its own.</summary>
public abstract class ReleaseTests : IDisposable
{
    public static TheoryData<string> Releases => [.. Release.Names];

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static TheoryData<string, string> ReleasesWith(params string[] cases) =>
        [.. from release in Release.Names from each in cases select (release, each)];

    /// <summary>Assert.Empty would cut the list short.</summary>
    protected static void AssertNothingLost(IEnumerable<string> losses)
    {
        var all = losses.ToList();
        Assert.True(all.Count == 0, $"{all.Count} lost since the release:\n{string.Join('\n', all.Take(50))}");
    }
}
