using System.Collections.Concurrent;
using System.Data.Common;
using System.Threading.Channels;
using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>
/// Makes what runs match what the database says should, over and over. Starting up, steering, the opening of a window
/// and getting over a fault are all this one pass.
/// </summary>
internal sealed partial class Supervisor(
    Database database,
    JobDispatcher dispatcher,
    TimeProvider time,
    ILogger<Supervisor> log
) : BackgroundService
{
    /// <summary>Each holds its next cases in memory. Any more wait their turn, unless they are more urgent.</summary>
    public const int MostAtOnce = 16;

    private static readonly TimeSpan PassInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

    private readonly Agenda agenda = new(database, time);
    private readonly ConcurrentDictionary<long, CampaignRun> runs = [];
    private readonly Channel<bool> wakes = Channel.CreateBounded<bool>(1);
    private readonly Lock passing = new();

    /// <summary>What the database said, while it cannot be written.</summary>
    public string? DatabaseFault { get; private set; }

    public int Running => runs.Count;

    public bool IsRunning(long campaign) => runs.ContainsKey(campaign);

    public void Wake() => wakes.Writer.TryWrite(true);

    /// <summary>Acts at once on a change of status. If that ended the campaign, nothing of it is running when this completes.</summary>
    public Task SettleAsync(long campaign)
    {
        TryPass();
        return runs.GetValueOrDefault(campaign) is { IsStopping: true } run ? run.Ended : Task.CompletedTask;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = time.CreateTimer(_ => Wake(), null, TimeSpan.Zero, PassInterval);
        try
        {
            while (await wakes.Reader.ReadAsync(stoppingToken))
            {
                if (!TryPass())
                    await Task.Delay(RetryInterval, time, stoppingToken);
            }
        }
        catch (OperationCanceledException)
        {
            // Statuses stay as they are, so the next start carries on.
            lock (passing)
                runs.Values.ToList().ForEach(run => run.Stop());
            await Task.WhenAll(runs.Values.Select(run => run.Ended));
        }
    }

    private bool TryPass()
    {
        lock (passing)
        {
            try
            {
                Pass();
                return true;
            }
            catch (DbException error)
            {
                if (DatabaseFault is null)
                    LogDatabaseFault(error.Message);
                DatabaseFault = error.Message;
                return false;
            }
        }
    }

    private void Pass()
    {
        // A run is seen to have ended before the agenda is read, or one that has just completed would be started again.
        foreach (var (campaign, run) in runs.Where(pair => pair.Value.Ended.IsCompleted))
        {
            runs.TryRemove(campaign, out _);
            dispatcher.Forget(campaign);
            run.Dispose();
            run.Conclude();
        }
        var unfinished = agenda.Unfinished();
        foreach (var (_, run) in runs.Where(pair => !unfinished.Exists(item => item.Campaign == pair.Key)))
            run.Stop();
        int ahead = 0;
        foreach (var item in unfinished)
        {
            bool isOpen =
                item.Status != CampaignStatus.Paused && item.Timing.IsOpen(time.GetUtcNow()) && ahead++ < MostAtOnce;
            if (isOpen || IsRunning(item.Campaign))
                dispatcher.Admit(item.Campaign, item.Priority, isOpen);
            if (runs.TryGetValue(item.Campaign, out var run))
                Tend(run, item);
            else if (isOpen)
                runs[item.Campaign] = new CampaignRun(item, database, dispatcher, time, log, Wake);
        }
        if (unfinished.Count == 0)
            DatabaseFault = null;
    }

    private void Tend(CampaignRun run, AgendaItem item)
    {
        bool hasProgressed = run.SaveProgress();
        if (item.Status == CampaignStatus.Queued && (hasProgressed || dispatcher.RunningOf(item.Campaign) > 0))
            agenda.Move(item.Campaign, CampaignStatus.Running, CampaignStatus.Queued);
        if (hasProgressed)
            DatabaseFault = null;
    }

    [LoggerMessage(LogLevel.Error, "The database cannot be written; trying again until it can. {Fault}")]
    private partial void LogDatabaseFault(string fault);
}
