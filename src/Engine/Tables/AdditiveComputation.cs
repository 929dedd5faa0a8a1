using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>A table method that adds machines to a table, which is quick enough never to need splitting.</summary>
internal sealed class AdditiveComputation(Question question, TableMethod method, GroupAdder add)
    : TableComputation(question, method)
{
    // Most cells of a large fleet's table lie far below this. They are dropped on a first try, whose result stands
    // only if that is proved harmless.
    private const double FirstTryFloor = 1e-34;

    public override int PartCount => 1;

    public override double TotalSeconds => SecondsOf(0);

    // A risk map and the needs of energy-limited units show even the safest week, so they need the whole tail.
    private bool WantsWholeTail => Question.RiskMap || Area.HasEnergyLimits();

    public override double SecondsOf(int part)
    {
        double machines = 0;
        double plannedMachines = 0;
        double meanMw = 0;
        double varianceMw2 = 0;
        foreach (var unit in Area.AllUnits())
        {
            double outageRate = Math.Min(0.5, (unit.OutageRate() ?? 0.1) * Area.OutageScale);
            machines += unit.Count;
            meanMw += unit.Count * unit.CapacityMw * outageRate;
            varianceMw2 += unit.Count * unit.CapacityMw * unit.CapacityMw * outageRate;
            bool isLevelized = Area.Maintenance == Maintenance.Levelize && unit.MaintenanceWeeks > 0;
            if (unit.OutWeeks is not null || isLevelized)
                plannedMachines += unit.Count;
        }

        int deviationsKept = WantsWholeTail ? 60 : 15;
        double cells = Math.Min(Grid.Cells, (meanMw + deviationsKept * Math.Sqrt(varianceMw2)) / Grid.StepMw + 1);
        double seconds = machines * (cells * 1.5e-10 + 3e-7);
        if (plannedMachines > 0)
            seconds += cells * (plannedMachines * 6e-9 + Period.Weeks * 5e-9) + machines * Period.Weeks * 1e-7;
        return seconds + SecondsToAssess(cells);
    }

    public override Assessment Run(Workspace workspace, CancellationToken cancellation)
    {
        var plan = PlanFleets(workspace);
        if (!WantsWholeTail)
        {
            var firstTry = Assess(FirstTryFloor);
            if (firstTry.DroppedCellsAreHarmless())
                return Summarize(plan, firstTry);
        }
        return Summarize(plan, Assess(OutageDistribution.LeastProbability));

        TableAssessor Assess(double floor)
        {
            var recipe = new TableRecipe(add, floor);
            ITableSource tables = new TableBuilder(plan, recipe, workspace, cancellation);
            if (Area.IsCalibrated)
                tables = workspace.Get<KeptTables>().For(plan, recipe, tables);
            return new TableAssessor(plan, tables, workspace, Question.RiskMap);
        }
    }

    public override (WeeklyFleets Plan, ITableSource Tables) BuildTables(
        Workspace workspace,
        CancellationToken cancellation
    )
    {
        var plan = PlanFleets(workspace);
        var recipe = new TableRecipe(add, OutageDistribution.LeastProbability);
        return (plan, new TableBuilder(plan, recipe, workspace, cancellation));
    }
}
