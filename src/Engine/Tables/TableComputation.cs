using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Tables;

/// <summary>What the table methods share: which tables are needed, and the assessment that comes of them.</summary>
internal abstract class TableComputation(Question question, TableMethod method) : TableWork(question)
{
    /// <summary>The one area, settled.</summary>
    protected Area Area { get; } = Settling.Apply(question.System).Areas[0];

    protected Period Period { get; } = Period.Of(question.System);

    protected Grid Grid { get; } = method.GridFor(Settling.Apply(question.System).Areas[0]);

    /// <summary>The tables in full, for those who want more than the indices.</summary>
    public abstract (WeeklyFleets Plan, ITableSource Tables) BuildTables(
        Workspace workspace,
        CancellationToken cancellation
    );

    public override (Totals[] Totals, bool HasFrequencies) TotalsUnder(
        double[] marginsMw,
        Workspace workspace,
        CancellationToken cancellation
    )
    {
        var (plan, tables) = BuildTables(workspace, cancellation);
        return (Array.ConvertAll(marginsMw, Under), plan.HasFrequencies);

        Totals Under(double marginMw)
        {
            cancellation.ThrowIfCancellationRequested();
            return new TableAssessor(plan, tables, workspace, marginMw: marginMw).Mean;
        }
    }

    protected WeeklyFleets PlanFleets(Workspace workspace) =>
        new(Area, workspace.Get<NetLoadCache>().For(Area, Period), Grid);

    /// <summary>The time to turn tables of this many cells into indices.</summary>
    protected double SecondsToAssess(double cells)
    {
        double steps = (double)Period.Steps(0) * Period.WeatherYears * ForecastLevels.CountFor(Area);
        double secondsPerStep = Question.RiskMap ? 2e-8 : 2e-9;
        double energyLimits = (double)Area.EnergyLimitedMachines() * Period.Weeks * Period.WeatherYears;
        return 2e-5 + steps * secondsPerStep + energyLimits * (cells * 2.5e-9 + 2e-6);
    }

    protected Assessment Summarize(WeeklyFleets plan, TableAssessor assessor) =>
        TableSummary.Of(Question, plan.NetLoad, assessor.ByWeatherYear, plan.HasFrequencies) with
        {
            StepMw = Grid.StepMw,
            EnergyLimits = plan.EnergyLimited.Count > 0 ? assessor.LastResort.Limits() : null,
            RiskMap = assessor.Risk?.ToMap(Period.WeatherYears),
            Warnings = Grid.IsCoarsened ? [RoundingWarning()] : null,
        };

    private string RoundingWarning() =>
        "The capacities have no common divisor large enough for an exact table, "
        + $"so outages are rounded to {Grid.StepMw:0.#########} MW.";
}
