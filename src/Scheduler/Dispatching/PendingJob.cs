using GenBatch.Contracts.Jobs;
using GenBatch.Store;

namespace GenBatch.Scheduler.Dispatching;

/// <summary>
/// A job that is recorded and has not ended. It may be sent several times: after it was lost, or for the tasks that
/// threw. At any moment it is waiting, out with a worker or being stored, so only one thread changes it.
/// </summary>
/// <param name="abandoned">Cancelled when its campaign no longer wants it.</param>
internal sealed class PendingJob(PlannedJob plan, JobRecord record, Database database, CancellationToken abandoned)
{
    private const int MostFailures = 3;
    private const int MostDeaths = 3;

    private readonly OutcomeStore outcomes = new(database);
    private readonly JobStore jobs = new(database);
    private readonly StoredTask[] stored = new StoredTask[plan.Tasks.Count];
    private readonly TaskCompletionSource<StoredTask[]> done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    // The positions in the plan of the tasks that are still to be answered.
    private int[] unanswered = [.. Enumerable.Range(0, plan.Tasks.Count)];

    public PlannedJob Plan => plan;

    /// <summary>The id under which it was last sent.</summary>
    public long SentAs { get; set; }

    /// <summary>
    /// The latest write of a result or a death. It never throws: an error goes to <see cref="Done"/>.
    /// </summary>
    public Task Storing { get; set; } = Task.CompletedTask;

    public bool IsAbandoned => abandoned.IsCancellationRequested;

    /// <summary>Completes once what came of every task is committed.</summary>
    public Task<StoredTask[]> Done => done.Task;

    /// <summary>
    /// On its last try a job runs alone, so that it is never set aside for a death that another caused.
    /// </summary>
    public Job ToJob()
    {
        var tasks = unanswered.Select(position => plan.Tasks[position].Task);
        return new Job(SentAs, [.. tasks]) { RunsAlone = record.Deaths >= MostDeaths - 1 };
    }

    public void Fail(Exception error) => done.TrySetException(error);

    /// <summary>
    /// Commits what was answered. The job is then done, unless some tasks threw and may be tried again.
    /// </summary>
    public async Task StoreResultAsync(JobResult result)
    {
        PlannedTask[] tasks = [.. unanswered.Select(position => plan.Tasks[position])];
        var results = ResultCheck.OnePerTask(tasks, result);
        int[] thrown = [.. unanswered.Where((_, i) => results[i] is { Error: not null, IsRefusal: false })];
        if (thrown.Length > 0)
            record = record with { Failures = record.Failures + 1 };
        bool isLastTry = thrown.Length == 0 || record.Failures >= MostFailures;

        await database.Writes.RunAsync(SaveAll, abandoned);
        unanswered = thrown;
        if (isLastTry)
            done.TrySetResult(stored);

        void SaveAll()
        {
            for (int i = 0; i < tasks.Length; i++)
                stored[unanswered[i]] = Save(tasks[i], results[i]);
            SaveRecord(isLastTry);
        }
    }

    /// <summary>Counts the death of a worker that was running the job. After too many, its tasks fail.</summary>
    public async Task StoreDeathAsync()
    {
        record = record with { Deaths = record.Deaths + 1 };
        bool isLastTry = record.Deaths >= MostDeaths;
        await database.Writes.RunAsync(() => SaveRecord(isLastTry), abandoned);
        if (!isLastTry)
            return;

        string error = $"Its job was set aside after {MostDeaths} workers died running it, perhaps for lack of memory.";
        foreach (int position in unanswered)
            stored[position] = new StoredTask(Error: error);
        done.TrySetResult(stored);
    }

    private StoredTask Save(PlannedTask planned, TaskResult result)
    {
        if (result.Answer is { } answer)
        {
            string method = planned.Task.Question.Method.Kind.Name;
            return new StoredTask(outcomes.Save(planned.Hash, plan.Campaign, method, answer));
        }
        if (result.Parts is not { } parts)
            return new StoredTask(Error: result.Error);
        for (int i = 0; i < parts.Count; i++)
            outcomes.SavePart(planned.Hash, planned.Task.FirstPart + i, plan.Campaign, parts[i]);
        return new StoredTask(Parts: parts);
    }

    private void SaveRecord(bool hasEnded)
    {
        if (hasEnded)
            jobs.Delete(record);
        else
            jobs.Update(record);
    }
}
