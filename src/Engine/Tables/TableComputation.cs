using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Tables;

/// <summary>What the table methods share: which tables are needed, and the assessment that comes of them.</summary>
internal abstract class TableComputation(Question question, TableMethod method) : Computation(question)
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
        new(ToIndices(plan, assessor.Mean, Period.Hours, Forecast.Over(plan.NetLoad.Forecasts, Period)))
        {
            StepMw = Grid.StepMw,
            IsApproximate = method.WhyApproximate(Question.System) is not null,
            WeatherYears = Period.WeatherYears > 1 ? ByWeatherYear(plan, assessor) : null,
            EnergyLimits = plan.EnergyLimited.Count > 0 ? assessor.LastResort.Limits() : null,
            RiskMap = assessor.Risk?.ToMap(Period.WeatherYears),
            Warnings = Grid.IsCoarsened ? [RoundingWarning()] : null,
        };

    private string RoundingWarning() =>
        "The capacities have no common divisor large enough for an exact table, "
        + $"so outages are rounded to {Grid.StepMw:0.#########} MW.";

    private NamedIndices[] ByWeatherYear(WeeklyFleets plan, TableAssessor assessor)
    {
        var results = new NamedIndices[Period.WeatherYears];
        for (int year = 0; year < results.Length; year++)
        {
            var totals = assessor.ByWeatherYear[year];
            var indices = ToIndices(plan, totals, Period.HoursOf(year), plan.NetLoad.Forecasts[year]);
            results[year] = new NamedIndices(Period.NameOf(year), indices);
        }
        return results;
    }

    private Indices ToIndices(WeeklyFleets plan, Totals totals, double hours, Forecast forecast)
    {
        double? lolf = plan.HasFrequencies ? totals.Entries : null;
        var (peakMw, energyMwh) = forecast;
        return new Indices(
            hours,
            totals.LoleH,
            totals.LoleD,
            totals.EueMwh,
            lolf,
            Question.System.Areas[0].InstalledMw(),
            peakMw,
            energyMwh
        );
    }
}
