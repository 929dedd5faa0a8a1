using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Scheduler.Calendar;
using GenBatch.Store;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>What the service needs to know of a campaign in order to run it.</summary>
/// <param name="Error">Why it failed as a whole.</param>
internal sealed record AgendaItem(
    long Campaign,
    string Name,
    string Status,
    string Owner,
    string EngineVersion,
    double EstimatedSeconds,
    int Priority,
    Timing Timing,
    string? Error,
    DateTimeOffset? CreatedAt,
    DateTimeOffset? FinishedAt
);

/// <summary>The service's side of the campaigns: their priorities and times, and the changes of status that only it makes.</summary>
internal sealed class Agenda(Database database, TimeProvider time)
{
    private readonly CampaignStore campaigns = new(database, time);

    public long Add(Study study, int priority, Timing timing) =>
        campaigns.Create(
            study,
            CampaignOwner.Scheduler,
            timing.StartsAt is null ? CampaignStatus.Queued : CampaignStatus.Scheduled,
            id =>
                database.Change(
                    "UPDATE campaigns SET priority = ?, starts_at = ?, cron = ?, daily_window = ?, time_zone = ? WHERE id = ?",
                    priority,
                    timing.StartsAt is { } at ? Timestamp.Of(at) : null,
                    timing.Cron,
                    timing.Window?.ToString(),
                    timing.Zone.Id,
                    id
                )
        );

    public AgendaItem? Find(long campaign) => Select("id = ?", campaign).FirstOrDefault();

    public List<AgendaItem> Scheduled() => Select("status = ? ORDER BY starts_at, id", CampaignStatus.Scheduled);

    /// <summary>The service's campaigns that have work left, the most urgent first.</summary>
    public List<AgendaItem> Unfinished() =>
        Select(
            "owner = ? AND status IN (?, ?, ?) ORDER BY priority DESC, id",
            CampaignOwner.Scheduler,
            CampaignStatus.Queued,
            CampaignStatus.Running,
            CampaignStatus.Paused
        );

    /// <summary>Changes a campaign's status for good, if it is one of those expected.</summary>
    public bool Move(long campaign, string status, params string[] expected)
    {
        bool isMoved = false;
        database.Write(() => isMoved = campaigns.Move(campaign, status, expected), isPrecious: true);
        return isMoved;
    }

    /// <summary>Queues a failed or cancelled campaign again. Its failed cases no longer count as done.</summary>
    public bool Retry(long campaign)
    {
        bool isMoved = false;
        database.Write(
            () =>
            {
                isMoved = campaigns.Move(
                    campaign,
                    CampaignStatus.Queued,
                    CampaignStatus.Failed,
                    CampaignStatus.Cancelled
                );
                database.Change(
                    """
                    UPDATE campaigns SET error = NULL, cases_done = cases_done - cases_failed, cases_failed = 0,
                        fraction = min(fraction, 0.99, 1 - 1.0 * cases_failed / max(cases_total, 1))
                    WHERE id = ? AND ?
                    """,
                    campaign,
                    isMoved
                );
            },
            isPrecious: true
        );
        return isMoved;
    }

    public void Fail(long campaign, string error) =>
        database.Write(() =>
        {
            if (
                campaigns.Move(
                    campaign,
                    CampaignStatus.Failed,
                    CampaignStatus.Queued,
                    CampaignStatus.Running,
                    CampaignStatus.Paused
                )
            )
            {
                database.Change("UPDATE campaigns SET error = ? WHERE id = ?", error, campaign);
            }
        });

    /// <summary>Puts a campaign under this engine's version, unless another has already given it results.</summary>
    public bool Adopt(long campaign) =>
        database.Change(
            "UPDATE campaigns SET engine_version = ?1 WHERE id = ?2 AND NOT EXISTS (SELECT 1 FROM cases WHERE campaign_id = ?2)",
            Adequacy.EngineVersion,
            campaign
        ) > 0;

    /// <summary>
    /// Starts a scheduled campaign that is due. One that recurs starts as a copy, and is next due after now, so a start never repeats.
    /// </summary>
    /// <returns>The campaign that was queued, if any.</returns>
    public long? Start(long campaign, DateTimeOffset now)
    {
        long? started = null;
        database.Write(
            () =>
            {
                if (
                    Find(campaign) is not { Status: CampaignStatus.Scheduled, Timing: var timing }
                    || timing.StartsAt > now
                )
                {
                    return;
                }

                if (timing.NextAfter(now) is { } next)
                {
                    database.Change("UPDATE campaigns SET starts_at = ? WHERE id = ?", Timestamp.Of(next), campaign);
                    started = Copy(campaign, now);
                    return;
                }
                database.Change(
                    "UPDATE campaigns SET status = ?, starts_at = NULL, cron = NULL WHERE id = ?",
                    CampaignStatus.Queued,
                    campaign
                );
                started = campaign;
            },
            isPrecious: true
        );
        return started;
    }

    private long Copy(long campaign, DateTimeOffset now)
    {
        const string Kept = """
            name, owner, study_hash, engine_version, has_capacity_credit, study_warnings, cases_total, jobs_total, cases_done, cases_reused,
            cases_failed, jobs_done, fraction, estimated_seconds, priority, daily_window, time_zone
            """;
        database.Change(
            $"INSERT INTO campaigns (status, created_at, {Kept}) SELECT ?, ?, {Kept} FROM campaigns WHERE id = ?",
            CampaignStatus.Queued,
            Timestamp.Of(now),
            campaign
        );
        long copy = database.LastInsertedId;
        database.Change(
            "INSERT INTO campaign_blobs (campaign_id, hash) SELECT ?, hash FROM campaign_blobs WHERE campaign_id = ?",
            copy,
            campaign
        );
        return copy;
    }

    private List<AgendaItem> Select(string condition, params ReadOnlySpan<object?> values) =>
        database.Query(
            $"""
            SELECT id, name, status, owner, engine_version, estimated_seconds, priority, time_zone, starts_at, cron, daily_window,
                error, created_at, finished_at
            FROM campaigns WHERE {condition}
            """,
            row => new AgendaItem(
                row.Whole(0),
                row.Text(1) ?? "",
                row.Text(2) ?? "",
                row.Text(3) ?? "",
                row.Text(4) ?? "",
                row.Number(5) ?? 0,
                (int)row.Whole(6),
                new Timing(
                    TimeZoneInfo.TryFindSystemTimeZoneById(row.Text(7) ?? "UTC", out var zone)
                        ? zone
                        : time.LocalTimeZone,
                    Timestamp.Parse(row.Text(8)),
                    row.Text(9),
                    row.Text(10) is { } window ? DailyWindow.Parse(window) : null
                ),
                row.Text(11),
                Timestamp.Parse(row.Text(12)),
                Timestamp.Parse(row.Text(13))
            ),
            values
        );
}
