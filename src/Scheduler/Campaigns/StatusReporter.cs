using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Calendar;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Workers;
using GenBatch.Store;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>
/// Says where campaigns stand and why. It reads on a connection of its own, so a long write does not delay it.
/// </summary>
internal sealed class StatusReporter(
    Database writer,
    Supervisor supervisor,
    JobDispatcher dispatcher,
    IWorkforce workforce,
    TimeProvider time
) : IDisposable
{
    private readonly Database reader = Database.Open(writer.Path, create: false);

    private CampaignStore Campaigns => new(reader, time);

    private CampaignBacklog Backlog => new(reader, time);

    /// <param name="reference">A number, a name or <c>latest</c>.</param>
    /// <exception cref="CampaignNotFoundException">There is no such campaign.</exception>
    public CampaignInfo Find(string reference) => Campaigns.Find(reference) ?? throw Missing(reference);

    public CampaignState StateOf(long campaign) => StateOf(Campaigns.Find(campaign)) ?? throw Missing($"{campaign}");

    /// <summary>Newest first.</summary>
    public List<CampaignState> List(int most) => StatesOf(Campaigns.List(most));

    /// <summary>The next to start first.</summary>
    public List<CampaignState> Schedules() =>
        StatesOf(Backlog.Schedules().Select(entry => Campaigns.Find(entry.Campaign)));

    public void Dispose() => reader.Dispose();

    private static CampaignNotFoundException Missing(string reference) => new($"There is no campaign \"{reference}\".");

    /// <summary>Leaves out any campaign that was deleted meanwhile.</summary>
    private List<CampaignState> StatesOf(IEnumerable<CampaignInfo?> campaigns) =>
        [.. campaigns.Select(StateOf).OfType<CampaignState>()];

    private CampaignState? StateOf(CampaignInfo? info)
    {
        if (info is null || Backlog.Find(info.Campaign) is not { } entry)
            return null;
        var progress = info.Progress;
        var timing = Timing.Of(entry, time);
        int jobsRunning = dispatcher.RunningOf(info.Campaign);
        bool hasTimes = timing.StartsAt is not null || timing.Window is not null;
        DateTimeOffset? startsAt = null;
        if (info.Status == CampaignStatus.Scheduled && timing.StartsAt is { } at)
            startsAt = TimeZoneInfo.ConvertTime(at, timing.Zone);

        return new CampaignState(info.Campaign, info.Name, info.Status, info.Warnings)
        {
            JobsDone = progress.JobsDone,
            JobsTotal = progress.JobsTotal,
            JobsRunning = jobsRunning,
            CasesDone = progress.CasesDone,
            CasesTotal = progress.CasesTotal,
            CasesReused = progress.CasesReused,
            CasesFailed = progress.CasesFailed,
            Fraction = progress.Fraction,
            Reason = info.Status switch
            {
                CampaignStatus.Completed or CampaignStatus.Cancelled or CampaignStatus.Scheduled => null,
                CampaignStatus.Failed => entry.Error ?? FirstFailure(info),
                _ => WhyItWaits(entry, timing, jobsRunning),
            },
            Priority = entry.Priority,
            StartsAt = startsAt,
            Cron = timing.Cron,
            Window = timing.Window?.ToString(),
            TimeZone = hasTimes ? timing.Zone.Id : null,
            CreatedAt = entry.CreatedAt,
            FinishedAt = entry.FinishedAt,
        };
    }

    /// <returns>Null if nothing holds the campaign up.</returns>
    private string? WhyItWaits(BacklogEntry entry, Timing timing, int jobsRunning)
    {
        if (entry.Owner == CampaignOwner.Run)
            return "It belongs to genbatch run, which carries it on when given the same study.";
        if (entry.Status == CampaignStatus.Paused)
            return $"It is paused until: genbatch resume {entry.Campaign}";
        if (!timing.IsOpen(time.GetUtcNow()))
            return $"It is outside its window, {timing.Window} ({timing.Zone.Id}).";
        if (writer.Writes.Fault is { } fault)
            return DatabaseWatchdog.Describe(fault);
        if (workforce.WhyNoJobCanRun is { } reason)
            return reason;
        if (supervisor.DatabaseError is { } error)
            return $"The database cannot be used. {error}";
        if (jobsRunning > 0)
            return null;
        return WhoGoesFirst(entry);
    }

    private string? WhoGoesFirst(BacklogEntry entry)
    {
        var earlier = Backlog.Unfinished().TakeWhile(other => other.Campaign != entry.Campaign);
        var ahead = earlier.Where(supervisor.MayRunNow).ToList();
        if (ahead.Count > 0 && ahead[0].Priority > entry.Priority)
            return $"Campaign {ahead[0].Campaign} has a higher priority.";
        if (ahead.Count >= Supervisor.MostAtOnce)
            return $"It waits its turn behind {ahead.Count} campaigns.";
        return null;
    }

    private string? FirstFailure(CampaignInfo info)
    {
        if (Campaigns.FirstFailure(info.Campaign) is not { } first)
            return null;
        long others = info.Progress.CasesFailed - 1;
        if (others > 0)
            return $"Case {first.Number} and {others:N0} more failed. {first.Error}";
        return $"Case {first.Number} failed. {first.Error}";
    }
}
