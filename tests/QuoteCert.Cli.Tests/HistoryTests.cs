using System.Buffers.Binary;

namespace QuoteCert.Cli.Tests;

public sealed class HistoryTests : IDisposable
{
    // These are of SQLite's file format.
    private const int UserVersionOffset = 60;
    private const int PageSize = 4096;

    private static readonly string[] Certify = ["certify", "--data", "data", "--client", "exit 3"];

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("newer", "has schema version 99, and this QuoteCert knows only 2. Use a newer QuoteCert")]
    [InlineData("foreign", "Move the file away")]
    [InlineData("cut short", "Move the file away")]
    [InlineData("damaged page", "Move the file away")]
    public async Task AHistoryThatCannotBeUsedIsRefusedAndLeftAsItIs(string harm, string message)
    {
        await CliProcess.RunAsync(_folder.Path, Certify);
        var path = _folder["data/history.db"];
        var harmed = Harm(File.ReadAllBytes(path), harm);
        File.WriteAllBytes(path, harmed);

        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, Certify);

        Assert.True(exitCode == 2, output);
        Assert.Contains("history.db", output);
        Assert.Contains(message, output);
        Assert.Equal(harmed, File.ReadAllBytes(path));
    }

    [Fact]
    public async Task AHistoryThatCannotBeOpenedIsBadInput()
    {
        Directory.CreateDirectory(_folder["data/history.db"]);

        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, Certify);

        Assert.True(exitCode == 2, output);
        Assert.Contains("history.db cannot be used", output);
    }

    public void Dispose() => _folder.Dispose();

    private static byte[] Harm(byte[] database, string harm)
    {
        switch (harm)
        {
            case "newer":
                BinaryPrimitives.WriteInt32BigEndian(database.AsSpan(UserVersionOffset), 99);
                return database;
            case "damaged page":
                database.AsSpan(PageSize, PageSize).Fill(0xFF);
                return database;
            case "cut short":
                return database[..(PageSize + 100)];
            default:
                return "Somebody's notes, which are no database at all."u8.ToArray();
        }
    }
}
