using System.Text;
using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Execution;
using GenBatch.Store;
using GenBatch.Studies;
using GenBatch.Worker;

namespace GenBatch.Tests.Support;

/// <summary>A database in a folder of its own, filled by really running studies.</summary>
public sealed class Archive : IDisposable
{
    /// <summary>Three units and four hours, which compute in no time.</summary>
    public const string Tiny =
        "units: [{name: G, capacity_mw: 50, count: 3, for: 0.1, mttr_h: 10}], load: {mw: [60, 110, 90, 70]}";

    /// <summary>
    /// Keys for <see cref="Tiny"/> that have each method give every figure that it can, but those of ties.
    /// </summary>
    public const string EveryFigure = """
        method: {years: 100, population: 2, generations: 1},
        scenarios: [{name: worse, set: {outage_scale: 2}}],
        sweep: {method.name: [convolution, binomial, enumeration, genetic, monte-carlo]},
        capacity_credit: {metric: eue_mwh},
        expansion: {
          candidates: [{name: GT, capacity_mw: 5, for: 0, max: 1, cost: 3}], target: {lole_h: 1},
          minimize: total_cost, voll_per_mwh: 9
        }
        """;

    /// <summary>Keys for the figures that an expansion cannot have beside it.</summary>
    public const string EveryCalibration = """
        method: {years: 2000, population: 20, generations: 5},
        scenarios: [{name: more, add: {units: [{name: GT, capacity_mw: 5, for: 0.1, mttr_h: 1}]}}],
        sweep: {method.name: [convolution, binomial, enumeration, genetic, monte-carlo]},
        capacity_credit: {metric: eue_mwh},
        calibrate: {target: {eue_mwh: 20}}
        """;

    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;

    public Archive() => Database = Database.Open(PathOf("genbatch.db"), create: true);

    public Database Database { get; }

    public string PathOf(string name) => Path.Combine(folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public Task<StoredCampaign> RunAsync(string study) => RunFileAsync(Write("study.yaml", study));

    /// <summary>Runs <see cref="Tiny"/> with more keys, which have commas between them.</summary>
    public Task<StoredCampaign> RunTinyAsync(string keys) => RunAsync($"{{{Tiny}, {keys}}}");

    public async Task<StoredCampaign> RunFileAsync(string path)
    {
        var study = Study.Read(path);
        long id = new CampaignStore(Database, TimeProvider.System).ResumeOrCreate(study.ToNewCampaign()).Id;
        using var transport = new LocalTransport(1);
        var runner = new CampaignRunner(Database, new JobDispatcher(Database, transport), TimeProvider.System);
        await runner.RunAsync(id, study, null, TestContext.Current.CancellationToken);
        return Open(id);
    }

    public StoredCampaign Open(long id)
    {
        var campaigns = new CampaignStore(Database, TimeProvider.System);
        return new StoredCampaign(Database, campaigns.Find(id)!, Study.Reopen(campaigns.StudyOf(id)));
    }

    /// <summary>The campaign as it would be had one case's job failed.</summary>
    public StoredCampaign Fail(StoredCampaign campaign, long number)
    {
        const string FailCase = """
            UPDATE cases SET outcome_id = NULL, method = 'convolution', delta_lole_h = NULL, delta_eue_mwh = NULL,
                meets_target = NULL, error = 'The worker ran out of memory.'
            WHERE campaign_id = ? AND number = ?
            """;
        const string FailCampaign = "UPDATE campaigns SET status = ?, cases_failed = cases_failed + 1 WHERE id = ?";
        long id = campaign.Info.Campaign;
        Database.Change(FailCase, id, number);
        Database.Change(FailCampaign, CampaignStatus.Failed, id);
        return Open(id);
    }

    /// <summary>The campaign as it was when only its first cases were stored.</summary>
    public StoredCampaign Rewind(StoredCampaign campaign, long cases)
    {
        const string Reopen = "UPDATE campaigns SET status = ?, cases_done = ?, case_warnings = NULL WHERE id = ?";
        long id = campaign.Info.Campaign;
        Database.Change("DELETE FROM cases WHERE campaign_id = ? AND number > ?", id, cases);
        Database.Change("UPDATE cases SET best = 0 WHERE campaign_id = ? AND best", id);
        Database.Change(Reopen, CampaignStatus.Running, cases, id);
        return Open(id);
    }

    public long Count(string table) => Database.Query($"SELECT count(*) FROM {table}", row => row.Whole(0))[0];

    public static string Text(StoredCampaign campaign, DataFormat format, CaseQuery query = null)
    {
        using var output = new MemoryStream();
        CaseFile.Write(output, campaign, campaign.Select(query ?? CaseQuery.Everything), format);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    public static JsonElement Cases(StoredCampaign campaign, CaseQuery query = null) =>
        JsonElement.Parse(Text(campaign, DataFormat.Json, query)).GetProperty("cases");

    public void Dispose()
    {
        Database.Dispose();
        Directory.Delete(folder, recursive: true);
    }
}
