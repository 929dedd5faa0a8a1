using System.Text.Json;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests;

/// <summary>
/// Each folder in Fixtures holds a database that a release wrote, and what that release printed from it.
/// Neither ever changes.
/// </summary>
public sealed class ReleasedDatabaseTests : IDisposable
{
    private static readonly string Fixtures = Path.Combine(Sandbox.Repository, "tests", "Cli.Tests", "Fixtures");
    private readonly Sandbox sandbox = new();

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Fixtures).Select(Path.GetFileName)];

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Everything_that_a_release_stored_is_still_there(string release)
    {
        File.Copy(Path.Combine(Fixtures, release, "results.db"), sandbox.PathOf("genbatch.db"));
        var printed = JsonElement.Parse(File.ReadAllText(Path.Combine(Fixtures, release, "printed.json")));

        foreach (var command in printed.GetProperty("commands").EnumerateObject())
            AssertHolds(command.Value, await sandbox.JsonAsync(command.Name.Split(' ')), command.Name);
        foreach (var query in printed.GetProperty("queries").EnumerateObject())
            AssertHolds(query.Value, JsonSerializer.SerializeToElement(sandbox.Sql(query.Name)), query.Name);

        (await sandbox.RunAsync("report", "1", "--output", "report.html")).Succeeded();
        (await sandbox.RunAsync("export", "1", "--output", "again")).Succeeded();
        var again = await sandbox.JsonAsync("run", "again/study.yaml", "--db", "again.db");
        var released = printed.GetProperty("commands").GetProperty("results 1");
        Assert.Equal(FirstEueMwh(released), FirstEueMwh(again), tolerance: 1e-9);

        using var service = await Service.StartAsync(sandbox);
        AssertHolds(printed.GetProperty("schedules"), await sandbox.JsonAsync("schedules"), "schedules");
    }

    private static double FirstEueMwh(JsonElement results) =>
        results.GetProperty("cases")[0].GetProperty("eue_mwh").GetDouble();

    /// <summary>A later version may add keys, and must change none.</summary>
    private static void AssertHolds(JsonElement expected, JsonElement actual, string where)
    {
        if (expected.ValueKind == JsonValueKind.Object)
        {
            foreach (var key in expected.EnumerateObject())
            {
                Assert.True(actual.TryGetProperty(key.Name, out var value), $"{where} has lost {key.Name}");
                AssertHolds(key.Value, value, $"{where}.{key.Name}");
            }
        }
        else if (expected.ValueKind == JsonValueKind.Array)
        {
            Assert.True(expected.GetArrayLength() == actual.GetArrayLength(), $"{where} has another length");
            foreach (var (item, other) in expected.EnumerateArray().Zip(actual.EnumerateArray()))
                AssertHolds(item, other, $"{where}[]");
        }
        else
        {
            Assert.True(JsonElement.DeepEquals(expected, actual), $"{where} was {expected}, and is now {actual}");
        }
    }
}
