using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Cases;

/// <summary>Indices add up over the period, so a scenario needs that of its base at each sweep point.</summary>
internal sealed class PeriodRules(CaseSpace space, Problems problems)
{
    /// <summary>One base for each length of period, since a large sweep has too many to keep.</summary>
    private readonly List<PowerSystem> distinctBases = [];

    /// <summary>By sweep point, the one of those with its base's period; null if its base is unsound.</summary>
    private readonly List<PowerSystem?> basesAlike = [];

    private int lastScenarioReported;

    /// <summary>The points must come in order.</summary>
    public void Check(SurveyedPoint surveyed)
    {
        if (space.Scenarios.Count == 1)
            return;
        int scenario = space.ScenarioAt(surveyed.Index);
        int sweepPoint = (int)(surveyed.Index % (long)space.SweepPoints);
        var system = surveyed.Point.System;
        if (scenario == 0)
        {
            KeepBase(sweepPoint, system);
            return;
        }
        if (scenario == lastScenarioReported || basesAlike.ElementAtOrDefault(sweepPoint) is not { } alike)
            return;
        if (CapacityCredit.WhyNotComparable(system, alike) is null)
            return;
        lastScenarioReported = scenario;
        Report(space.Scenarios[scenario], CapacityCredit.WhyNotComparable(system, space.SurveyedAt(sweepPoint).System));
    }

    private void KeepBase(int sweepPoint, PowerSystem system)
    {
        var alike = distinctBases.Find(other => CapacityCredit.WhyNotComparable(system, other) is null);
        if (alike is null)
            distinctBases.Add(system);
        while (basesAlike.Count < sweepPoint)
            basesAlike.Add(null);
        basesAlike.Add(alike ?? system);
    }

    private void Report(Scenario scenario, string? reason)
    {
        string opening = $"Scenario \"{scenario.Name}\": {reason}, so";
        if (space.Credit is null)
            problems.Warn(scenario.Location, $"{opening} its differences from the base mean little.");
        else
            problems.Error(scenario.Location, $"{opening} capacity_credit cannot compare them. Give both one period.");
    }
}
