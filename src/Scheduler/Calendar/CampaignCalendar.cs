using System.Globalization;
using GenBatch.Scheduler.Campaigns;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Quartz;

namespace GenBatch.Scheduler.Calendar;

/// <summary>Gives each scheduled campaign a trigger in Quartz, whose tables share the database file.</summary>
internal sealed class CampaignCalendar(ISchedulerFactory quartz, Agenda agenda, TimeProvider time) : IHostedService
{
    public static void AddTo(IServiceCollection services, string databasePath, TimeProvider time)
    {
        string connection = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(databasePath),
            Pooling = false,
        }.ToString();
        services.AddQuartz(builder =>
            builder
                .UseTimeProvider(time)
                .UsePersistentStore(store => store.UseSqlite(SqliteFactory.Instance, connection).ProvisionSchema())
        );
        services.AddQuartzHostedService();
        services
            .AddSingleton<CampaignCalendar>()
            .AddHostedService(provider => provider.GetRequiredService<CampaignCalendar>());
    }

    /// <summary>A crash may have come between storing a campaign and storing its trigger.</summary>
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var item in agenda.Scheduled())
            await AddAsync(item.Campaign);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task AddAsync(long campaign)
    {
        var scheduler = await quartz.GetScheduler();
        var key = new JobKey(campaign.ToString(CultureInfo.InvariantCulture));
        if (await scheduler.Exists(key))
            return;
        // A new cron trigger passes over a time that has gone by.
        agenda.Start(campaign, time.GetUtcNow());
        if (agenda.Find(campaign)?.Timing is not { StartsAt: { } startsAt } timing)
            return;
        var trigger = TriggerBuilder.Create(time).WithIdentity(key.Name).StartAt(startsAt);
        if (timing.Recurrence is { } cron)
        {
            trigger = trigger.WithCronSchedule(cron, schedule =>
                schedule.WithMisfireInstruction(CronTriggerMisfireInstruction.FireAndProceed)
            );
        }

        await scheduler.ScheduleJob(
            JobBuilder.Create<StartCampaignJob>().WithIdentity(key).RequestRecovery(true).Build(),
            trigger.Build()
        );
    }
}
