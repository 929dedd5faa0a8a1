using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Goes through a study before anything is stored, so that a fault in the last case shows now and not in the morning.
/// A stored study is not surveyed again, so a rule that is added here never shuts one out.
/// </summary>
internal sealed class Survey(CaseSpace space, MapNode study, Problems problems)
{
    // A wrong value spoils every point that uses it, and a few examples say enough.
    private const int MostUnsoundPoints = 1000;
    private const int MostErrors = 30;
    private const string CreditKey = "capacity_credit";

    private readonly EstimateWarning estimates = new(space);
    private readonly MaintenanceWarnings maintenance = new();

    private bool hasMentionedCalls;

    /// <summary>Whether the method's figures for some case are only estimates. It is known after the run.</summary>
    public bool FoundEstimates => estimates.IsNeeded;

    /// <returns>The estimated work, in seconds on one core.</returns>
    public double Run(CancellationToken cancellation)
    {
        SweepRules.Check(space.Axes, space.Scenarios, problems);
        CheckCarryForward();

        // A study that is too large still gets its first case checked, so that one attempt shows all that is wrong.
        long points = CheckSize() ? (long)space.Points : 1;
        CheckPoints(points, cancellation);
        if (problems.ErrorCount > 0)
            return 0;
        estimates.Give(problems);
        maintenance.Give(problems);
        return new WorkEstimate(space, study, problems).Seconds();
    }

    /// <returns>Whether the study is within the limits.</returns>
    private bool CheckSize()
    {
        bool isSearch = space.Expansion?.SearchesBest == true;
        double leastEvaluated = isSearch ? space.Points : space.Cases;
        if (leastEvaluated <= StudyLimits.Cases && space.Cases <= StudyLimits.CasesToSearch)
            return true;

        string factors =
            $"scenarios {space.Scenarios.Count:N0} × sweep points {space.SweepPoints:N0} "
            + $"× portfolios {space.Portfolios:N0}";
        string error = $"The study has {space.Cases:N0} cases ({factors}). The limit is {StudyLimits.Cases:N0}";
        if (space.Portfolios > 1)
            error += $", or {StudyLimits.CasesToSearch:0e0} with search: best.";
        else
            error += "; take larger steps, or sweep fewer paths.";
        string largerFactor = space.Portfolios > space.SweepPoints ? "expansion" : "sweep";
        problems.Error(study.LocationOf(largerFactor), error);
        return false;
    }

    private void CheckCarryForward()
    {
        if (space.Expansion?.CarriesForward != true)
            return;
        if (space.YearAxis is not { } axis)
        {
            var location = StudyPath.Find(study, ["expansion", "carry_forward"])?.Location ?? study.Location;
            const string Example = "sweep: {year: {from: 2027, to: 2036, step: 1}}";
            problems.Error(location, $"carry_forward needs a sweep over year, as in \"{Example}\".");
            return;
        }
        var years = Enumerable
            .Range(0, (int)Math.Min(axis.Count, 10_000))
            .Select(i => (axis.ValueAt(i) as Scalar)?.Number);
        if (years.Zip(years.Skip(1)).Any(pair => pair.Second <= pair.First))
            problems.Error(axis.Location, "With carry_forward, the years must be swept in rising order.");
    }

    private void CheckPoints(long points, CancellationToken cancellation)
    {
        var creditAt = StudyPath.Find(study, [CreditKey, "metric"])?.Location ?? study.LocationOf(CreditKey);
        var metrics = new MetricRules(space.Credit, creditAt, problems);
        var periods = new PeriodRules(space, problems);
        var slips = new LoadSlips(space, problems);
        int unsoundPoints = 0;
        for (long index = 0; index < points; index++)
        {
            if (unsoundPoints >= MostUnsoundPoints || problems.Errors.Count >= MostErrors)
                return;
            cancellation.ThrowIfCancellationRequested();
            if (space.CheckedAt(index) is not { } point)
            {
                unsoundPoints++;
                continue;
            }
            bool startsScenario = index % (long)space.SweepPoints == 0;
            if (startsScenario)
                CheckCredit(point);
            var surveyed = new SurveyedPoint(space, index, point);
            metrics.Check(surveyed);
            periods.Check(surveyed);
            slips.Check(surveyed);
            estimates.Note(surveyed);
            maintenance.Note(surveyed);
            MentionCallsWhenShort(surveyed);
        }
    }

    private void MentionCallsWhenShort(SurveyedPoint surveyed)
    {
        if (hasMentionedCalls || !surveyed.Point.Method.IsSequential)
            return;
        if (surveyed.Point.System.Areas.FirstOrDefault(area => area.InterruptibleLoads.Any(IsOnPeakDays)) is not { } at)
            return;
        var onPeakDays = at.InterruptibleLoads.First(IsOnPeakDays);
        hasMentionedCalls = true;
        string warning =
            $"Interruptible load \"{onPeakDays.Name}\" is called on peak_days, whether or not they turn out short. "
            + "With \"called: when_short\" a simulation keeps its calls for real shortfalls, "
            + "which mostly makes it worth far more.";
        problems.Warn(surveyed.LocationOf(SurveyedPoint.PathIn(at, "interruptible_loads", onPeakDays.Name)), warning);

        static bool IsOnPeakDays(InterruptibleLoad load) => load.Called == CallRule.PeakDays;
    }

    private void CheckCredit(StudyPoint point)
    {
        if (space.Credit is null)
            return;
        var location = study.LocationOf(CreditKey);
        foreach (var fault in space.Credit.Check(point.System))
            problems.Error(location, fault.Message);
        if (space.Scenarios.Count == 1)
        {
            const string Warning =
                "capacity_credit values each scenario against the base, and this study has no scenarios.";
            problems.Warn(location, Warning);
        }
    }
}
