using GenBatch.Contracts.Jobs;
using GenBatch.Store;

namespace GenBatch.Scheduler.Dispatching;

internal readonly record struct JobRecord(long Row, int Failures, int Deaths);

/// <summary>The database's side of dispatch: a job is recorded before it is sent, and its result is stored as it is struck off.</summary>
internal sealed class JobLedger(Database database)
{
    private readonly OutcomeStore outcomes = new(database);

    /// <summary>A job left over from before a restart keeps its counts of failures and deaths.</summary>
    public JobRecord Record(PlannedJob job) =>
        database.Query(
            """
            INSERT INTO jobs (campaign_id, key, failures, deaths) VALUES (?, ?, 0, 0)
            ON CONFLICT DO UPDATE SET failures = failures RETURNING id, failures, deaths
            """,
            row => new JobRecord(row.Whole(0), (int)row.Whole(1), (int)row.Whole(2)),
            job.Campaign,
            job.Key()
        )[0];

    /// <param name="isEnd">Whether to strike the job off; otherwise its counts are brought up to date.</param>
    public StoredTask[] Commit(long campaign, JobRecord record, PlannedTask[] tasks, TaskResult[] results, bool isEnd)
    {
        var stored = new StoredTask[tasks.Length];
        database.Write(() =>
        {
            for (int i = 0; i < stored.Length; i++)
            {
                var ((hash, task), (answer, parts, error, _)) = (tasks[i], results[i]);
                for (int part = 0; part < parts?.Count; part++)
                    outcomes.SavePart(hash, task.FirstPart + part, campaign, parts[part]);
                var outcome = answer is null
                    ? null
                    : outcomes.Save(hash, campaign, task.Question.Method.Kind.Name, answer);
                stored[i] = new StoredTask(outcome, parts, error);
            }
            if (isEnd)
            {
                database.Change("DELETE FROM jobs WHERE id = ?", record.Row);
            }
            else
            {
                database.Change(
                    "UPDATE jobs SET failures = ?, deaths = ? WHERE id = ?",
                    record.Failures,
                    record.Deaths,
                    record.Row
                );
            }
        });
        return stored;
    }
}
