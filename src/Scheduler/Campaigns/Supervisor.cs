using System.Collections.Concurrent;
using System.Data.Common;
using System.Threading.Channels;
using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Calendar;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>
/// Starts and stops runs until they match the statuses in the database, several times a second. The same pass serves
/// for starting up, for steering and for the opening of a window. It never waits for the database's write lock.
/// </summary>
internal sealed partial class Supervisor(
    Database database,
    CampaignBacklog backlog,
    JobDispatcher dispatcher,
    TimeProvider time,
    ILogger<Supervisor> log
) : BackgroundService
{
    /// <summary>
    /// Each run holds its next cases in memory. Any more wait their turn, unless they are more urgent.
    /// </summary>
    public const int MostAtOnce = 16;

    private static readonly TimeSpan PassInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<long, CampaignRun> runs = [];
    private readonly Channel<bool> wakes = Channel.CreateBounded<bool>(1);
    private readonly Lock passing = new();

    /// <summary>
    /// What the database last said, while it gives errors that <see cref="RetryingWriter"/> does not wait out, such as
    /// a
    /// read that fails. The runs that meet one are started again.
    /// </summary>
    public string? DatabaseError { get; private set; }

    public void Wake() => wakes.Writer.TryWrite(true);

    /// <summary>Whether a campaign is neither paused nor outside its window.</summary>
    public bool MayRunNow(BacklogEntry entry) =>
        entry.Status != CampaignStatus.Paused && Timing.Of(entry, time).IsOpen(time.GetUtcNow());

    /// <summary>Acts at once on a change of status. If that ends the campaign, this waits until its run has.</summary>
    public Task ApplyChangeAsync(long campaign)
    {
        TryPass();
        if (runs.TryGetValue(campaign, out var run) && run.IsStopping)
            return run.Ended;
        return Task.CompletedTask;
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
            await StopAllAsync();
        }
    }

    /// <summary>Statuses stay as they are, so the next start carries on.</summary>
    private Task StopAllAsync()
    {
        lock (passing)
        {
            foreach (var run in runs.Values)
                run.Stop();
            return Task.WhenAll(runs.Values.Select(run => run.Ended));
        }
    }

    private bool TryPass()
    {
        lock (passing)
        {
            try
            {
                // Ended runs go before the statuses are read, or one that has just completed would be started again.
                RemoveEndedRuns();
                MatchRunsTo(backlog.Unfinished());
                return true;
            }
            catch (DbException error)
            {
                if (DatabaseError is null)
                    LogDatabaseError(error.Message);
                DatabaseError = error.Message;
                return false;
            }
        }
    }

    /// <exception cref="DbException">It ended one of the runs.</exception>
    private void RemoveEndedRuns()
    {
        foreach (var (campaign, run) in runs.Where(pair => pair.Value.Ended.IsCompleted))
        {
            runs.TryRemove(campaign, out _);
            dispatcher.Forget(campaign);
            run.Dispose();
            if (run.DatabaseError is { } error)
                throw error;
        }
    }

    private void MatchRunsTo(List<BacklogEntry> unfinished)
    {
        foreach (var (campaign, run) in runs)
        {
            if (!unfinished.Exists(entry => entry.Campaign == campaign))
                run.Stop();
        }

        var open = unfinished.Where(MayRunNow).Take(MostAtOnce).Select(entry => entry.Campaign).ToHashSet();
        foreach (var entry in unfinished)
        {
            bool isOpen = open.Contains(entry.Campaign);
            var run = runs.GetValueOrDefault(entry.Campaign);
            if (isOpen || run is not null)
                dispatcher.Admit(entry.Campaign, entry.Priority, isOpen);
            if (run is not null)
                SaveStanding(run, entry);
            else if (isOpen)
                Start(entry);
        }
        if (unfinished.Count == 0)
            DatabaseError = null;
    }

    private void Start(BacklogEntry entry)
    {
        var run = new CampaignRun(entry, database, dispatcher, time, log);
        runs[entry.Campaign] = run;
        run.Ended.GetAwaiter().OnCompleted(Wake);
    }

    /// <summary>
    /// Saves a run's progress, and that it has begun. What cannot be saved now is left for a later pass.
    /// </summary>
    private void SaveStanding(CampaignRun run, BacklogEntry entry)
    {
        bool hasProgressed = run.TrySaveProgress();
        if (hasProgressed)
            DatabaseError = null;
        bool hasBegun = hasProgressed || dispatcher.RunningOf(entry.Campaign) > 0;
        if (hasBegun && entry.Status == CampaignStatus.Queued)
            database.Writes.TryRun(() => backlog.Move(entry.Campaign, CampaignStatus.Running, CampaignStatus.Queued));
    }

    [LoggerMessage(LogLevel.Error, "The database cannot be used; trying again until it can. {Error}")]
    private partial void LogDatabaseError(string error);
}
