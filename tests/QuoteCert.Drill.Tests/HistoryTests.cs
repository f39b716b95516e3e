using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.History;
using QuoteCert.Certification.Reports;

namespace QuoteCert.Drill.Tests;

public sealed class HistoryTests : IDisposable
{
    private const string ClosedRun = "44f1c4108123";

    private static readonly string Release =
        Path.Combine(Checkout.Root, "tests/QuoteCert.Compatibility.Tests/Fixtures/74545e2");

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task ADrillReadsTheSameAfterARestart()
    {
        DrillView drill;
        await using (var rig = await StartAsync(new Manner { QuoteId = "same" }))
        {
            drill = await rig.Drills.StartDrillAsync(Lockstep.Request with { Tests = ["bust"] });
            drill = await rig.RunAsync(drill.Id);
        }

        await using var again = await StartAsync();
        Assert.NotEmpty(drill.Findings);
        Assert.Equal(DrillReport.Json(drill), DrillReport.Json(Assert.Single(await again.Drills.ListDrillsAsync())));
        Assert.Equal(DrillReport.Html(drill), DrillReport.Html(await again.Drills.GetDrillAsync(drill.Id)));
    }

    [Fact]
    public async Task AReleasedRunGetsTheReleasesTests()
    {
        CopyReleasedHistory();
        await using var rig = await StartAsync();

        var released = JsonNode.Parse(File.ReadAllText(Path.Combine(Release, "tests.json")))!;
        var runs = await rig.Certifier.ListRunsAsync();
        Assert.Equal(3, runs.Count);
        foreach (var summary in runs)
        {
            Assert.Equal(
                released[summary.Protocol.Id()]!.AsArray().Select(t => ((string)t!["id"]!, (bool)t["mandatory"]!)),
                (await rig.Certifier.GetRunAsync(summary.Id)).Tests.Select(test => (test.Id, test.Mandatory)));
        }
    }

    [Fact]
    public async Task AReleasedRunsInterviewDecidesWhatIsMandatory()
    {
        var fixture = Path.Combine(Checkout.Root, "tests/QuoteCert.Durability.Tests/Fixtures/format-1");
        foreach (var file in (string[])["history.db", "history.db-wal"])
        {
            File.Copy(Path.Combine(fixture, file), _folder[file]);
        }

        await using var rig = await StartAsync();

        Assert.Equal(
            ["submission", "modify", "cancel-group", "cancel-all", "unsolicited-cancels", "manual-indicator-ats"],
            (await rig.Certifier.GetRunAsync("7895dd7be240")).Tests.Where(t => t.Mandatory).Select(t => t.Id));
        Assert.Equal(12, (await rig.Certifier.GetRunAsync("8aebafb78afb")).Tests.Count(test => test.Mandatory));
    }

    [Fact]
    public async Task AReleasedUndoRecordIsAppliedToTheTestsGroupOnly()
    {
        await using (var rig = await StartAsync())
        {
            await rig.ApplyAsync(new SetBlock(rig.Quoter, rig.Group, Blocked: true));
        }

        CopyReleasedHistory();
        await using var again = await StartAsync();

        var tested = again.Venue.Market.FindGroup("NA")!;
        Assert.True((await again.ResultAsync("1170111160ed", "submission")).Interrupted);
        Assert.Equal((40, true), await again.Venue.InvokeAsync(exchange => (
            exchange.ProtectionOf(again.Quoter, tested).Limits.Execution,
            exchange.View.IsBlocked(again.Quoter, again.Group))));
    }

    [Fact]
    public void AMigrationThatFailsChangesNothing()
    {
        CopyReleasedHistory();
        using var other = Connect();
        Execute(other, $"UPDATE runs SET json = 'not JSON' WHERE id = '{ClosedRun}'");

        Assert.Throws<UserException>(() => new HistoryDatabase(_folder.Path));

        Assert.Equal(1L, Execute(other, "PRAGMA user_version"));
        Assert.Equal(2L, Execute(other, "SELECT count(*) FROM sqlite_schema WHERE type = 'table'"));
        Assert.Equal(1L, Execute(other, "SELECT count(undo) FROM attempts"));
    }

