using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Jobs;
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
        bool isSearch = study.Expansion?.SearchesBest == true;
        var info = campaigns.Find(campaign)
            ?? throw new StoreException($"Campaign {campaign} is no longer in {database.Path}.");
        long lastSaved = 0;
        var meter = new ProgressMeter(
            isSearch ? 0 : study.Cases,
            study.EstimatedSeconds,
            info.Progress.JobsDone,
            Report
        );
        var notes = new CampaignNotes(hasOneCase: study.Cases == 1);
        var store = new CaseStore(database, campaign);
        var best = new BestPortfolios(store, notes, study.Portfolios);
        var evaluator = new Evaluator(campaign, database, dispatcher, meter);
        var credits = study.CapacityCredit is { } credit ? new CreditRunner(credit, evaluator, notes) : null;
        var cases = new CaseRunner(database, store, evaluator, credits, best, notes, meter);

        watch?.Invoke(
            new CampaignProgress { CasesTotal = isSearch ? 0 : study.Cases, JobsDone = info.Progress.JobsDone }
        );
        var work = isSearch
            ? Searches()
            : Batches(study).Select(batch => new Work(batch.Count, stop => cases.RunAsync(batch, stop)));
        await RunAllAsync(work, cancellation);
        var final = meter.Final();
        campaigns.Finish(campaign, final, notes.All());
        watch?.Invoke(final);

        IEnumerable<Work> Searches()
        {
            for (long index = 0; index < study.Points; index++)
            {
                if (study.PointAt(index) is not { Expansion.Expansion: var expansion } point)
                    continue;
                yield return new Work(Evaluator.MostTasksPerJob, async stop =>
                {
                    await new SearchRunner(point, expansion, cases, evaluator, notes).RunAsync(stop);
                    best.Settle(point.FirstCase);
                });
            }
        }

        void Report(CampaignProgress progress)
        {
            watch?.Invoke(progress);
            if (lastSaved == 0 || time.GetElapsedTime(lastSaved) >= ProgressInterval)
            {
                lastSaved = time.GetTimestamp();
                campaigns.SaveProgress(campaign, progress);
            }
        }
    }

    /// <summary>The study's cases in order, about a job's worth at a time.</summary>
    private static IEnumerable<List<PlannedCase>> Batches(Study study)
    {
        var hasher = new QuestionHasher();
        var batch = new List<PlannedCase>();
        double seconds = 0;
        for (long index = 0; index < study.Points; index++)
        {
            var point = study.PointAt(index);
            for (long portfolio = 0; portfolio < study.Portfolios; portfolio++)
            {
                var planned = new PlannedCase(point, point.Expansion?.Expansion.PortfolioAt(portfolio), hasher);
                if (
                    batch.Count == Evaluator.MostTasksPerJob
                    || (batch.Count > 0 && seconds + planned.Own.Seconds > PlannedJob.TargetSeconds)
                )
                {
                    yield return batch;
                    (batch, seconds) = ([], 0);
                }
                batch.Add(planned);
                seconds += planned.Own.Seconds;
            }
        }
        yield return batch;
    }

    /// <summary>Starts each piece of work once there is room. When this ends, however it ends, none is still running.</summary>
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
                while (
                    running.Count > dispatcher.Window || running.Values.Sum(other => other.Cases) > MostCasesInFlight
                )
                {
                    await FinishOneAsync();
                }
            }
            while (running.Count > 0)
                await FinishOneAsync();
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(running.Keys).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task FinishOneAsync()
        {
            var finished = await Task.WhenAny(running.Keys);
            running.Remove(finished);
            await finished;
        }
    }

    /// <param name="Cases">How many it holds in memory.</param>
    private sealed record Work(int Cases, Func<CancellationToken, Task> RunAsync);
}
