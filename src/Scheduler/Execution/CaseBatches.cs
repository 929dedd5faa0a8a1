using GenBatch.Contracts.Hashing;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>Plans cases in order, about a job's worth at a time.</summary>
internal static class CaseBatches
{
    // A thread keeps the tables of a batch's calibrations from one round of trials to the next, so they must be few.
    private const int MostCalibrations = 64;

    public static IEnumerable<List<PlannedCase>> Of(IEnumerable<StudyPoint> points)
    {
        var hasher = new QuestionHasher();
        List<PlannedCase> batch = [];
        double seconds = 0;
        foreach (var point in points)
        {
            int mostCases = point.Calibration is null ? Bundle.MostQuestions : MostCalibrations;
            foreach (var portfolio in PortfoliosOf(point))
            {
                var planned = new PlannedCase(point, portfolio, hasher);
                bool isTooLong = batch.Count > 0 && seconds + planned.Own.Seconds > PlannedJob.TargetSeconds;
                if (isTooLong || batch.Count >= mostCases)
                {
                    yield return batch;
                    batch = [];
                    seconds = 0;
                }
                batch.Add(planned);
                seconds += planned.Own.Seconds;
            }
        }
        yield return batch;
    }

    /// <summary>Those that its year allows, with what is built already; or just null without an expansion.</summary>
    private static IEnumerable<IReadOnlyList<int>?> PortfoliosOf(StudyPoint point)
    {
        if (point.Expansion?.Expansion is not { } expansion)
        {
            yield return null;
            yield break;
        }
        var remaining = expansion.Remaining();
        long portfolios = (long)remaining.Portfolios;
        for (long number = 0; number < portfolios; number++)
            yield return expansion.WithBuilt(remaining.PortfolioAt(number));
    }
}