    [Fact]
    public async Task ATestThatIsNewerThanARunIsNoPartOfIt()
    {
        string id;
        await using (var rig = await StartAsync())
        {
            id = await rig.StartTestAsync("modify");
        }

        using (var other = Connect())
        {
            Execute(other, "UPDATE runs SET json = json_remove(json, '$.tests[0]')");
        }

        await using var again = await StartAsync();
        Assert.DoesNotContain((await again.Certifier.GetRunAsync(id)).Tests, test => test.Id == "submission");
        await Assert.ThrowsAsync<ConflictException>(() => again.Certifier.StartTestsAsync(id, ["submission"]));
    }

    [Fact]
    public async Task ALockedDatabaseHoldsUpNoQuoteAndLosesNothing()
    {
        var log = new RecordingLogger();
        await using var rig = await Lockstep.StartAsync(manner: null, _folder.Path, log);
        var run = await rig.StartTestAsync("modify");
        var peer = await rig.LogOnAsync();
        using var other = Connect();
        Execute(other, "BEGIN IMMEDIATE");

        // One entry is too few, so this ends the test, which is then saved.
        Assert.Contains("|9772=1", (await peer.ExchangeAsync(Lockstep.Quote("1", rig.Group, take: 1)))[0]);
        var unsaved = await rig.Certifier.StopTestsAsync(run);
        Assert.Contains("|9772=2", await peer.AskAsync(Lockstep.Quote("2", rig.Group)));

        Assert.Contains("database is locked", unsaved.SaveError);
        Assert.Equal(unsaved.SaveError, Assert.Single(unsaved.Warnings));
        Assert.Contains(log.Lines, line => line.Contains("database is locked", StringComparison.Ordinal));
        Assert.NotNull((await rig.Drills.StartDrillAsync(Lockstep.Request)).SaveError);
        await Assert.ThrowsAsync<UserException>(() => rig.StartTestAsync("modify"));

        Execute(other, "ROLLBACK");
        while ((await rig.Certifier.GetRunAsync(run)).SaveError is not null)
        {
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }

        Assert.Equal("Failed", Execute(other, "SELECT status FROM attempts"));
        Assert.Equal(1L, Execute(other, "SELECT count(*) FROM drills"));
    }

    [Fact]
    public async Task TheQueueIsBoundedAndAStopWritesIt()
    {
        var store = new HistoryStore(new HistoryDatabase(_folder.Path));
        using var other = Connect();
        Execute(other, "BEGIN IMMEDIATE");

        var accepted = Enumerable.Range(0, HistoryStore.MaxUnsavedRows + 1)
            .Count(row => store.Save("run", $"{row}", database => database.SaveUndo($"{row}", row)));
        await store.FlushAsync();
        Execute(other, "ROLLBACK");
        store.Dispose();

        Assert.Equal(HistoryStore.MaxUnsavedRows, accepted);
        Assert.Equal((long)accepted, Execute(other, "SELECT count(*) FROM undo"));
    }

    public void Dispose() => _folder.Dispose();

    private static object? Execute(SqliteConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    private Task<Lockstep> StartAsync(Manner? manner = null) => Lockstep.StartAsync(manner, _folder.Path);

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection($"Data Source={_folder["history.db"]};Pooling=False");
        connection.Open();
        return connection;
    }

    private void CopyReleasedHistory()
    {
        using var data = ZipFile.OpenRead(Path.Combine(Release, "data.zip"));
        foreach (var file in (string[])["history.db", "history.db-wal"])
        {
            data.GetEntry(file)!.ExtractToFile(_folder[file], overwrite: true);
        }
    }

    private sealed class RecordingLogger : ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) => Lines.Enqueue(formatter(state, exception));
    }
}
