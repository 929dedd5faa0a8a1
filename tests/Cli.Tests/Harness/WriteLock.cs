using Microsoft.Data.Sqlite;

namespace GenBatch.Cli.Tests.Harness;

/// <summary>Holds the write lock of a sandbox's database, as another program might, until it is disposed.</summary>
public sealed class WriteLock : IDisposable
{
    private readonly SqliteConnection connection;

    public WriteLock(Sandbox sandbox)
    {
        connection = new SqliteConnection($"Data Source={sandbox.PathOf("genbatch.db")};Pooling=False");
        connection.Open();
        Execute("BEGIN IMMEDIATE");
    }

    /// <summary>Makes a change that others see once the lock is released.</summary>
    public void Execute(string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    public void Dispose()
    {
        Execute("COMMIT");
        connection.Dispose();
    }
}
