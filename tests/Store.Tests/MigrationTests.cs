using Microsoft.Data.Sqlite;

namespace GenBatch.Store.Tests;

/// <summary>
/// Release 1.0.0 wrote the fixture. Its base has an energy limit and its scenario has none, and each was computed by
/// convolution and then by simulation.
/// </summary>
public sealed class MigrationTests : IDisposable
{
    private static readonly string Fixture = Path.Combine(
        AppContext.BaseDirectory,
        "Fixtures",
        "energy-limits-1.0.0.db"
    );
    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;

    public MigrationTests() => File.Copy(Fixture, DatabasePath);

    private string DatabasePath => Path.Combine(folder, "test.db");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Stored_results_of_Singhs_adjustment_are_marked_as_estimates()
    {
        using var database = Database.Open(DatabasePath, create: false);
        Assert.Equal([1, null, null, null], Column(database, "approximate"));
        Assert.Equal([null, null, 1, null], Column(database, "base_approximate"));
    }

    [Fact]
    public void Stored_simulations_ran_in_continuous_time()
    {
        using var database = Database.Open(DatabasePath, create: false);
        var timings = database.Query("SELECT timing FROM results ORDER BY [case]", row => row.Text(0));
        Assert.Equal([null, "continuous", null, "continuous"], timings);
    }

    [Fact]
    public void A_read_only_database_of_an_earlier_release_is_read_and_left_as_it_is()
    {
        using (var database = Database.Open(DatabasePath, SqliteOpenMode.ReadOnly))
        {
            Assert.Equal([1, null, null, null], Column(database, "approximate"));
            Assert.Throws<SqliteException>(() => database.Change("DELETE FROM cases"));
        }
        Assert.Equal(File.ReadAllBytes(Fixture), File.ReadAllBytes(DatabasePath));
    }

    private static List<double?> Column(Database database, string key) =>
        database.Query($"SELECT {key} FROM results ORDER BY [case]", row => row.Number(0));
}
