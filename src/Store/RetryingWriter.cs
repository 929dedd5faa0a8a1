using System.Diagnostics;
using System.Threading.Channels;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GenBatch.Store;

/// <summary>Why the database takes no writes just now.</summary>
/// <param name="Refusal">SQLite's message, or null if the cause is another process that holds the write lock.</param>
public sealed record WriteFault(string? Refusal);

/// <summary>
/// Makes writes one at a time, and has them wait for as long as the database cannot take them. Waiting holds no thread
/// and no lock. Only the first in line tries again, so there is one fault to report however many writes wait.
/// </summary>
public sealed class RetryingWriter
{
    // Another process that merely commits holds the lock for far less than this.
    private static readonly TimeSpan OrdinaryLockTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LockRetryInterval = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan FaultRetryInterval = TimeSpan.FromMilliseconds(250);

    private readonly Database database;

    // It has room for one item, and the write that put it there is first in line.
    private readonly Channel<bool> turn = Channel.CreateBounded<bool>(1);
    private volatile WriteFault? fault;

    internal RetryingWriter(Database database) => this.database = database;

    /// <summary>Raised when a fault begins or changes, and with null when a write has gone through again.</summary>
    public event Action<WriteFault?>? FaultChanged;

    /// <summary>Null while writes go through.</summary>
    public WriteFault? Fault => fault;

    /// <summary>Whether to wait out a full disk or the like as well as a lock. If not, such a write throws.</summary>
    public bool WaitsOutRefusals { get; set; }

    /// <summary>Completes once the write is committed, as one transaction.</summary>
    /// <param name="write">It may be run more than once, so it must change nothing but the database.</param>
    /// <param name="cancellation">
    /// Ends the wait only while there is a fault, so that stopping never discards what could be stored.
    /// </param>
    /// <param name="flushToDisk">As for <see cref="Database.Write(Action, bool)"/>.</param>
    public async Task RunAsync(Action write, CancellationToken cancellation, bool flushToDisk = false)
    {
        await TakeTurnAsync(cancellation);
        try
        {
            long start = Stopwatch.GetTimestamp();
            while (Attempt(write, flushToDisk) is { } obstacle)
            {
                if (obstacle.Refusal is null && Stopwatch.GetElapsedTime(start) < OrdinaryLockTime && fault is null)
                {
                    await Task.Delay(LockRetryInterval, CancellationToken.None);
                    continue;
                }
                SetFault(obstacle);
                await Task.Delay(FaultRetryInterval, cancellation);
            }
            SetFault(null);
        }
        finally
        {
            turn.Reader.TryRead(out _);
        }
    }

    /// <inheritdoc cref="RunAsync(Action, CancellationToken, bool)"/>
    public async Task<T> RunAsync<T>(Func<T> write, CancellationToken cancellation, bool flushToDisk = false)
    {
        T result = default!;
        void KeepResult() => result = write();
        await RunAsync(KeepResult, cancellation, flushToDisk);
        return result;
    }

    /// <summary>Makes a write that can as well be left for later, such as of progress. It never waits.</summary>
    /// <returns>Whether it is committed.</returns>
    public bool TryRun(Action write) => fault is null && Attempt(write, flushToDisk: false) is null;

    /// <summary>Whether the error lies with the file or the disk, so that the same write can succeed later.</summary>
    private static bool IsRefusal(SqliteException error)
    {
        // The schema has no triggers, so one that refuses a write is an administrator's.
        if (error.SqliteExtendedErrorCode == raw.SQLITE_CONSTRAINT_TRIGGER)
            return true;
        return error.SqliteErrorCode
            is raw.SQLITE_FULL
                or raw.SQLITE_IOERR
                or raw.SQLITE_READONLY
                or raw.SQLITE_CANTOPEN
                or raw.SQLITE_NOMEM
                or raw.SQLITE_PROTOCOL;
    }

    private async Task TakeTurnAsync(CancellationToken cancellation)
    {
        try
        {
            await turn.Writer.WriteAsync(true, cancellation);
        }
        catch (OperationCanceledException)
        {
            // A write that was cancelled is still made, unless the database is at fault.
            while (!turn.Writer.TryWrite(true))
            {
                if (fault is not null)
                    throw;
                await Task.Delay(LockRetryInterval, CancellationToken.None);
            }
        }
    }

    /// <returns>What stood in the way, or null if the write is committed.</returns>
    private WriteFault? Attempt(Action write, bool flushToDisk)
    {
        try
        {
            if (database.TryWrite(write, flushToDisk))
                return null;
            return new WriteFault(Refusal: null);
        }
        catch (SqliteException error) when (WaitsOutRefusals && IsRefusal(error))
        {
            return new WriteFault(error.Message);
        }
    }

    private void SetFault(WriteFault? latest)
    {
        if (latest == fault)
            return;
        fault = latest;
        FaultChanged?.Invoke(latest);
    }
}
