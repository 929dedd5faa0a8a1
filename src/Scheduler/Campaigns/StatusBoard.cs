using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Api;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Workers;
using GenBatch.Store;
using Microsoft.AspNetCore.Http;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>Says where campaigns stand and why. It reads on a connection of its own, so it answers even while writing is held up.</summary>
internal sealed class StatusBoard(
    Database writer,
    Supervisor supervisor,
    JobDispatcher dispatcher,
    IWorkforce workforce,
    TimeProvider time
) : IDisposable
{
    private readonly Database reader = Database.Open(writer.Path, create: false);

    private CampaignStore Campaigns => new(reader, time);

    private Agenda Agenda => new(reader, time);

    /// <param name="reference">A number, a name or <c>latest</c>.</param>
    /// <exception cref="ApiException">There is none such.</exception>
    public CampaignInfo Find(string reference) => Campaigns.Find(reference) ?? throw Missing(reference);

    public CampaignState StateOf(long campaign) => StateOf(Campaigns.Find(campaign)) ?? throw Missing($"{campaign}");

    /// <summary>Newest first.</summary>
    public List<CampaignState> List(int most) => [.. Campaigns.List(most).Select(StateOf).OfType<CampaignState>()];

    /// <summary>The next to start first.</summary>
    public List<CampaignState> Schedules() =>
        [.. Agenda.Scheduled().Select(item => StateOf(Campaigns.Find(item.Campaign))).OfType<CampaignState>()];

    public void Dispose() => reader.Dispose();

    private static ApiException Missing(string reference) =>
        new(StatusCodes.Status404NotFound, $"There is no campaign \"{reference}\".");

    private CampaignState? StateOf(CampaignInfo? info)
    {
        if (info is null || Agenda.Find(info.Campaign) is not { } item)
            return null;
        var (progress, timing, running) = (info.Progress, item.Timing, dispatcher.RunningOf(info.Campaign));
        return new CampaignState(info.Campaign, info.Name, info.Status, info.Warnings)
        {
            JobsDone = progress.JobsDone,
            JobsTotal = progress.JobsTotal,
            JobsRunning = running,
            CasesDone = progress.CasesDone,
            CasesTotal = progress.CasesTotal,
            CasesReused = progress.CasesReused,
            CasesFailed = progress.CasesFailed,
            Fraction = progress.Fraction,
            Reason = ReasonOf(info, item, running),
            Priority = item.Priority,
            StartsAt =
                info.Status == CampaignStatus.Scheduled && timing.StartsAt is { } at
                    ? TimeZoneInfo.ConvertTime(at, timing.Zone)
                    : null,
            Cron = timing.Cron,
            Window = timing.Window?.ToString(),
            TimeZone = timing is { StartsAt: null, Window: null } ? null : timing.Zone.Id,
            CreatedAt = item.CreatedAt,
            FinishedAt = item.FinishedAt,
        };
    }

    private string? ReasonOf(CampaignInfo info, AgendaItem item, int running) =>
        info.Status switch
        {
            CampaignStatus.Completed or CampaignStatus.Cancelled or CampaignStatus.Scheduled => null,
            CampaignStatus.Failed => item.Error ?? FirstFailure(info),
            _ when item.Owner == CampaignOwner.Run =>
                "It belongs to genbatch run, which carries it on when given the same study.",
            CampaignStatus.Paused => $"It is paused until: genbatch resume {info.Campaign}",
            _ when !item.Timing.IsOpen(time.GetUtcNow()) =>
                $"It is outside its window, {item.Timing.Window} ({item.Timing.Zone.Id}).",
            _ when workforce.Hindrance is { } hindrance => hindrance,
            _ when supervisor.DatabaseFault is { } fault => $"The database cannot be written. {fault}",
            _ => running > 0 ? null : Precedence(item),
        };

    private string? Precedence(AgendaItem item)
    {
        var ahead = Agenda
            .Unfinished()
            .TakeWhile(other => other.Campaign != item.Campaign)
            .Where(other => other.Status != CampaignStatus.Paused && other.Timing.IsOpen(time.GetUtcNow()))
            .ToList();
        return ahead is [var first, ..] && first.Priority > item.Priority
                ? $"Campaign {first.Campaign} has a higher priority."
            : ahead.Count >= Supervisor.MostAtOnce ? $"It waits its turn behind {ahead.Count} campaigns."
            : null;
    }

    private string? FirstFailure(CampaignInfo info) =>
        reader
            .Query(
                "SELECT number, error FROM cases WHERE campaign_id = ? AND error IS NOT NULL ORDER BY number LIMIT 1",
                row =>
                    $"Case {row.Whole(0)}{(info.Progress.CasesFailed > 1 ? $" and {info.Progress.CasesFailed - 1:N0} more" : "")} "
                    + $"failed. {row.Text(1)}",
                info.Campaign
            )
            .FirstOrDefault();
}
