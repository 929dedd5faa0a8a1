using GenBatch.Store;
using GenBatch.Store.Schema;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace GenBatch.Store.Tests;

public sealed class SchemaTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;

    private string File => Path.Combine(folder, "test.db");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void The_migrations_match_the_model_and_the_script_matches_the_migrations()
    {
        using var database = Database.Open(File, create: true);
        using var context = new GenBatchContext(database.Connection);
        Assert.False(context.Database.HasPendingModelChanges());
        Assert.Equal(context.Database.GetMigrations(), Migrator.Known);
        Assert.Empty(context.Database.GetPendingMigrations());
        Assert.Equal(Migrator.ScriptFrom(null).ReplaceLineEndings("\n").Trim(), Migrator.FullScript.Trim());
        Assert.Equal(["wal"], database.Query("PRAGMA journal_mode", row => row.Text(0)));
    }

    [Fact]
    public void Another_programs_database_and_a_file_that_is_none_are_refused_and_left_alone()
    {
        using (var other = new SqliteConnection($"Data Source={File};Pooling=False"))
        {
            other.Open();
            using var create = new SqliteCommand("CREATE TABLE campaigns (slogan)", other);
            create.ExecuteNonQuery();
        }
        byte[] before = System.IO.File.ReadAllBytes(File);
        Assert.Contains(
            "not a GenBatch database",
            Assert.Throws<StoreException>(() => Database.Open(File, create: true)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(before, System.IO.File.ReadAllBytes(File));

        System.IO.File.WriteAllText(File, "name,capacity_mw\n");
        Assert.Throws<StoreException>(() => Database.Open(File, create: true));
        Assert.Equal("name,capacity_mw\n", System.IO.File.ReadAllText(File));
    }

    [Fact]
    public void A_database_from_a_later_version_is_refused()
    {
        using (var database = Database.Open(File, create: true))
            database.Change("INSERT INTO __EFMigrationsHistory VALUES ('99990101000000_Later', '99')");
        Assert.Contains(
            "later version",
            Assert.Throws<StoreException>(() => Database.Open(File, create: false)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_write_that_throws_changes_nothing()
    {
        using var database = Database.Open(File, create: true);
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
