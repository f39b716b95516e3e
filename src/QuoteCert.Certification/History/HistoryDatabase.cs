using System.Globalization;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using QuoteCert.Certification.Api;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Certification.History;

/// <summary>Every run, attempt and drill, in SQLite. Each is stored as the JSON that the API gives for it.</summary>
internal sealed class HistoryDatabase : IDisposable
{
    public const string FileName = "history.db";

    // How long a statement waits for another program's lock. Once open, a save that fails is tried again later.
    private const int OpeningTimeoutSeconds = 5;
    private const int TimeoutSeconds = 1;

    private readonly SqliteConnection _database;

    /// <param name="folder">Null keeps the history in memory.</param>
    /// <param name="sync">As for the journal. Any but the default makes each save wait for the disk.</param>
    public HistoryDatabase(string? folder, JournalSync sync = JournalSync.Never)
    {
        var path = folder is null ? ":memory:" : Path.Combine(folder, FileName);
        _database = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            _database.DefaultTimeout = OpeningTimeoutSeconds;
            _database.Open();
            IsNew = Migrate(sync) == 0;
            _database.DefaultTimeout = TimeoutSeconds;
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

    /// <summary>Whether the file was missing or empty.</summary>
    public bool IsNew { get; }

    public void SaveRun(RunView header) => Execute(
        "INSERT INTO runs VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET json = $2", header.Id, Json(header));

    public void SaveAttempt(string run, string test, AttemptView attempt) => Execute(
        "INSERT OR REPLACE INTO attempts VALUES ($1, $2, $3, $4, $5)",
        run, test, attempt.Attempt, attempt.Status.ToString(), Json(attempt));

    public void SaveDrill(DrillView drill) => Execute(
        "INSERT INTO drills VALUES ($1, $2, $3) ON CONFLICT (id) DO UPDATE SET running = $2, json = $3",
        drill.Id, drill.EndedAt is null, Json(drill));

    public void SaveUndo<T>(string session, T record) =>
        Execute("INSERT OR REPLACE INTO undo VALUES ($1, $2)", session, Json(record));

    public void DeleteUndo(string session) => Execute("DELETE FROM undo WHERE session = $1", session);

    public List<T> UndoRecords<T>() => Query("SELECT json FROM undo", row => Read<T>(row, 0));

    public DrillView? FindDrill(string id) =>
        Query("SELECT json FROM drills WHERE id = $1", row => Read<DrillView>(row, 0), id).FirstOrDefault();

    /// <summary>Newest first.</summary>
    public List<DrillView> LatestDrills(int count) =>
        Query("SELECT json FROM drills ORDER BY rowid DESC LIMIT $1", row => Read<DrillView>(row, 0), count);

    public List<DrillView> UnfinishedDrills() =>
        Query("SELECT json FROM drills WHERE running", row => Read<DrillView>(row, 0));

    public List<(string Run, string Test, AttemptView View)> UnfinishedAttempts() => Query(
        "SELECT run, test, json FROM attempts WHERE status = 'Pending'",
        row => (row.GetString(0), row.GetString(1), Read<AttemptView>(row, 2)));

    public RunView? FindRun(string id) =>
        Query("SELECT json FROM runs WHERE id = $1", row => Read<RunView>(row, 0), id).FirstOrDefault();

    public List<(string Test, AttemptView View)> AttemptsOf(string run) => Query(
        "SELECT test, json FROM attempts WHERE run = $1 ORDER BY number",
        row => (row.GetString(0), Read<AttemptView>(row, 1)),
        run);

    /// <summary>Newest first. A test counts as its latest attempt ended.</summary>
    public List<RunSummary> ListRuns(int skip, int take) => Query(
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

    public void InTransaction(Action work)
    {
        Execute("BEGIN IMMEDIATE");
        try
        {
            work();
            Execute("COMMIT");
        }
        finally
        {
            // SQLite rolls back by itself after some errors, such as a full disk.
            if (SQLitePCL.raw.sqlite3_get_autocommit(_database.Handle) == 0)
            {
                Execute("ROLLBACK");
            }
        }

        Checkpoint();
    }

    public void Dispose() => _database.Dispose();

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, ApiJson.Options);

    private static T Read<T>(SqliteDataReader row, int column) =>
        JsonSerializer.Deserialize<T>(row.GetString(column), ApiJson.Options)
        ?? throw new JsonException("The value is null.");

    /// <returns>The version that it had.</returns>
    private int Migrate(JournalSync sync)
    {
        var version = Query("PRAGMA user_version", row => row.GetInt32(0))[0];
        if (version > Migrations.All.Count)
        {
            throw new UserException(
                $"{_database.DataSource} has schema version {version}, and this QuoteCert knows only "
                + $"{Migrations.All.Count}. Use a newer QuoteCert, or another --data folder.");
        }

        // Otherwise damage would show only when a later save failed.
        if (version < 0 || Query("PRAGMA quick_check(1)", row => row.GetString(0)) is not ["ok"])
        {
            throw Unusable("It is damaged.");
        }

        // Either survives a killed process, and FULL a power cut too. macOS needs fullfsync for that.
        Execute("PRAGMA journal_mode = WAL");
        Execute(sync == JournalSync.Never
            ? "PRAGMA synchronous = NORMAL"
            : "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
        if (version < Migrations.All.Count)
        {
            var scripts = string.Concat(Migrations.All.Skip(version));
            InTransaction(() => Execute($"{scripts} PRAGMA user_version = {Migrations.All.Count}"));
        }

        Checkpoint();
        return version;
    }

    /// <summary>Moves what is saved from history.db-wal to history.db, which is all that many people copy.</summary>
    private void Checkpoint()
    {
        try
        {
            Execute("PRAGMA wal_checkpoint(PASSIVE)");
        }
        catch (UserException)
        {
            // The disk may have no room for it. It is saved all the same, and the next checkpoint will move it.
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
        const int Busy = 5, DiskError = 10, DiskFull = 13;
        var remedy = (cause as SqliteException)?.SqliteErrorCode switch
        {
            Busy => "Close the program that has it locked.",
            DiskError or DiskFull => "Check the disk, and free some space on it.",
            _ => "Move the file away to start a new history, or use another --data folder.",
        };
        return new UserException($"The history in {_database.DataSource} cannot be used: {reason} {remedy}", cause);
    }
}
