using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>A batch of cases, one search, or one expansion through the years.</summary>
/// <param name="Cases">How many it holds in memory.</param>
internal sealed record Work(int Cases, Func<CancellationToken, Task> RunAsync);

/// <summary>Cuts a campaign into pieces of work that can run side by side, and plans each as it is asked for.</summary>
internal sealed class CampaignWork
{
    // A year's portfolios are answered at most this many batches at a time, which bounds the memory.
    private const int BatchesAtOnce = 16;

    private readonly Study study;
    private readonly JobDispatcher dispatcher;
    private readonly ProgressMeter meter;
    private readonly CampaignNotes notes;
    private readonly BestPortfolios best;
    private readonly Evaluator evaluator;
    private readonly CaseRunner cases;

    public CampaignWork(
        long campaign,
        Study study,
        Database database,
        JobDispatcher dispatcher,
        ProgressMeter meter,
        CampaignNotes notes
    )
    {
        this.study = study;
        this.dispatcher = dispatcher;
        this.meter = meter;
        this.notes = notes;
        var store = new CaseStore(database, campaign);
        best = new BestPortfolios(database, store, notes, study.Portfolios);
        evaluator = new Evaluator(campaign, database, dispatcher, meter);
        var credits = study.CapacityCredit is { } credit ? new CreditRunner(credit, evaluator, notes) : null;
        cases = new CaseRunner(database, store, evaluator, credits, best, notes, meter);
    }

    public IEnumerable<Work> All()
    {
        if (study.Expansion?.CarriesForward == true && study.SweptYears is var (years, stride))
        {
            var firstYears = PointNumbers().Where(index => index / stride % years == 0);
            return firstYears.Select(first => OneAtATime(stop => CarryForwardAsync(first, years, stride, stop)));
        }
        var points = PointNumbers().Select(study.PointAt);
        if (study.Expansion?.SearchesBest == true)
            return points.Select(point => OneAtATime(stop => FindBestAsync(point, stop)));
        return CaseBatches.Of(points).Select(batch => new Work(batch.Count, stop => cases.RunAsync(batch, stop)));

        static Work OneAtATime(Func<CancellationToken, Task> run) => new(Bundle.MostQuestions, run);
    }

    private IEnumerable<long> PointNumbers()
    {
        for (long index = 0; index < study.Points; index++)
            yield return index;
    }

    /// <summary>A year in which no portfolio meets the target builds nothing more.</summary>
    private async Task CarryForwardAsync(long first, long years, long stride, CancellationToken cancellation)
    {
        IReadOnlyList<int>? built = null;
        for (long year = 0; year < years; year++)
        {
            var point = study.PointAt(first + year * stride);
            if (point.Expansion is not { Expansion: var plan } asked)
                continue;
            point = point with { Expansion = asked with { Expansion = plan with { Built = built } } };
            built = await FindBestAsync(point, cancellation) ?? built;
        }
    }

    /// <returns>Null if no portfolio meets the target.</returns>
    private async Task<IReadOnlyList<int>?> FindBestAsync(StudyPoint point, CancellationToken cancellation)
    {
        if (point.Expansion is { SearchesBest: true, Expansion: var expansion })
            await new SearchRunner(point, expansion, cases, evaluator, notes, meter).RunAsync(cancellation);
        else
            await TryAllAsync(point, cancellation);
        return await best.MarkWinnerAsync(point.FirstCase, cancellation);
    }

    private async Task TryAllAsync(StudyPoint point, CancellationToken cancellation)
    {
        // The study's estimate counts the portfolios that lack what is built already.
        double skipped = study.Portfolios - point.Expansion?.Expansion.Remaining().Portfolios ?? 0;
        meter.Spared(study.EstimatedSeconds * skipped / study.Cases);
        foreach (var batches in CaseBatches.Of([point]).Chunk(Math.Clamp(dispatcher.Window, 1, BatchesAtOnce)))
            await Task.WhenAll(batches.Select(batch => cases.RunAsync(batch, cancellation)));
    }
}
