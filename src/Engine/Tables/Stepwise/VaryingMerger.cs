using GenBatch.Engine.Methods;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Tables;

/// <summary>Adds up the parts of a <see cref="VaryingComputation"/>, and says how exact the result is.</summary>
internal sealed class VaryingMerger(VaryingComputation owner) : Merger
{
    private const string RoundedWarning =
        "The fleet's outages have no common divisor large enough for an exact table in every step, "
        + "so the figures are rounded, and good to 0.1%.";

    private readonly Totals[] byWeatherYear = new Totals[owner.Period.WeatherYears];
    private readonly RiskTally? risk = owner.Question.RiskMap ? new RiskTally(owner.Period) : null;
    private readonly List<WeekLimit> limits = [];
    private LossSum mean;

    public override int PartsWanted => owner.PartCount;

    public override Assessment Finish(Workspace workspace)
    {
        var assessment = TableSummary.Of(
            owner.Question,
            owner.NetLoadIn(workspace),
            byWeatherYear,
            hasFrequencies: false
        );
        return assessment with
        {
            StepMw = owner.Precision.StepMw ?? RoundedToMw() ?? CommonGridMw(),
            EnergyLimits = owner.Area.EnergyLimitedMachines() > 0 ? NamedLimits() : null,
            RiskMap = risk?.ToMap(owner.Period.WeatherYears),
            Warnings = mean.RoundedToMw is null ? null : [Warning()],
        };
    }

    private protected override void Read(int part, BinaryReader reader)
    {
        foreach (int year in owner.YearsOf(part))
        {
            var sum = LossSum.Read(reader);
            byWeatherYear[year].Add(1, sum.Totals);
            mean = mean.Plus(owner.Period.WeightOf(year) / byWeatherYear.Length, sum);
        }
        double[] riskSums = reader.ReadArray<double>();
        risk?.Merge(riskSums);
        limits.AddRange(reader.ReadArray<WeekLimit>());
    }

    private double? RoundedToMw() =>
        mean.RoundedToMw is { } mw ? Milliwatts.ToMw(Grid.RoundStepAbove(Milliwatts.From(mw))) : null;

    /// <summary>With ratings, each step has a grid of its own or none.</summary>
    private double? CommonGridMw() => owner.Fleet.Ratings.Length == 1 ? owner.Fleet.Layout.SpacingMw([0], [1]) : null;

    private string Warning()
    {
        double loleH = mean.Totals.LoleH;
        // The allowances leave this much of the promise unspent.
        if (mean.DoubtH <= 2e-4 * loleH)
            return RoundedWarning;
        return "The fleet's outages had to be rounded, and some lie so close to the load that lole_h could be off by "
            + $"{mean.DoubtH + 8e-4 * loleH:G2} hours. "
            + "Give the capacities and ratings fewer decimals, or use monte-carlo.";
    }

    private List<EnergyLimit> NamedLimits()
    {
        var units = owner.Area.AllUnits();
        var machines = units
            .SelectMany(unit => Enumerable.Range(1, unit.Count).Select(copy => (unit.Name, copy)))
            .ToList();
        return [.. limits.OrderBy(limit => (limit.Machine, limit.WeatherYear, limit.Week)).Select(Named)];

        EnergyLimit Named(WeekLimit limit)
        {
            var (unit, copy) = machines[(int)limit.Machine];
            string year = owner.Period.NameOf(limit.WeatherYear);
            return new EnergyLimit(
                unit,
                copy,
                year,
                limit.Week + 1,
                limit.NeedH,
                limit.WantedMwh,
                limit.LimitMwh,
                limit.Factor
            );
        }
    }
}
