using System.Data.Common;
using GenBatch.Store;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>
/// Logs when the database stops taking writes, and when it takes them again. It tries an empty write every second, so
/// that a lock is noticed, and its end too, even while nothing else needs to be written.
/// </summary>
internal sealed partial class DatabaseWatchdog(Database database, TimeProvider time, ILogger<DatabaseWatchdog> log)
    : BackgroundService
{
    private static readonly TimeSpan ProbeInterval = TimeSpan.FromSeconds(1);

    public static string Describe(WriteFault fault)
    {
        if (fault.Refusal is null)
            return "The database is locked by another process. Work carries on once it is free.";
        return $"The database cannot be written. {fault.Refusal}";
    }

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        database.Writes.FaultChanged += Log;
        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        database.Writes.FaultChanged -= Log;
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(ProbeInterval, time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await database.Writes.RunAsync(() => { }, stoppingToken);
            }
            catch (DbException)
            {
                // The supervisor reports the errors that waiting does not mend.
            }
        }
    }

    private void Log(WriteFault? fault)
    {
        if (fault is null)
            LogRecovered();
        else
            LogFault(Describe(fault));
    }

    [LoggerMessage(LogLevel.Error, "{Fault}")]
    private partial void LogFault(string fault);

    [LoggerMessage(LogLevel.Information, "The database can be written again")]
    private partial void LogRecovered();
}
