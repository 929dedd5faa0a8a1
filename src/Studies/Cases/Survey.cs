using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>Goes through a study before anything is stored, so that a fault in the last case shows now and not in the morning.</summary>
internal sealed class Survey(CaseSpace space, MapNode study, Problems problems)
{
    // A wrong value spoils every point that uses it; a few examples say enough.
    private const int MostUnsoundPoints = 1000,
        MostErrors = 30;

    // Planning a case, or levelizing its maintenance, costs too much to do for every one.
    private const int SampledPoints = 64,
        MostMachinesLevelized = 5000;

    private const int TrialsPerCredit = 20;
    private int machinesLevelized;

    /// <returns>The estimated work, in seconds on one core.</returns>
    public double Run(CancellationToken cancellation)
    {
        // A study that is too large still gets its first case checked, so that one attempt shows all that is wrong.
        long points = IsWithinLimits() ? (long)space.Points : 1;
        for (
            long point = 0, unsound = 0;
            point < points && unsound < MostUnsoundPoints && problems.Errors.Count < MostErrors;
            point++
        )
        {
            cancellation.ThrowIfCancellationRequested();
            if (space.At(point, isSurveyed: false) is not { } sound)
                unsound++;
            else if (point % (long)space.SweepPoints == 0)
                CheckScenario(sound, isBase: point == 0);
        }
        if (problems.ErrorCount > 0)
            return 0;
        // The golden ratio spreads the sample without falling in step with any axis.
        long[] sample =
            points <= SampledPoints
                ? [.. Enumerable.Range(0, (int)points)]
                : [.. Enumerable.Range(0, SampledPoints).Select(i => (long)(i * 0.6180339887498949 % 1 * points))];
        return sample.Average(SecondsAt) * points * (space.Expansion?.SearchesBest == true ? 1 : space.Portfolios);
    }

    private bool IsWithinLimits()
    {
        bool isSearch = space.Expansion?.SearchesBest == true;
        if ((isSearch ? space.Points : space.Cases) <= StudyLimits.Cases && space.Cases <= StudyLimits.CasesToSearch)
            return true;
        string factors =
            $"scenarios {space.Scenarios.Count:N0} × sweep points {space.SweepPoints:N0} × portfolios {space.Portfolios:N0}";
        string advice =
            space.Portfolios > 1
                ? $", or {StudyLimits.CasesToSearch:0e0} with search: best."
                : "; take larger steps, or sweep fewer paths.";
        problems.Error(
            At(space.Portfolios > space.SweepPoints ? "expansion" : "sweep"),
            $"The study has {space.Cases:N0} cases ({factors}). The limit is {StudyLimits.Cases:N0}{advice}"
        );
        return false;
    }

    private void CheckScenario(StudyPoint point, bool isBase)
    {
        foreach (var fault in space.Credit?.Check(point.System) ?? [])
            problems.Error(At("capacity_credit"), fault.Message);
        if (!isBase)
            return;
        if (space.Credit is not null && space.Scenarios.Count == 1)
        {
            problems.Warn(
                At("capacity_credit"),
                "capacity_credit values each scenario against the base, and this study has no scenarios."
            );
        }

        var summary = SystemSummary.Of(point.System);
        if (summary.PeakMw > point.SystemWith(point.Expansion?.Expansion.Largest).MostSupplyMw() + 1e-6)
        {
            problems.Warn(
                At("load"),
                $"The peak load of {summary.PeakMw:#,0.###} MW is above the installed capacity of {summary.InstalledMw:#,0.###} MW. "
                    + "Are both in MW?"
            );
        }
        // The reader has already said so of a file, with the row.
        if (StudyPath.Find(study, ["load", "file"]) is SeriesNode { Name: null, Series.LowestMw: < 0 and var lowestMw })
            problems.Warn(At("load"), $"The load goes down to {lowestMw} MW. Is a negative load meant?");
    }

    private double SecondsAt(long index)
    {
        if (space.At(index, isSurveyed: false) is not { } point)
            return 0;
        try
        {
            bool isScenario = index >= space.SweepPoints;
            point = isScenario
                ? point with
                {
                    Base = space.At(index % (long)space.SweepPoints, isSurveyed: false),
                }
                : point;
            var question = point.QuestionFor(point.Expansion?.Expansion.Largest);
            var computation = Computation.Of(question);
            // A simulation's parts grow, and a table method's first part bears the cost of the indices.
            double longest = Math.Max(
                computation.SecondsOf(0),
                computation.SecondsOf(Math.Max(0, computation.PartCount - 2))
            );
            if (longest > Limits.PartSeconds)
            {
                problems.Error(
                    At("method"),
                    $"Case {point.FirstCase} needs about {longest / 60:N0} minutes of work that cannot be split; "
                        + $"the limit is {Limits.PartSeconds / 60} minutes. Use a coarser step_mw, a smaller search, or monte-carlo."
                );
            }
            TrySchedules(question.System);
            return computation.TotalSeconds * (isScenario && space.Credit is not null ? 1 + TrialsPerCredit : 1);
        }
        catch (AdequacyException refusal)
        {
            foreach (var fault in refusal.Faults)
                problems.Error(At(fault.Key), fault.Message);
            return 0;
        }
    }

    private void TrySchedules(PowerSystem system)
    {
        foreach (var area in system.Areas)
        {
            if (area.Maintenance == Maintenance.Levelize && machinesLevelized < MostMachinesLevelized)
                machinesLevelized += 1 + AdequacyTables.Maintenance(AdequacyTables.Isolate(system, area)).Count;
        }
    }

    private Location At(string key) => (study[key] ?? study).Location;
}
