using System.Diagnostics;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GenBatch.Store;

/// <summary>
/// One connection to the SQLite file, safe to share between threads. Other processes may use the file at the same
/// time: the write-ahead log lets them read while this writes, and writers take turns. A thread that waits for its
/// turn never keeps other threads from reading.
/// </summary>
public sealed class Database : IDisposable
{
    private const int LockPollMilliseconds = 10;

    // A crash of the process loses nothing. A power cut may lose the last commits, whole, and they are computed again.
    private const string Settings = """
        PRAGMA foreign_keys = ON; PRAGMA synchronous = NORMAL;
        PRAGMA cache_size = -48000; PRAGMA wal_autocheckpoint = 8000
        """;

    private readonly Dictionary<string, Statement> prepared = new(ReferenceEqualityComparer.Instance);
    private readonly Lock gate = new();
    private readonly sqlite3 handle;
    private bool isWriting;

    // SQLite counts its memory under one lock unless told not to, which can be done only before it starts.
    static Database()
    {
        const int MemoryStatus = 9;
        Batteries_V2.Init();
        _ = raw.sqlite3_config(MemoryStatus, 0);
    }

    private Database(string path, string dataSource, SqliteOpenMode mode)
    {
        Path = path;
        Writes = new RetryingWriter(this);
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = dataSource,
            Mode = mode,
            Pooling = false,
        };
        Connection = new SqliteConnection(settings.ToString());
        Connection.Open();
        handle = Connection.Handle ?? throw new StoreException($"{path} could not be opened.");
        LockTimeout = TimeSpan.FromMinutes(2);
    }

    public string Path { get; }

    /// <summary>The file's full path, with every symbolic link resolved.</summary>
    public string ResolvedPath =>
        Query("SELECT file FROM pragma_database_list WHERE name = 'main'", row => row.Text(0) ?? Path)[0];

    /// <summary>For writes that must wait for as long as the database cannot take them.</summary>
    public RetryingWriter Writes { get; }

    /// <summary>How long <see cref="Write(Action, bool)"/> waits for another connection's lock.</summary>
    public TimeSpan LockTimeout
    {
        get;
        set
        {
            field = value;
            SetBusyTimeout(value);
        }
    }

    /// <summary>How many rows the last insert, update or delete changed.</summary>
    internal int Changes => raw.sqlite3_changes(handle);

    internal long LastInsertedId => raw.sqlite3_last_insert_rowid(handle);

    /// <summary>For EF Core.</summary>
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
        return Open(path, create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite);
    }

    /// <summary>From now on every read is of one moment. Nothing can be written on this connection after it.</summary>
    public void BeginSnapshot() => Execute("BEGIN");

    /// <summary>Reads inside one transaction, so that many small queries do not each take the file's lock.</summary>
    public T ReadMany<T>(Func<T> read)
    {
        lock (gate)
        {
            Execute("BEGIN");
            try
            {
                return read();
            }
            finally
            {
                RollBackIfOpen();
            }
        }
    }

    /// <summary>
    /// Runs one transaction: when this returns it is committed, and if it throws nothing has changed. Inside another
    /// write, it is a part of that one.
    /// </summary>
    /// <param name="flushToDisk">Waits for the disk, for what could not be computed again after a power cut.</param>
    /// <exception cref="SqliteException">It was refused, or was locked out for <see cref="LockTimeout"/>.</exception>
    public void Write(Action write, bool flushToDisk = false) => RetryWhileLocked(() => TryWrite(write, flushToDisk));

    /// <inheritdoc cref="Write(Action, bool)"/>
    public T Write<T>(Func<T> write, bool flushToDisk = false)
    {
        T result = default!;
        void KeepResult() => result = write();
        Write(KeepResult, flushToDisk);
        return result;
    }

    /// <summary>Runs one insert, update or delete.</summary>
    /// <returns>How many rows it changed.</returns>
    public int Change(string sql, params object?[] values) =>
        Write(() =>
        {
            using var statement = new Statement(handle, sql).BindAll(values);
            statement.Step();
            return Changes;
        });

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

    /// <summary>Reads rows as they are asked for. The connection must not be written to meanwhile.</summary>
    public IEnumerable<T> Stream<T>(string sql, Func<Statement, T> read, object?[] values)
    {
        using var statement = new Statement(handle, sql).BindAll(values);
        while (statement.Step())
            yield return read(statement);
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

    internal static Database Open(string path, SqliteOpenMode mode)
    {
        bool isForReading = mode != SqliteOpenMode.ReadWriteCreate;
        Database? database = null;
        try
        {
            if (!isForReading && System.IO.Path.GetDirectoryName(path) is { Length: > 0 } folder)
                Directory.CreateDirectory(folder);
            database = new Database(path, System.IO.Path.GetFullPath(path), mode);
            database.Execute(Settings);
            bool isReadOnly = raw.sqlite3_db_readonly(database.handle, "main") == 1;
            if (isForReading && isReadOnly && !Migrator.IsUpToDate(database))
            {
                // An archive from an earlier release cannot be upgraded, so a copy that SQLite deletes afterwards is.
                using var archive = database;
                database = new Database(path, dataSource: "", SqliteOpenMode.ReadWriteCreate);
                archive.Connection.BackupDatabase(database.Connection);
            }
            Migrator.Upgrade(database);
            if (isReadOnly)
                database.Execute("PRAGMA query_only = ON");
            return database;
        }
        catch (StoreException)
        {
            database?.Dispose();
            throw;
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            database?.Dispose();
            throw new StoreException($"{path} cannot be opened as a GenBatch database. {error.Message}", error);
        }
    }

    /// <summary>
    /// Runs one transaction, unless another connection holds the write lock. It never waits for that.
    /// </summary>
    internal bool TryWrite(Action write, bool flushToDisk)
    {
        lock (gate)
        {
            if (isWriting)
            {
                write();
                return true;
            }
            try
            {
                isWriting = true;
                if (flushToDisk)
                    Execute("PRAGMA synchronous = FULL");
                if (!TryExecute("BEGIN IMMEDIATE"))
                    return false;
                write();
                Execute("COMMIT");
                return true;
            }
            finally
            {
                isWriting = false;
                RollBackIfOpen();
                if (flushToDisk)
                    Execute("PRAGMA synchronous = NORMAL");
            }
        }
    }

    /// <summary>
    /// A statement kept for reuse, found by the identity of its string. Use it only inside
    /// <see cref="ReadMany"/> or a write.
    /// </summary>
    internal Statement Prepared(string sql)
    {
        if (prepared.TryGetValue(sql, out var statement))
            return statement.Restart();
        statement = new Statement(handle, sql);
        prepared.Add(sql, statement);
        return statement;
    }

    internal void Execute(string script) =>
        SqliteException.ThrowExceptionForRC(raw.sqlite3_exec(handle, script), handle);

    // Two processes that make the same file can each hold a read lock here, and SQLite then refuses one at once.
    internal void UseWriteAheadLog() => RetryWhileLocked(() => TryExecute("PRAGMA journal_mode = WAL"));

    /// <returns>False, at once, if another connection's lock is in the way.</returns>
    private bool TryExecute(string script)
    {
        SetBusyTimeout(TimeSpan.Zero);
        try
        {
            int code = raw.sqlite3_exec(handle, script);
            if (code == raw.SQLITE_BUSY)
                return false;
            SqliteException.ThrowExceptionForRC(code, handle);
            return true;
        }
        finally
        {
            SetBusyTimeout(LockTimeout);
        }
    }

    private void RetryWhileLocked(Func<bool> attempt)
    {
        long start = Stopwatch.GetTimestamp();
        while (!attempt())
        {
            if (Stopwatch.GetElapsedTime(start) >= LockTimeout)
                throw new SqliteException("The database is locked by another process.", raw.SQLITE_BUSY);
            Thread.Sleep(LockPollMilliseconds);
        }
    }

    private void SetBusyTimeout(TimeSpan timeout) =>
        _ = raw.sqlite3_busy_timeout(handle, (int)timeout.TotalMilliseconds);

    private void RollBackIfOpen()
    {
        if (raw.sqlite3_get_autocommit(handle) == 0)
            Execute("ROLLBACK");
    }
}
