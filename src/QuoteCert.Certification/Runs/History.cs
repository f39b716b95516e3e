using System.Globalization;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using QuoteCert.Certification.Contract;

namespace QuoteCert.Certification.Runs;

/// <summary>Every run and attempt, in SQLite. Each is stored as the JSON that the API gives for it.</summary>
internal sealed class History : IDisposable
{
    public const string FileName = "history.db";

    /// <summary>One entry for each schema version. A released entry is never changed: add another.</summary>
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE runs (id TEXT PRIMARY KEY, json TEXT NOT NULL);
        CREATE TABLE attempts (
            run TEXT NOT NULL REFERENCES runs (id),
            test TEXT NOT NULL,
            number INTEGER NOT NULL,
            status TEXT NOT NULL,
            undo TEXT,
            json TEXT NOT NULL,
            PRIMARY KEY (run, test, number));
        """,
    ];

    private readonly SqliteConnection _database;

    /// <param name="folder">Null keeps the history in memory.</param>
    public History(string? folder)
    {
        var path = folder is null ? ":memory:" : Path.Combine(folder, FileName);
        _database = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            _database.Open();
            Migrate();
        }
        catch (SqliteException e)
        {
            _database.Dispose();
            throw Unusable(e.Message, e);
        }
        catch
        {
            _database.Dispose();
            throw;
        }
    }

    public void SaveRun(RunView header) => Execute(
        "INSERT INTO runs VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET json = $2", header.Id, Json(header));

    /// <param name="undo">Given while the attempt is running.</param>
    public void SaveAttempt(string run, string test, AttemptView attempt, MarketMemento? undo) => Execute(
        "INSERT OR REPLACE INTO attempts VALUES ($1, $2, $3, $4, $5, $6)",
        run, test, attempt.Attempt, attempt.Status.ToString(), undo is null ? null : Json(undo), Json(attempt));

    public RunView? FindRun(string id) =>
        Query("SELECT json FROM runs WHERE id = $1", row => Read<RunView>(row, 0), id).FirstOrDefault();

    public List<(string Test, AttemptView View)> AttemptsOf(string run) => Query(
        "SELECT test, json FROM attempts WHERE run = $1 ORDER BY number",
        row => (row.GetString(0), Read<AttemptView>(row, 1)),
        run);

    /// <summary>Attempts that were running when the venue last stopped.</summary>
    public List<(string Run, string Test, AttemptView View, MarketMemento Undo)> Unfinished() => Query(
        "SELECT run, test, json, undo FROM attempts WHERE undo IS NOT NULL",
        row => (row.GetString(0), row.GetString(1), Read<AttemptView>(row, 2), Read<MarketMemento>(row, 3)));

    /// <summary>Newest first. A test counts as its latest attempt ended.</summary>
    public List<RunSummary> List(int skip, int take) => Query(
        """
        SELECT page.json, count(*) FILTER (WHERE status = 'Complete'), count(*) FILTER (WHERE status = 'Failed'),
            total(tries)
        FROM (SELECT rowid AS position, * FROM runs ORDER BY rowid DESC LIMIT $2 OFFSET $1) AS page
        LEFT JOIN (SELECT run, status, max(number) AS tries FROM attempts GROUP BY run, test) ON run = page.id
        GROUP BY page.id ORDER BY position DESC
        """,
        row =>
        {
            var run = Read<RunView>(row, 0);
            return new RunSummary(
                run.Id, run.Session, run.Protocol, run.CreatedAt, run.ClosedAt,
                row.GetInt32(1), row.GetInt32(2), row.GetInt32(3));
        },
        skip,
        take);

    public void Dispose() => _database.Dispose();

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, ContractJson.Options);

    private static T Read<T>(SqliteDataReader row, int column) =>
        JsonSerializer.Deserialize<T>(row.GetString(column), ContractJson.Options)
        ?? throw new JsonException("The value is null.");

    private void Migrate()
    {
        var version = Query("PRAGMA user_version", row => row.GetInt32(0))[0];
        if (version > Migrations.Length)
        {
            throw new UserException(
                $"{_database.DataSource} has schema version {version}, and this QuoteCert knows only "
                + $"{Migrations.Length}. Use a newer QuoteCert, or another --data folder.");
        }

        // Found only by a later write, damage would stop the venue in the middle of a test.
        if (version < 0 || Query("PRAGMA quick_check(1)", row => row.GetString(0)) is not ["ok"])
        {
            throw Unusable("It is damaged.");
        }

        // Attempts are saved on the venue's thread. This outlives a killed process without waiting for the disk.
        Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
        for (; version < Migrations.Length; version++)
        {
            Execute($"BEGIN; {Migrations[version]} PRAGMA user_version = {version + 1}; COMMIT");
        }
    }

    private void Execute(string sql, params object?[] values) => Query(sql, _ => 0, values);

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using var command = _database.CreateCommand();
        command.CommandText = sql;
        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters.AddWithValue(
                string.Create(CultureInfo.InvariantCulture, $"${index + 1}"), values[index] ?? DBNull.Value);
        }

        try
        {
            using var rows = command.ExecuteReader();
            var results = new List<T>();
            do
            {
                while (rows.Read())
                {
                    results.Add(read(rows));
                }
            }
            while (rows.NextResult());
            return results;
        }
        catch (Exception e) when (e is SqliteException or JsonException)
        {
            throw Unusable(e.Message, e);
        }
    }

    private UserException Unusable(string reason, Exception? cause = null)
    {
        const int DiskError = 10, DiskFull = 13;
        var remedy = cause is SqliteException { SqliteErrorCode: DiskError or DiskFull }
            ? "Check the disk, and free some space on it."
            : "Move the file away to start a new history, or use another --data folder.";
        return new UserException($"The history in {_database.DataSource} cannot be used: {reason} {remedy}", cause);
    }
}
