using System.Data.Common;
using System.Diagnostics.Metrics;
using System.Runtime.ExceptionServices;
using GenBatch.Contracts;
using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Execution;
using GenBatch.Store;
using GenBatch.Studies;
using Microsoft.Extensions.Logging;

namespace GenBatch.Scheduler.Campaigns;

/// <summary>One run of a campaign inside the service, from its first case until it ends, is stopped or meets a fault.</summary>
internal sealed partial class CampaignRun : IDisposable
{
    private static readonly Counter<long> JobsDone = Telemetry.Meter.CreateCounter<long>(
        "genbatch.jobs.done",
        "{job}",
        "Jobs committed"
    );

    private readonly CancellationTokenSource stop = new();
    private readonly AgendaItem item;
    private readonly CampaignStore campaigns;
    private readonly Agenda agenda;
    private readonly ILogger log;
    private CampaignProgress? unsaved;
    private Exception? fault;

    /// <param name="ended">Called once <see cref="Ended"/> has completed.</param>
    public CampaignRun(
        AgendaItem item,
        Database database,
        JobDispatcher dispatcher,
        TimeProvider time,
        ILogger log,
        Action ended
    )
    {
        (this.item, this.log, campaigns, agenda) = (
            item,
            log,
            new CampaignStore(database, time),
            new Agenda(database, time)
        );
        Ended = Task.Run(() => RunAsync(new CampaignRunner(database, dispatcher, time)));
        Ended.GetAwaiter().OnCompleted(ended);
    }

    /// <summary>It never throws; see <see cref="Conclude"/>.</summary>
    public Task Ended { get; }

    public bool IsStopping => stop.IsCancellationRequested;

    public void Stop() => _ = stop.CancelAsync();

    public void Dispose() => stop.Dispose();

    /// <summary>The runner saves only so often, which would leave a campaign that has come to rest showing too little.</summary>
    /// <returns>Whether there was anything new.</returns>
    public bool SaveProgress()
    {
        if (Interlocked.Exchange(ref unsaved, null) is not { } progress)
            return false;
        campaigns.SaveProgress(item.Campaign, progress);
        return true;
    }

    /// <summary>Records a fault that running again would not mend.</summary>
    /// <exception cref="DbException">The database failed it. Its status is unchanged, so it will be run again.</exception>
    public void Conclude()
    {
        if (fault is DbException)
            ExceptionDispatchInfo.Throw(fault);
        if (fault is null)
            return;
        bool isExpected = fault is StudyException or StoreException;
        string reason = isExpected
            ? fault.Message
            : $"This is a fault in GenBatch. {fault.GetType().Name}: {fault.Message}";
        LogFailed(isExpected ? null : fault, item.Campaign, reason);
        agenda.Fail(item.Campaign, reason);
    }

    private async Task RunAsync(CampaignRunner runner)
    {
        System.Diagnostics.Activity.Current = null;
        using var trace = Telemetry.Traces.StartActivity("campaign")?.SetTag("genbatch.campaign", item.Campaign);
        try
        {
            if (item.EngineVersion != Adequacy.EngineVersion && !agenda.Adopt(item.Campaign))
            {
                throw new StoreException(
                    $"It holds results of engine {item.EngineVersion}, which must not be mixed with those of this one, "
                        + $"{Adequacy.EngineVersion}. Submit the study again."
                );
            }
            var study = Study.Reopen(campaigns.StudyOf(item.Campaign), item.EstimatedSeconds);
            long jobs = campaigns.Find(item.Campaign)?.Progress.JobsDone ?? 0;
            LogStarted(item.Campaign, item.Name);
            await runner.RunAsync(item.Campaign, study, Watch, stop.Token);
            if (campaigns.Find(item.Campaign) is { } end)
                LogEnded(item.Campaign, end.Status, end.Progress.CasesDone, end.Progress.CasesFailed);

            void Watch(CampaignProgress progress)
            {
                JobsDone.Add(progress.JobsDone - jobs);
                (jobs, unsaved) = (progress.JobsDone, progress.Fraction < 1 ? progress : null);
            }
        }
        catch (Exception error)
        {
            fault = stop.IsCancellationRequested ? null : error;
        }
    }

    [LoggerMessage(LogLevel.Information, "Campaign {Campaign} ({Name}) is under way")]
    private partial void LogStarted(long campaign, string name);

    [LoggerMessage(LogLevel.Information, "Campaign {Campaign} {Status} (cases: {Cases}, failed: {Failed})")]
    private partial void LogEnded(long campaign, string status, long cases, long failed);

    [LoggerMessage(LogLevel.Error, "Campaign {Campaign} failed. {Reason}")]
    private partial void LogFailed(Exception? fault, long campaign, string reason);
}
