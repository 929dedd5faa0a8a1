using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>What the table methods share: which tables are needed, and the assessment that comes of them.</summary>
internal abstract class TableComputation(Question question, TableMethod method) : Computation(question)
{
    protected Area Area { get; } = question.System.Areas[0];

    protected Period Period { get; } = Period.Of(question.System);

    protected Grid Grid { get; } = method.GridFor(question.System.Areas[0]);

    /// <summary>The tables in full, for those who want more than the indices.</summary>
    public abstract (WeeklyFleets Plan, TableSource Tables) BuildTables(
        Workspace workspace,
        CancellationToken cancellation
    );

    protected WeeklyFleets PlanFleets(Workspace workspace) =>
        new(Area, workspace.Get<NetLoadCache>().For(Area, Period), Grid);

    /// <summary>The time to turn tables of this many cells into indices.</summary>
    protected double SecondsToAssess(double cells)
    {
        int levels = ForecastLevels.Weights(ForecastLevels.IsUncertain(Area)).Length;
        double steps = (double)Period.Steps(0) * Period.WeatherYears * levels;
        double limited = 0;
        foreach (var unit in Area.AllUnits())
            limited += unit.EnergyMwhPerWeek is null ? 0 : unit.Count;
        return 2e-5
            + steps * (Question.RiskMap ? 2e-8 : 2e-9)
            + limited * Period.Weeks * Period.WeatherYears * (cells * 2.5e-9 + 2e-6);
    }

    protected Assessment Summarize(WeeklyFleets plan, TableAssessor assessor) =>
        new(ToIndices(plan, assessor.Mean, Period.Hours, Forecast.Over(plan.NetLoad.Forecasts)))
        {
            StepMw = Grid.StepMw,
            WeatherYears =
                Period.WeatherYears == 1
                    ? null
                    :
                    [
                        .. assessor.ByWeatherYear.Select(
                            (totals, year) =>
                                new NamedIndices(
                                    Period.NameOf(year),
                                    ToIndices(
                                        plan,
                                        totals,
                                        Period.Steps(year) * Period.StepHours,
                                        plan.NetLoad.Forecasts[year]
                                    )
                                )
                        ),
                    ],
            EnergyLimits = plan.EnergyLimited.Count == 0 ? null : assessor.Late.Limits(),
            RiskMap = assessor.Risk?.ToMap(Period.WeatherYears),
            Warnings = Grid.IsCoarsened
                ?
                [
                    $"The capacities have no common divisor large enough for an exact table, so outages are rounded "
                        + $"to {Grid.StepMw:0.#########} MW.",
                ]
                : null,
        };

    private Indices ToIndices(WeeklyFleets plan, Totals totals, double hours, Forecast forecast) =>
        new(
            hours,
            totals.LoleH,
            totals.LoleD,
            totals.EueMwh,
            plan.HasFrequencies ? totals.GenerationEntries + totals.LoadEntries : null,
            Area.InstalledMw(),
            forecast.PeakMw,
            forecast.EnergyMwh
        );
}
