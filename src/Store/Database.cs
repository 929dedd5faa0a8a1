using GenBatch.Store.Schema;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GenBatch.Store;

/// <summary>The database cannot be used, for a reason that the user can mend.</summary>
public sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>
/// One connection to the SQLite file, safe to share between threads. Other processes may use the file at the same time:
/// the write-ahead log lets them read while this writes, and writers wait their turn.
/// </summary>
public sealed class Database : IDisposable
{
    private const int BusyMilliseconds = 120_000;
    private readonly Dictionary<string, Statement> prepared = new(ReferenceEqualityComparer.Instance);
    private readonly Lock gate = new();
    private readonly sqlite3 handle;

    // SQLite counts its memory under one lock unless told not to, which can be done only before it starts.
    static Database()
    {
        const int MemoryStatus = 9;
        Batteries_V2.Init();
        _ = raw.sqlite3_config(MemoryStatus, 0);
    }

    private Database(string path, SqliteOpenMode mode)
    {
        Path = path;
        Connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = System.IO.Path.GetFullPath(path),
                Mode = mode,
                Pooling = false,
            }.ToString()
        );
        Connection.Open();
        handle = Connection.Handle ?? throw new StoreException($"{path} could not be opened.");
        _ = raw.sqlite3_busy_timeout(handle, BusyMilliseconds);
    }

    public string Path { get; }

    /// <summary>How many rows the last insert, update or delete changed.</summary>
    internal int Changes => raw.sqlite3_changes(handle);

    internal long LastInsertedId => raw.sqlite3_last_insert_rowid(handle);

    /// <summary>For EF Core, inside <see cref="Read"/> or <see cref="Write"/>.</summary>
    internal SqliteConnection Connection { get; }

    /// <summary>Opens a database and brings it up to date.</summary>
    /// <param name="create">Whether to make it if there is none.</param>
    /// <exception cref="StoreException">It is missing, is something else, or cannot be written.</exception>
    public static Database Open(string path, bool create)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
            throw new StoreException($"\"{path}\" is not a file. Name the database file with --db.");
        if (!create && !File.Exists(path))
            throw new StoreException($"There is no database at {path}. Run a study first, or name the file with --db.");
        Database? database = null;
        try
        {
            if (create && System.IO.Path.GetDirectoryName(path) is { Length: > 0 } folder)
                Directory.CreateDirectory(folder);
            database = new Database(path, create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite);
            // A crash of the process loses nothing. A power cut may lose the last commits, whole, and they are then computed again.
            database.Execute(
                "PRAGMA foreign_keys = ON; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -48000; PRAGMA wal_autocheckpoint = 8000"
            );
            Migrator.Upgrade(database);
            return database;
        }
        catch (Exception error)
            when (error is SqliteException or StoreException or IOException or UnauthorizedAccessException)
        {
            database?.Dispose();
            throw error as StoreException
                ?? new StoreException($"{path} cannot be opened as a GenBatch database. {error.Message}", error);
        }
    }

    public T Read<T>(Func<T> read)
    {
        lock (gate)
            return read();
    }

    /// <summary>Reads inside one transaction, which spares many small queries from each taking the file's lock.</summary>
    public T ReadMany<T>(Func<T> read) =>
        Read(() =>
        {
            Execute("BEGIN");
            try
            {
                return read();
            }
            finally
            {
                if (raw.sqlite3_get_autocommit(handle) == 0)
                    Execute("ROLLBACK");
            }
        });

    /// <summary>Runs one transaction: when this returns it is committed, and if it throws nothing has changed.</summary>
    /// <param name="isPrecious">Waits for the disk, for what could not be computed again after a power cut.</param>
    public void Write(Action write, bool isPrecious = false)
    {
        lock (gate)
        {
            try
            {
                Execute(isPrecious ? "PRAGMA synchronous = FULL; BEGIN IMMEDIATE" : "BEGIN IMMEDIATE");
                write();
                Execute("COMMIT");
            }
            finally
            {
                if (raw.sqlite3_get_autocommit(handle) == 0)
                    Execute("ROLLBACK");
                if (isPrecious)
                    Execute("PRAGMA synchronous = NORMAL");
            }
        }
    }

    public List<T> Query<T>(string sql, Func<Statement, T> read, params ReadOnlySpan<object?> values)
    {
        lock (gate)
        {
            using var statement = new Statement(handle, sql).BindAll(values);
            var rows = new List<T>();
            while (statement.Step())
                rows.Add(read(statement));
            return rows;
        }
    }

    /// <summary>Reads rows as they are asked for, all from one snapshot. The connection must not be written to meanwhile.</summary>
    public IEnumerable<T> Stream<T>(string sql, Func<Statement, T> read, object?[] values)
    {
        using var statement = new Statement(handle, sql).BindAll(values);
        while (statement.Step())
            yield return read(statement);
    }

    /// <summary>Runs one statement that returns no rows.</summary>
    /// <returns>How many rows it changed.</returns>
    public int Change(string sql, params ReadOnlySpan<object?> values)
    {
        lock (gate)
        {
            using var statement = new Statement(handle, sql).BindAll(values);
            statement.Step();
            return Changes;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            foreach (var statement in prepared.Values)
                statement.Dispose();
            Connection.Dispose();
        }
    }

    /// <summary>
    /// A statement kept for reuse, known by the very string given. Use it only inside <see cref="Read"/> or <see cref="Write"/>.
    /// </summary>
    internal Statement Prepared(string sql)
    {
        if (!prepared.TryGetValue(sql, out var statement))
            prepared[sql] = statement = new Statement(handle, sql);
        return statement.Restart();
    }

    internal void Execute(string script) =>
        SqliteException.ThrowExceptionForRC(raw.sqlite3_exec(handle, script), handle);

    internal void UseWriteAheadLog()
    {
        // Two processes that make the same file at once can each hold a read lock here, and SQLite then refuses one without waiting.
        for (
            int waited = 0;
            raw.sqlite3_exec(handle, "PRAGMA journal_mode = WAL") is var code and not raw.SQLITE_OK;
            waited += 10
        )
        {
            if (code != raw.SQLITE_BUSY || waited > BusyMilliseconds)
                SqliteException.ThrowExceptionForRC(code, handle);
            Thread.Sleep(10);
        }
    }
}
