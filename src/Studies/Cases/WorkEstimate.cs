using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Plans a sample of a sound study's points, since planning every one would cost too much. That gives the work to
/// expect, and brings out the faults that only planning finds.
/// </summary>
internal sealed class WorkEstimate(CaseSpace space, MapNode study, Problems problems)
{
    private const int SampledPoints = 64;
    private const int MostMachinesLevelized = 5000;

    /// <summary>Multiples of this spread the sample without falling in step with any axis.</summary>
    private const double GoldenRatio = 0.6180339887498949;

    private int machinesLevelized;

    /// <returns>The work on one core; for a search, that of one portfolio at each point.</returns>
    public double Seconds()
    {
        long points = (long)space.Points;
        int sampled = (int)Math.Min(points, SampledPoints);
        double sampledSeconds = 0;
        for (int i = 0; i < sampled; i++)
        {
            long index = points <= SampledPoints ? i : (long)(i * GoldenRatio % 1 * points);
            sampledSeconds += SecondsAt(index);
        }
        double portfolios = space.Expansion?.SearchesBest == true ? 1 : space.Portfolios;
        return sampledSeconds / sampled * points * portfolios;
    }

    private double SecondsAt(long index)
    {
        if (space.CheckedAt(index) is not { } point)
            return 0;
        bool isScenario = index >= space.SweepPoints;
        if (isScenario)
            point = point with { Base = space.CheckedAt(index % (long)space.SweepPoints) };
        try
        {
            var question = point.QuestionFor(point.Expansion?.Expansion.Largest);
            var computation = Computation.Of(question);
            CheckLongestPart(computation, point);
            TrySchedules(question.System);
            return computation.TotalSeconds + SecondsOfSearches(point, question with { Baseline = null });
        }
        catch (AdequacyException refusal)
        {
            foreach (var fault in refusal.Faults)
                problems.Error(study.LocationOf(fault.Key), fault.Message);
            return 0;
        }
    }

    private double SecondsOfSearches(StudyPoint point, Question trial)
    {
        double computations = 0;
        if (ReferenceEquals(point.CalibratedBy, point))
            computations += CalibrationSearch.ComputationsFor(trial) - (point.Method.IsSequential ? 1 : 0);
        if (point.Base is not null && space.Credit is not null)
            computations += CreditMeasurement.ComputationsFor(trial);
        return computations == 0 ? 0 : computations * Computation.Of(trial).TotalSeconds;
    }

    private void CheckLongestPart(Computation computation, StudyPoint point)
    {
        // A table method's first part bears the cost of the indices. A simulation's parts grow, but its last may be
        // short.
        double firstSeconds = computation.SecondsOf(0);
        double lateSeconds = computation.SecondsOf(Math.Max(0, computation.PartCount - 2));
        double longestSeconds = Math.Max(firstSeconds, lateSeconds);
        if (longestSeconds <= Limits.PartSeconds)
            return;
        string error =
            $"Case {point.FirstCase} needs about {longestSeconds / 60:N0} minutes of work that cannot be split; "
            + $"the limit is {Limits.PartSeconds / 60} minutes. "
            + "Use a coarser step_mw, a smaller search, or monte-carlo.";
        problems.Error(study.LocationOf("method"), error);
    }

    /// <exception cref="AdequacyException">No maintenance schedule fits.</exception>
    private void TrySchedules(PowerSystem system)
    {
        foreach (var area in system.Areas)
        {
            if (area.Maintenance == Maintenance.Levelize && machinesLevelized < MostMachinesLevelized)
                machinesLevelized += 1 + AdequacyTables.Maintenance(AdequacyTables.Isolate(system, area)).Count;
        }
    }
}
