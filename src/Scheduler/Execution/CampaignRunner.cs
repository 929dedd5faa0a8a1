using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Runs a campaign to its end. It always starts from the first case and asks the same questions in the same order;
/// those already stored cost no job. So resuming after a crash, a pause or a failure is simply running it again.
/// </summary>
public sealed class CampaignRunner(Database database, JobDispatcher dispatcher, TimeProvider time)
{
    // Cases are planned only as they are needed, and this many at most are held in memory.
    private const int MostCasesInFlight = 16_000;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    private readonly CampaignStore campaigns = new(database, time);

    /// <summary>When this returns, the campaign is completed, or failed if any case failed.</summary>
    /// <param name="watch">Is told of progress, from any thread but one call at a time.</param>
    /// <exception cref="OperationCanceledException">
    /// Stopped early. What was done is stored, and the status is left to the caller.
    /// </exception>
    public async Task RunAsync(
        long campaign,
        Study study,
        Action<CampaignProgress>? watch,
        CancellationToken cancellation
    )
    {
        var info = campaigns.Find(campaign)
            ?? throw new StoreException($"Campaign {campaign} is no longer in {database.Path}.");
        var start = new CampaignProgress
        {
            CasesTotal = study.CasesKnownBeforehand(),
            JobsDone = info.Progress.JobsDone,
        };
        long? savedAt = null;
        var meter = new ProgressMeter(start.CasesTotal, study.EstimatedSeconds, start.JobsDone, Report)
        {
            Searches = study.Expansion?.SearchesBest == true ? study.Points : 0,
        };
        var notes = new CampaignNotes(hasOneCase: study.Cases == 1);

        watch?.Invoke(start);
        await RunAllAsync(new CampaignWork(campaign, study, database, dispatcher, meter, notes).All(), cancellation);
        var final = meter.Final();
        var warnings = notes.All();
        await database.Writes.RunAsync(Finish, cancellation, flushToDisk: true);
        watch?.Invoke(final);

        void Finish() => campaigns.Finish(campaign, final, warnings);

        void Report(CampaignProgress progress)
        {
            watch?.Invoke(progress);
            if (savedAt is { } timestamp && time.GetElapsedTime(timestamp) < ProgressInterval)
                return;
            if (database.Writes.TryRun(() => campaigns.SaveProgress(campaign, progress)))
                savedAt = time.GetTimestamp();
        }
    }

    /// <summary>Starts each piece of work once there is room. However this ends, none is still running.</summary>
    private async Task RunAllAsync(IEnumerable<Work> all, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var running = new Dictionary<Task, Work>();
        try
        {
            foreach (var work in all)
            {
                cancellation.ThrowIfCancellationRequested();
                running.Add(Task.Run(() => work.RunAsync(stop.Token), CancellationToken.None), work);
                while (IsFull())
                    await FinishOneAsync();
            }
            while (running.Count > 0)
                await FinishOneAsync();
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(running.Keys).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        bool IsFull() =>
            running.Count > dispatcher.Window || running.Values.Sum(work => work.Cases) > MostCasesInFlight;

        async Task FinishOneAsync()
        {
            var finished = await Task.WhenAny(running.Keys);
            running.Remove(finished);
            await finished;
        }
    }
}
