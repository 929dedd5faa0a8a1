using System.Data.Common;
using System.Globalization;
using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Campaigns;
using GenBatch.Store;
using Microsoft.Extensions.Logging;
using Quartz;

namespace GenBatch.Scheduler.Calendar;

/// <summary>
/// What a trigger fires. Quartz may fire twice after a crash; the agenda makes one start of it. Quartz stores this type's name.
/// </summary>
[DisallowConcurrentExecution]
internal sealed partial class StartCampaignJob(
    Agenda agenda,
    Supervisor supervisor,
    TimeProvider time,
    ILogger<StartCampaignJob> log
) : IJob
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        long campaign = long.Parse(context.JobDetail.Key.Name, CultureInfo.InvariantCulture);
        while (!TryStart(campaign, context.ScheduledFireTimeUtc))
            await Task.Delay(RetryInterval, time, cancellationToken);
        // A schedule that was cancelled or deleted loses its trigger here, at its next firing.
        if (context.NextFireTimeUtc is not null && agenda.Find(campaign)?.Status != CampaignStatus.Scheduled)
            await context.Scheduler.DeleteJob(context.JobDetail.Key, cancellationToken);
    }

    private bool TryStart(long campaign, DateTimeOffset? due)
    {
        try
        {
            // A timer can go off a moment early.
            var now = time.GetUtcNow();
            if (agenda.Start(campaign, due > now ? due.Value : now) is { } started)
                LogStarted(campaign, started);
            supervisor.Wake();
            return true;
        }
        catch (DbException)
        {
            return false;
        }
    }

    [LoggerMessage(LogLevel.Information, "Schedule {Schedule} queued campaign {Campaign}")]
    private partial void LogStarted(long schedule, long campaign);
}
