using GenBatch.Store.Schema;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GenBatch.Store.Tests;

public sealed class SchemaTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;

    private string DatabasePath => Path.Combine(folder, "test.db");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void The_migrations_match_the_model_and_the_script_matches_the_migrations()
    {
        using var database = Database.Open(DatabasePath, create: true);
        using var context = new GenBatchContext(database.Connection);
        Assert.False(context.Database.HasPendingModelChanges(), "The tables have changed. Run scripts/add-migration.");
        Assert.Equal(context.Database.GetMigrations(), Migrator.Known);
        Assert.Empty(context.Database.GetPendingMigrations());
        Assert.Equal(Migrator.ScriptFrom(null).ReplaceLineEndings("\n").Trim(), Migrator.FullScript.Trim());
        Assert.Equal(["wal"], database.Query("PRAGMA journal_mode", row => row.Text(0)));
    }

    [Fact]
    public void The_views_are_as_the_last_migration_left_them()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        using var context = new GenBatchContext(connection);

        var migrated = context.GetService<IMigrationsAssembly>().ModelSnapshot.Model;

        bool areUnchanged = Views.Fingerprint.Equals(migrated[GenBatchContext.ViewsAnnotation]);
        Assert.True(
            areUnchanged,
            "The views have changed. Run scripts/add-migration, or old databases will not get them."
        );
    }

    [Fact]
    public void Another_programs_database_and_a_file_that_is_none_are_refused_and_left_alone()
    {
        using (var other = new SqliteConnection($"Data Source={DatabasePath};Pooling=False"))
        {
            other.Open();
            using var create = new SqliteCommand("CREATE TABLE campaigns (slogan)", other);
            create.ExecuteNonQuery();
        }
        byte[] before = File.ReadAllBytes(DatabasePath);
        var refusal = Assert.Throws<StoreException>(() => Database.Open(DatabasePath, create: true));
        Assert.Contains("not a GenBatch database", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(DatabasePath));

        File.WriteAllText(DatabasePath, "name,capacity_mw\n");
        Assert.Throws<StoreException>(() => Database.Open(DatabasePath, create: true));
        Assert.Equal("name,capacity_mw\n", File.ReadAllText(DatabasePath));
    }

    [Fact]
    public void A_database_from_a_later_version_is_refused()
    {
        using (var database = Database.Open(DatabasePath, create: true))
            database.Change("INSERT INTO __EFMigrationsHistory VALUES ('99990101000000_Later', '99')");
        var refusal = Assert.Throws<StoreException>(() => Database.Open(DatabasePath, create: false));
        Assert.Contains("later version", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_write_that_throws_changes_nothing()
    {
        using var database = Database.Open(DatabasePath, create: true);
        Assert.Throws<SqliteException>(() =>
            database.Write(() =>
            {
                database.Change("INSERT INTO blobs VALUES ('a', x'00')");
                database.Change("INSERT INTO blobs VALUES ('a', x'01')");
            })
        );
        Assert.Equal([0L], database.Query("SELECT count(*) FROM blobs", row => row.Whole(0)));
    }
}
