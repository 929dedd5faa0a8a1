using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Execution;
using GenBatch.Store;
using GenBatch.Studies;
using GenBatch.Worker;

namespace GenBatch.Scheduler.Tests.Execution;

/// <summary>A base for tests that run studies in this process, into a database of their own.</summary>
public abstract class CampaignTest : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;

    protected CampaignTest() => Database = Database.Open(Path.Combine(folder, "test.db"), create: true);

    protected Database Database { get; }

    public void Dispose()
    {
        Database.Dispose();
        Directory.Delete(folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected double?[] Column(string sql) => [.. Database.Query(sql, row => row.Number(0))];

    protected double?[] Results(string column, string condition = "true") =>
        Column($"SELECT {column} FROM results WHERE {condition} ORDER BY [case]");

    protected Study Read(string yaml)
    {
        File.WriteAllText(Path.Combine(folder, "study.yaml"), yaml);
        return Study.Read(Path.Combine(folder, "study.yaml"));
    }

    protected async Task<CampaignInfo> RunAsync(
        string yaml,
        int threads = 2,
        Action<CampaignProgress>? watch = null,
        CancellationTokenSource? stop = null
    )
    {
        var study = Read(yaml);
        var campaigns = new CampaignStore(Database, TimeProvider.System);
        long id = campaigns.ResumeOrCreate(study.ToNewCampaign()).Id;
        using var transport = new LocalTransport(threads);
        var runner = new CampaignRunner(Database, new JobDispatcher(Database, transport), TimeProvider.System);
        await runner.RunAsync(id, study, watch, stop?.Token ?? TestContext.Current.CancellationToken);
        return campaigns.Find(id);
    }
}
