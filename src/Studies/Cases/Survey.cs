using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Goes through a study before anything is stored, so that a fault in the last case shows now and not in the morning.
/// </summary>
internal sealed class Survey(CaseSpace space, MapNode study, Problems problems)
{
    // A wrong value spoils every point that uses it, and a few examples say enough.
    private const int MostUnsoundPoints = 1000;
    private const int MostErrors = 30;

    /// <returns>The estimated work, in seconds on one core.</returns>
    public double Run(CancellationToken cancellation)
    {
        // A study that is too large still gets its first case checked, so that one attempt shows all that is wrong.
        long points = CheckSize() ? (long)space.Points : 1;
        CheckPoints(points, cancellation);
        return problems.ErrorCount > 0 ? 0 : new WorkEstimate(space, study, problems).Seconds();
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

    private void CheckPoints(long points, CancellationToken cancellation)
    {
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
            if (index == 0)
                WarnOfLikelySlips(point);
        }
    }

    private void CheckCredit(StudyPoint point)
    {
        if (space.Credit is null)
            return;
        var location = study.LocationOf("capacity_credit");
        foreach (var fault in space.Credit.Check(point.System))
            problems.Error(location, fault.Message);
        if (space.Scenarios.Count == 1)
        {
            const string Warning =
                "capacity_credit values each scenario against the base, and this study has no scenarios.";
            problems.Warn(location, Warning);
        }
    }

    private void WarnOfLikelySlips(StudyPoint first)
    {
        var location = study.LocationOf("load");
        var summary = SystemSummary.Of(first.System);
        double mostSupplyMw = first.SystemWith(first.Expansion?.Expansion.Largest).MostSupplyMw();
        if (summary.PeakMw > mostSupplyMw + 1e-6)
        {
            string warning =
                $"The peak load of {summary.PeakMw:#,0.###} MW is above the installed capacity "
                + $"of {summary.InstalledMw:#,0.###} MW. Are both in MW?";
            problems.Warn(location, warning);
        }

        // A series from a file has had this warning already, with its row.
        if (StudyPath.Find(study, ["load", "file"]) is SeriesNode { Name: null } load && load.Series.LowestMw < 0)
            problems.Warn(location, $"The load goes down to {load.Series.LowestMw} MW. Is a negative load meant?");
    }
}
