namespace GenBatch.Store;

/// <summary>The row of an unfinished job.</summary>
/// <param name="Failures">How often some of its tasks have thrown.</param>
/// <param name="Deaths">How many workers have died while running it.</param>
public readonly record struct JobRecord(long Row, int Failures, int Deaths);

/// <summary>The unfinished jobs, kept so that a restart does not forget how often each has gone wrong.</summary>
public sealed class JobStore(Database database)
{
    /// <summary>Records a job. One that is left over from before a restart keeps its counts.</summary>
    /// <param name="key">The same for the same work, in any run of the campaign.</param>
    public JobRecord Add(long campaign, byte[] key)
    {
        const string Sql = """
            INSERT INTO jobs (campaign_id, key, failures, deaths) VALUES (?, ?, 0, 0)
            ON CONFLICT DO UPDATE SET failures = failures RETURNING id, failures, deaths
            """;
        return database.Write(() => database.Query(Sql, RecordOf, campaign, key)[0]);
    }

    public void Update(JobRecord job) =>
        database.Change("UPDATE jobs SET failures = ?, deaths = ? WHERE id = ?", job.Failures, job.Deaths, job.Row);

    public void Delete(JobRecord job) => database.Change("DELETE FROM jobs WHERE id = ?", job.Row);

    private static JobRecord RecordOf(Statement row) => new(row.Whole(0), (int)row.Whole(1), (int)row.Whole(2));
}
