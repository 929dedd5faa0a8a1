using static GenBatch.Contracts.Campaigns.CampaignStatus;

namespace GenBatch.Store;

/// <summary>
/// The campaigns as the service sees them: their priorities and times, and the changes of status that only it makes.
/// What a user has asked for is flushed to the disk, since it could not be computed again.
/// </summary>
public sealed class CampaignBacklog(Database database, TimeProvider time)
{
    private const string EntryColumns = """
        id, name, status, owner, engine_version, estimated_seconds, priority,
        time_zone, starts_at, cron, daily_window, error, created_at, finished_at
        """;

    private const string CopiedColumns = """
        name, owner, study_hash, engine_version, has_capacity_credit, study_warnings, cases_total, jobs_total,
        cases_done, cases_reused, cases_failed, jobs_done, fraction, estimated_seconds, priority, daily_window,
        time_zone, source_files
        """;

    private readonly CampaignStore campaigns = new(database, time);

    /// <returns>The new campaign's number.</returns>
    public long Add(NewCampaign campaign, int priority, StoredTiming timing)
    {
        const string Sql = """
            UPDATE campaigns SET priority = ?, starts_at = ?, cron = ?, daily_window = ?, time_zone = ? WHERE id = ?
            """;
        return database.Write(Insert, flushToDisk: true);

        long Insert()
        {
            string status = timing.StartsAt is null ? Queued : Scheduled;
            long id = campaigns.Create(campaign, CampaignOwner.Scheduler, status);
            string? startsAt = timing.StartsAt is { } at ? Timestamp.Of(at) : null;
            database.Change(Sql, priority, startsAt, timing.Cron, timing.Window, timing.TimeZone, id);
            return id;
        }
    }

    public BacklogEntry? Find(long campaign) => Select("id = ?", campaign).FirstOrDefault();

    /// <summary>The campaigns that wait for their time, the next to start first.</summary>
    public List<BacklogEntry> Schedules() => Select("status = ? ORDER BY starts_at, id", Scheduled);

    /// <summary>The service's campaigns that have work left, the most urgent first.</summary>
    public List<BacklogEntry> Unfinished()
    {
        const string Condition = "owner = ? AND status IN (?, ?, ?) ORDER BY priority DESC, id";
        return Select(Condition, CampaignOwner.Scheduler, Queued, Running, Paused);
    }

    /// <inheritdoc cref="CampaignStore.Move"/>
    public bool Move(long campaign, string status, params string[] expected) =>
        database.Write(() => campaigns.Move(campaign, status, expected), flushToDisk: true);

    /// <summary>Queues a failed or cancelled campaign again. Its failed cases no longer count as done.</summary>
    public bool Retry(long campaign)
    {
        const string Sql = """
            UPDATE campaigns SET error = NULL, cases_done = cases_done - cases_failed, cases_failed = 0,
                fraction = min(fraction, 0.99, 1 - 1.0 * cases_failed / max(cases_total, 1))
            WHERE id = ?
            """;
        return database.Write(Requeue, flushToDisk: true);

        bool Requeue()
        {
            if (!campaigns.Move(campaign, Queued, Failed, Cancelled))
                return false;
            database.Change(Sql, campaign);
            return true;
        }
    }

    /// <summary>Fails an unfinished campaign as a whole.</summary>
    public void Fail(long campaign, string error) =>
        database.Write(() =>
        {
            if (campaigns.Move(campaign, Failed, Queued, Running, Paused))
                database.Change("UPDATE campaigns SET error = ? WHERE id = ?", error, campaign);
        });

    /// <summary>Queues a scheduled campaign itself, which ends its schedule.</summary>
    public void QueueLastStart(long schedule) =>
        database.Change(
            "UPDATE campaigns SET status = ?, starts_at = NULL, cron = NULL WHERE id = ?",
            Queued,
            schedule
        );

    /// <summary>Queues a copy of a scheduled campaign, and moves the schedule on to its next start.</summary>
    /// <returns>The copy's number.</returns>
    public long QueueCopy(long schedule, DateTimeOffset now, DateTimeOffset nextStart)
    {
        const string CopyRow = $"""
            INSERT INTO campaigns (status, created_at, {CopiedColumns})
            SELECT ?, ?, {CopiedColumns} FROM campaigns WHERE id = ?
            """;
        const string ShareBlobs = """
            INSERT INTO campaign_blobs (campaign_id, hash) SELECT ?, hash FROM campaign_blobs WHERE campaign_id = ?
            """;
        return database.Write(() =>
        {
            database.Change("UPDATE campaigns SET starts_at = ? WHERE id = ?", Timestamp.Of(nextStart), schedule);
            database.Change(CopyRow, Queued, Timestamp.Of(now), schedule);
            long copy = database.LastInsertedId;
            database.Change(ShareBlobs, copy, schedule);
            return copy;
        });
    }

    private static BacklogEntry EntryOf(Statement row) =>
        new(
            Campaign: row.Whole(0),
            Name: row.Text(1) ?? "",
            Status: row.Text(2) ?? "",
            Owner: row.Text(3) ?? "",
            EngineVersion: row.Text(4) ?? "",
            EstimatedSeconds: row.Number(5) ?? 0,
            Priority: (int)row.Whole(6),
            Timing: new StoredTiming(row.Text(7), Timestamp.Parse(row.Text(8)), row.Text(9), row.Text(10)),
            Error: row.Text(11),
            CreatedAt: Timestamp.Parse(row.Text(12)),
            FinishedAt: Timestamp.Parse(row.Text(13))
        );

    private List<BacklogEntry> Select(string condition, params ReadOnlySpan<object?> values) =>
        database.Query($"SELECT {EntryColumns} FROM campaigns WHERE {condition}", EntryOf, values);
}
