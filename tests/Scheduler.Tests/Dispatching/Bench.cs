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
internal sealed class Bench : IJobTransport, IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("genbatch-").FullName;
    private readonly Dictionary<Question, long> owners = new(ReferenceEqualityComparer.Instance);
    private readonly List<(Job Job, CancellationToken Abandoned)> sent = [];

    public Bench(int window)
    {
        Window = window;
        Database = Database.Open(Path.Combine(folder, "test.db"), create: true);
        var study = Study.FromJson("""{"system": "rbts"}""");
        for (int campaign = 1; campaign <= 2; campaign++)
        {
            new CampaignStore(Database, TimeProvider.System).Create(
                study.ToNewCampaign(),
                CampaignOwner.Scheduler,
                CampaignStatus.Running
            );
        }

        Dispatcher = new JobDispatcher(Database, this);
    }

    public Database Database { get; }

    public JobDispatcher Dispatcher { get; set; }

    public int Window { get; }

    /// <summary>The jobs that were sent and are still wanted, oldest first.</summary>
    public List<Job> Out => [.. sent.Where(one => !one.Abandoned.IsCancellationRequested).Select(one => one.Job)];

    public void Connect(IJobWatcher watcher) => sent.Clear();

    public Task SendAsync(Job job, CancellationToken abandoned)
    {
        sent.Add((job, abandoned));
        return Task.CompletedTask;
    }

    public PlannedJob Plan(long campaign = 1, double seconds = 1, int tasks = 1) =>
        new(
            campaign,
            Rank: 0,
            seconds,
            [
                .. Enumerable
                    .Range(0, tasks)
                    .Select(_ =>
                    {
                        var question = new Question(
                            TestSystems.Rbts with
                            {
                                ConstantLoadMw = owners.Count,
                            },
                            new Convolution()
                        );
                        owners[question] = campaign;
                        return new PlannedTask(
                            new QuestionHasher().Of(question),
                            new JobTask(question, 0, Computation.Of(question).PartCount)
                        );
                    }),
            ]
        );

    public Task<StoredTask[]> Run(PlannedJob job) => Dispatcher.RunAsync(job, TestContext.Current.CancellationToken);

    /// <summary>Computes the oldest job that is out, and hands in its result.</summary>
    /// <returns>The campaign that it was of.</returns>
    public long Answer(Func<JobResult, JobResult> change = null)
    {
        var job = Out[0];
        sent.RemoveAll(one => one.Job.Id == job.Id);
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
}
