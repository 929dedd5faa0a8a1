namespace GenBatch.Store.Tests;

public sealed class RemovalTests : IDisposable
{
    private const string Credit = $$$"""
        { {{{Archive.Tiny}}}, scenarios: [{name: gas, add: {units: [{name: GT, capacity_mw: 20, for: 0.1}]}}],
          capacity_credit: {metric: eue_mwh} }
        """;

    private static readonly string[] Tables =
    [
        "campaigns",
        "cases",
        "outcomes",
        "details",
        "blobs",
        "campaign_blobs",
        "parts",
        "jobs",
    ];
    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Fact]
    public async Task What_another_campaign_uses_stays_until_that_goes_too()
    {
        await archive.RunAsync($"{{{Archive.Tiny}, sweep: {{outage_scale: [1, 2, 3]}}}}");
        var second = await archive.RunAsync($"{{{Archive.Tiny}, sweep: {{outage_scale: [3, 4]}}}}");
        string before = Archive.Cases(second).GetRawText();

        Delete("1");

        Assert.Equal((2, 2, 2), (archive.Count("outcomes"), archive.Count("details"), archive.Count("blobs")));
        Assert.Equal(before, Archive.Cases(archive.Open(2)).GetRawText());
        Delete("2");
        Assert.All(Tables, table => Assert.Equal(0, archive.Count(table)));
    }

    [Fact]
    public async Task The_trials_of_a_search_pass_to_a_campaign_of_the_same_study_and_otherwise_go()
    {
        await archive.RunAsync(Credit);
        await archive.RunAsync(Credit);
        await archive.RunAsync($"{{{Archive.Tiny}}}");
        long withTrials = archive.Count("outcomes");

        Delete("1");
        Assert.Equal(withTrials, archive.Count("outcomes"));
        Delete("2");

        Assert.True(withTrials > 10);
        Assert.Equal(1, archive.Count("outcomes"));
    }

    [Fact]
    public async Task The_file_really_shrinks()
    {
        await archive.RunAsync($"{{{Archive.Tiny}, sweep: {{outage_scale: {{from: 1, to: 2, step: 0.0002}}}}}}");

        long freed = CampaignRemoval.Delete(archive.Database.Path, "latest", isForced: false).FreedBytes;

        Assert.True(freed > 1_000_000, $"{freed} bytes were freed");
        string[] files = Directory.GetFiles(archive.PathOf(""), "genbatch.db*");
        Assert.InRange(files.Sum(file => new FileInfo(file).Length), 1, 300_000);
    }

    [Fact]
    public async Task A_campaign_under_way_is_deleted_only_by_force()
    {
        archive.Rewind(await archive.RunAsync(Credit), cases: 1);

        Assert.Contains("--force", Assert.Throws<StoreException>(() => Delete("1")).Message, StringComparison.Ordinal);
        Assert.Equal(1, archive.Count("cases"));
        CampaignRemoval.Delete(archive.Database.Path, "1", isForced: true);
        Assert.All(Tables, table => Assert.Equal(0, archive.Count(table)));
    }

    private void Delete(string campaign) => CampaignRemoval.Delete(archive.Database.Path, campaign, isForced: false);
}
