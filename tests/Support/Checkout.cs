namespace QuoteCert.Testing;

/// <summary>Finds files of the repository, and other people's data beside it.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>
    /// The path of a third-party file under <c>../shared/data</c>. Those files may not be redistributed, so the
    /// calling test is skipped where they are absent. With <c>QUOTECERT_REQUIRE_SHARED=1</c> it fails instead.
    /// </summary>
    public static string SharedData(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", relativePath));
        var missing = $"Needs third-party data that is not part of the repository: {path}";
        if (Environment.GetEnvironmentVariable("QUOTECERT_REQUIRE_SHARED") == "1")
        {
            Assert.True(Path.Exists(path), missing);
        }

        Assert.SkipUnless(Path.Exists(path), missing);
        return path;
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "QuoteCert.slnx")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException($"No QuoteCert.slnx above {AppContext.BaseDirectory}.");
    }
}
