using GenBatch.Contracts.Jobs;

namespace GenBatch.Scheduler.Dispatching;

/// <summary>
/// A job from its recording to its end, however many sendings that takes. Only whoever took it off the wire may settle it.
/// </summary>
internal sealed class Ticket
{
    public const int MostFailures = 3;
    public const int MostDeaths = 3;

    private readonly JobLedger ledger;
    private readonly CancellationToken abandoned;
    private readonly StoredTask[] stored;
    private readonly TaskCompletionSource<StoredTask[]> done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private JobRecord record;

    // The positions of the tasks that are still to be answered.
    private int[] open;

    public Ticket(PlannedJob job, JobLedger ledger, CancellationToken abandoned)
    {
        (Job, this.ledger, this.abandoned) = (job, ledger, abandoned);
        (stored, open) = (new StoredTask[job.Tasks.Count], [.. Enumerable.Range(0, job.Tasks.Count)]);
        record = ledger.Record(job);
    }

    public PlannedJob Job { get; }

    /// <summary>The id of its latest sending.</summary>
    public long SentAs { get; set; }

    public bool IsAbandoned => abandoned.IsCancellationRequested;

    public Task<StoredTask[]> Done => done.Task;

    /// <summary>The death that sets a job aside is one for which no other job can be to blame.</summary>
    public Job ToJob() =>
        new(SentAs, [.. open.Select(position => Job.Tasks[position].Task)])
        {
            RunsAlone = record.Deaths >= MostDeaths - 1,
        };

    public void Fail(Exception error) => done.TrySetException(error);

    /// <summary>Commits what was answered. Only the tasks that threw are tried again.</summary>
    /// <returns>Whether the job is at its end.</returns>
    public bool Accept(JobResult result) =>
        Settle(() =>
        {
            PlannedTask[] tasks = [.. open.Select(position => Job.Tasks[position])];
            var results = ResultCheck.Sift(tasks, result);
            int[] thrown = [.. open.Where((_, i) => results[i] is { Error: not null, IsRefusal: false })];
            record = record with { Failures = record.Failures + (thrown.Length > 0 ? 1 : 0) };
            bool isEnd = thrown.Length == 0 || record.Failures >= MostFailures;
            foreach (var (position, task) in open.Zip(ledger.Commit(Job.Campaign, record, tasks, results, isEnd)))
                stored[position] = task;
            open = thrown;
            return isEnd;
        });

    /// <summary>Counts the death of a worker that was running the job.</summary>
    /// <returns>Whether the job is now set aside.</returns>
    public bool Blame() =>
        Settle(() =>
        {
            record = record with { Deaths = record.Deaths + 1 };
            bool isEnd = record.Deaths >= MostDeaths;
            ledger.Commit(Job.Campaign, record, [], [], isEnd);
            foreach (int position in isEnd ? open : [])
            {
                stored[position] = new StoredTask(
                    Error: $"Its job was set aside after {MostDeaths} workers died running it, perhaps for lack of memory."
                );
            }

            return isEnd;
        });

    private bool Settle(Func<bool> commit)
    {
        try
        {
            if (!commit())
                return false;
            done.TrySetResult(stored);
        }
        catch (Exception error)
        {
            // Nothing was written, so the job is still owed, and running the campaign again sends it again.
            Fail(error);
        }
        return true;
    }
}
