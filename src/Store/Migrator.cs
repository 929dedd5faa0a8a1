using GenBatch.Store.Schema;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GenBatch.Store;

/// <summary>
/// Brings a database up to date by running the migrations' script in one transaction. EF's own runner takes a lock
/// that outlives a kill -9. A new database gets the same script from <c>schema.sql</c>, which spares loading EF.
/// </summary>
internal static class Migrator
{
    /// <summary>"GenB", in the file's header, so that another program's database is never written to.</summary>
    private const int ApplicationId = 0x47656E42;

    private const string HistoryEntry =
        "INSERT INTO \"__EFMigrationsHistory\" (\"MigrationId\", \"ProductVersion\")\nVALUES ('";

    public static string FullScript { get; } = ReadFullScript();

    /// <summary>The migrations that this version knows, oldest first.</summary>
    public static List<string> Known { get; } =
    [.. FullScript.Split(HistoryEntry).Skip(1).Select(rest => rest[..rest.IndexOf('\'', StringComparison.Ordinal)])];

    /// <exception cref="StoreException">The file is not a GenBatch database, or a later version wrote it.</exception>
    public static bool IsUpToDate(Database database) => LastApplied(database) == Known[^1];

    /// <inheritdoc cref="IsUpToDate" path="/exception"/>
    public static void Upgrade(Database database)
    {
        if (IsUpToDate(database))
            return;
        database.UseWriteAheadLog();
        // SQLite rebuilds a table to alter it, which must not cascade; and this cannot be set inside a transaction.
        database.Execute("PRAGMA foreign_keys = OFF");
        database.Write(() =>
        {
            // Another process may have got here first.
            string? last = LastApplied(database);
            if (last == Known[^1])
                return;
            database.Execute(Views.Drop);
            database.Execute(last is null ? FullScript : ScriptFrom(last));
            database.Execute(Views.Create);
            database.Execute($"PRAGMA application_id = {ApplicationId}");
        });
        database.Execute("PRAGMA foreign_keys = ON");
    }

    public static string ScriptFrom(string? migration)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        using var context = new GenBatchContext(connection);
        return context
            .GetService<IMigrator>()
            .GenerateScript(migration, options: MigrationsSqlGenerationOptions.NoTransactions);
    }

    private static string? LastApplied(Database database)
    {
        var (id, objects) = database.Query(
            "SELECT (SELECT application_id FROM " + "pragma_application_id), (SELECT count(*) FROM sqlite_schema)",
            row => (row.Whole(0), row.Whole(1))
        )[0];
        if (id != ApplicationId)
        {
            return id == 0 && objects == 0
                ? null
                : throw new StoreException($"{database.Path} is not a GenBatch database. Name another file with --db.");
        }

        string last = database.Query("SELECT max(MigrationId) FROM __EFMigrationsHistory", row => row.Text(0) ?? "")[0];
        return Known.Contains(last)
            ? last
            : throw new StoreException(
                $"{database.Path} was written by a later version of GenBatch. Update this one to open it."
            );
    }

    private static string ReadFullScript()
    {
        using var reader = new StreamReader(
            typeof(Migrator).Assembly.GetManifestResourceStream("schema.sql") ?? Stream.Null
        );
        return reader.ReadToEnd();
    }
}
