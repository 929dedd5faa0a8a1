using System.Collections.Concurrent;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Hashing;
using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Execution;
using GenBatch.Store;
using GenBatch.Studies;
using GenBatch.Worker;

namespace GenBatch.Scheduler.Tests.Dispatching;

/// <summary>A dispatcher on a real database, with the test in the place of the workers.</summary>
internal sealed class DispatchBench : IJobTransport, IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;
    private readonly Dictionary<Question, long> owners = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentDictionary<long, (Job Job, CancellationToken Abandoned)> sent = [];

    public DispatchBench(int window)
    {
        Window = window;
        Database = Database.Open(Path.Combine(folder, "test.db"), create: true);
        var study = Study.FromJson("""{"system": "rbts"}""");
        var campaigns = new CampaignStore(Database, TimeProvider.System);
        for (int campaign = 1; campaign <= 2; campaign++)
            campaigns.Create(study.ToNewCampaign(), CampaignOwner.Scheduler, CampaignStatus.Running);
        Dispatcher = new JobDispatcher(Database, this);
    }

    public Database Database { get; }

    public JobDispatcher Dispatcher { get; set; }

    public int Window { get; }

    /// <summary>The jobs that were sent and are still wanted, oldest first.</summary>
    public List<Job> Out
    {
        get
        {
            var wanted = sent.Values.Where(one => !one.Abandoned.IsCancellationRequested);
            return [.. wanted.Select(one => one.Job).OrderBy(job => job.Id)];
        }
    }

    public void Connect(IJobWatcher watcher) => sent.Clear();

    public Task SendAsync(Job job, CancellationToken abandoned)
    {
        sent[job.Id] = (job, abandoned);
        return Task.CompletedTask;
    }

    public PlannedJob Plan(long campaign = 1, double seconds = 1, int tasks = 1) =>
        new(campaign, Rank: 0, seconds, [.. Enumerable.Range(0, tasks).Select(_ => NewTask(campaign))]);

    public Task<StoredTask[]> Run(PlannedJob job) => Dispatcher.RunAsync(job, TestContext.Current.CancellationToken);

    /// <summary>Computes the oldest job that is out, and hands in its result.</summary>
    /// <returns>The campaign that it was of.</returns>
    public long Answer(Func<JobResult, JobResult> change = null)
    {
        var job = Out[0];
        sent.TryRemove(job.Id, out _);
        var result = new JobRunner().Run(job, CancellationToken.None);
        Dispatcher.Finished(change?.Invoke(result) ?? result);
        return owners[job.Tasks[0].Question];
    }

    public long Count(string table) => Database.Query($"SELECT count(*) FROM {table}", row => row.Whole(0))[0];

    public void Dispose()
    {
        Database.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    /// <summary>A question that differs from all those before it.</summary>
    private PlannedTask NewTask(long campaign)
    {
        var question = new Question(TestSystems.Rbts with { ConstantLoadMw = owners.Count }, new Convolution());
        owners[question] = campaign;
        var task = new JobTask(question, FirstPart: 0, Computation.Of(question).PartCount);
        return new PlannedTask(new QuestionHasher().Of(question), task);
    }
}
