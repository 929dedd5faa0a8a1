using System.Data.Common;
using GenBatch.Contracts.Campaigns;
using GenBatch.Store;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Quartz;

namespace GenBatch.Scheduler.Calendar;

/// <summary>
/// Starts scheduled campaigns when they are due. Each one's next start is stored with the campaign, and Quartz holds a
/// trigger for it in memory. So a restart loses no schedule, and Quartz never waits for the database.
/// </summary>
internal sealed partial class CampaignCalendar(
    ISchedulerFactory quartz,
    Database database,
    CampaignBacklog backlog,
    TimeProvider time,
    ILogger<CampaignCalendar> log
) : IHostedService, IDisposable
{
    private const string CampaignKey = "campaign";

    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource stopping = new();

    public static void AddTo(IServiceCollection services, TimeProvider time)
    {
        services.AddQuartz(builder => builder.UseTimeProvider(time));
        services.AddQuartzHostedService();
        services.AddSingleton<CampaignCalendar>();
        services.AddHostedService(provider => provider.GetRequiredService<CampaignCalendar>());
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var schedule in backlog.Schedules())
            await SetTriggerAsync(schedule.Campaign);
    }

    public Task StopAsync(CancellationToken cancellationToken) => stopping.CancelAsync();

    public void Dispose() => stopping.Dispose();

    /// <summary>Sets a trigger for a campaign's next start, if it has one. One that was missed fires at once.</summary>
    public async Task SetTriggerAsync(long campaign)
    {
        if (backlog.Find(campaign) is not { Status: CampaignStatus.Scheduled, Timing.StartsAt: { } startsAt })
            return;
        var job = JobBuilder.Create<StartCampaignJob>().UsingJobData(CampaignKey, campaign).Build();
        var trigger = TriggerBuilder.Create(time).StartAt(startsAt).Build();
        var scheduler = await quartz.GetScheduler();
        await scheduler.ScheduleJob(job, trigger);
    }

    /// <summary>
    /// Queues a scheduled campaign if it is due. One that recurs is queued as a copy, and is next due after
    /// <paramref name="now"/>, so that however many starts were missed, one is made.
    /// </summary>
    /// <returns>The campaign that was queued, if any.</returns>
    public long? QueueIfDue(long campaign, DateTimeOffset now)
    {
        if (backlog.Find(campaign) is not { Status: CampaignStatus.Scheduled } schedule)
            return null;
        if (schedule.Timing.StartsAt > now)
            return null;
        if (Timing.Of(schedule, time).NextAfter(now) is { } nextStart)
            return backlog.QueueCopy(campaign, now, nextStart);
        backlog.QueueLastStart(campaign);
        return campaign;
    }

    private async Task FireAsync(long campaign, DateTimeOffset? due)
    {
        try
        {
            while (!await TryStartAsync(campaign, due))
                await Task.Delay(RetryInterval, time, stopping.Token);
        }
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            // Whatever is still due is queued when the scheduler next starts.
        }
    }

    private async Task<bool> TryStartAsync(long campaign, DateTimeOffset? due)
    {
        try
        {
            if (await database.Writes.RunAsync(Queue, stopping.Token, flushToDisk: true) is { } queued)
                LogQueued(campaign, queued);
            await SetTriggerAsync(campaign);
            return true;
        }
        catch (DbException)
        {
            return false;
        }

        long? Queue()
        {
            var now = time.GetUtcNow();
            // A timer can go off a moment early.
            return QueueIfDue(campaign, due > now ? due.Value : now);
        }
    }

    [LoggerMessage(LogLevel.Information, "Schedule {Schedule} queued campaign {Campaign}")]
    private partial void LogQueued(long schedule, long campaign);

    /// <summary>What a trigger fires.</summary>
    internal sealed class StartCampaignJob(CampaignCalendar calendar) : IJob
    {
        public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) =>
            await calendar.FireAsync(context.MergedJobDataMap.GetLong(CampaignKey), context.ScheduledFireTimeUtc);
    }
}
