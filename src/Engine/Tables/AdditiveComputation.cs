using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>A table method that adds machines to a table, which is quick enough never to need splitting.</summary>
internal sealed class AdditiveComputation(Question question, TableMethod method, GroupAdder add)
    : TableComputation(question, method)
{
    // A large fleet's table is mostly cells far below this. The result is kept only if dropping them is proved
    // harmless.
    private const double HopefulFloor = 1e-34;

    public override int PartCount => 1;

    public override double TotalSeconds => SecondsOf(0);

    // A risk map and the needs of energy-limited units show even the safest week, so they need the whole tail.
    private bool WantsWholeTail => Question.RiskMap || Area.AllUnits().Any(unit => unit.EnergyMwhPerWeek is not null);

    public override double SecondsOf(int part)
    {
        double machines = 0,
            planned = 0,
            meanMw = 0,
            varianceMw2 = 0;
        foreach (var unit in Area.AllUnits())
        {
            double outage = Math.Min(0.5, (unit.OutageRate() ?? 0.1) * Area.OutageScale);
            machines += unit.Count;
            planned +=
                unit.OutWeeks is not null || (Area.Maintenance == Maintenance.Levelize && unit.MaintenanceWeeks > 0)
                    ? unit.Count
                    : 0;
            meanMw += unit.Count * unit.CapacityMw * outage;
            varianceMw2 += unit.Count * unit.CapacityMw * unit.CapacityMw * outage;
        }
        double cells = Math.Min(
            Grid.Cells,
            (meanMw + (WantsWholeTail ? 60 : 15) * Math.Sqrt(varianceMw2)) / Grid.StepMw + 1
        );
        double weekly =
            planned == 0 ? 0 : cells * (planned * 6e-9 + Period.Weeks * 5e-9) + machines * Period.Weeks * 1e-7;
        return machines * (cells * 1.5e-10 + 3e-7) + weekly + SecondsToAssess(cells);
    }

    public override Assessment Run(Workspace workspace, CancellationToken cancellation)
    {
        var plan = PlanFleets(workspace);
        var assessor = WantsWholeTail ? null : Assess(HopefulFloor);
        return Summarize(
            plan,
            assessor?.DroppedCellsAreHarmless() == true ? assessor : Assess(OutageDistribution.LeastProbability)
        );

        TableAssessor Assess(double floor) =>
            new(
                plan,
                workspace.Get<TableBuilder>().Source(plan, add, floor, cancellation),
                workspace,
                Question.RiskMap
            );
    }

    public override (WeeklyFleets Plan, TableSource Tables) BuildTables(
        Workspace workspace,
        CancellationToken cancellation
    )
    {
        var plan = PlanFleets(workspace);
        return (
            plan,
            workspace.Get<TableBuilder>().Source(plan, add, OutageDistribution.LeastProbability, cancellation)
        );
    }
}
