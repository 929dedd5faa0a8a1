using System.Data.Common;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using GenBatch.Contracts;
using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Execution;
using GenBatch.Store;
using GenBatch.Studies;
using Microsoft.Extensions.Logging;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>One run of a campaign inside the service, from its first case until it ends, is stopped or fails.</summary>
internal sealed partial class CampaignRun : IDisposable
{
    private static readonly Counter<long> JobsDone = Telemetry.Meter.CreateCounter<long>(
        "genbatch.jobs.done",
        "{job}",
        "Jobs committed"
    );

    private readonly CancellationTokenSource stop = new();
    private readonly BacklogEntry entry;
    private readonly Database database;
    private readonly CampaignStore campaigns;
    private readonly CampaignBacklog backlog;
    private readonly ILogger log;
    private CampaignProgress? unsaved;
    private long jobsCounted;

    /// <summary>Starts the run.</summary>
    public CampaignRun(BacklogEntry entry, Database database, JobDispatcher dispatcher, TimeProvider time, ILogger log)
    {
        this.entry = entry;
        this.database = database;
        this.log = log;
        campaigns = new CampaignStore(database, time);
        backlog = new CampaignBacklog(database, time);
        Ended = Task.Run(() => RunAsync(new CampaignRunner(database, dispatcher, time)));
    }

    /// <summary>It never throws.</summary>
    public Task Ended { get; }

    /// <summary>
    /// The error that ended the run, if it was the database's. The campaign's status is then unchanged, so it will be
    /// run again.
    /// </summary>
    public DbException? DatabaseError { get; private set; }

    public bool IsStopping => stop.IsCancellationRequested;

    public void Stop() => _ = stop.CancelAsync();

    public void Dispose() => stop.Dispose();

    /// <summary>
    /// Saves the latest progress, if the database takes it at once. The runner saves only now and then, so a campaign
    /// that has come to rest would otherwise show too little.
    /// </summary>
    /// <returns>Whether anything was saved.</returns>
    public bool TrySaveProgress()
    {
        if (Volatile.Read(ref unsaved) is not { } progress)
            return false;
        if (!database.Writes.TryRun(() => campaigns.SaveProgress(entry.Campaign, progress)))
            return false;
        // Progress that has come in meanwhile stays, to be saved next time.
        Interlocked.CompareExchange(ref unsaved, null, progress);
        return true;
    }

    private async Task RunAsync(CampaignRunner runner)
    {
        Activity.Current = null;
        using var trace = Telemetry.Traces.StartActivity("campaign")?.SetTag("genbatch.campaign", entry.Campaign);
        try
        {
            await RunOrFailAsync(runner);
        }
        catch (Exception) when (IsStopping)
        {
            // Whoever stopped the run has seen to the campaign's status.
        }
        catch (DbException error)
        {
            DatabaseError = error;
        }
    }

    /// <summary>Fails the campaign on any error that running it again would not mend.</summary>
    private async Task RunOrFailAsync(CampaignRunner runner)
    {
        try
        {
            if (entry.EngineVersion != Adequacy.EngineVersion)
                await database.Writes.RunAsync(() => campaigns.UpgradeEngine(entry.Campaign), stop.Token);
            var study = Study.Reopen(campaigns.StudyOf(entry.Campaign), entry.EstimatedSeconds);
            jobsCounted = campaigns.Find(entry.Campaign)?.Progress.JobsDone ?? 0;
            LogStarted(entry.Campaign, entry.Name);
            await runner.RunAsync(entry.Campaign, study, Watch, stop.Token);
            if (campaigns.Find(entry.Campaign) is { } end)
                LogEnded(entry.Campaign, end.Status, end.Progress.CasesDone, end.Progress.CasesFailed);
        }
        catch (Exception error) when (error is StudyException or StoreException && !IsStopping)
        {
            await FailAsync(error.Message, bug: null);
        }
        catch (Exception error) when (error is not DbException && !IsStopping)
        {
            await FailAsync($"This is a fault in GenBatch. {error.GetType().Name}: {error.Message}", error);
        }
    }

    private Task FailAsync(string reason, Exception? bug)
    {
        LogFailed(bug, entry.Campaign, reason);
        return database.Writes.RunAsync(() => backlog.Fail(entry.Campaign, reason), stop.Token);
    }

    private void Watch(CampaignProgress progress)
    {
        JobsDone.Add(progress.JobsDone - jobsCounted);
        jobsCounted = progress.JobsDone;
        // The runner has saved the final figures itself.
        Volatile.Write(ref unsaved, progress.Fraction < 1 ? progress : null);
    }

    [LoggerMessage(LogLevel.Information, "Campaign {Campaign} ({Name}) is under way")]
    private partial void LogStarted(long campaign, string name);

    [LoggerMessage(LogLevel.Information, "Campaign {Campaign} {Status} (cases: {Cases}, failed: {Failed})")]
    private partial void LogEnded(long campaign, string status, long cases, long failed);

    [LoggerMessage(LogLevel.Error, "Campaign {Campaign} failed. {Reason}")]
    private partial void LogFailed(Exception? bug, long campaign, string reason);
}
