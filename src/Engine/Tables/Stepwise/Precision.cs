using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// How exactly a varying fleet is assessed. It goes by the fleet and the length of the period, and not by the load, so
/// that the trials of a search are all worked out alike.
/// </summary>
/// <param name="StepMw">The grid that was asked for, if any.</param>
/// <param name="IsExact">Nothing is rounded unless a grid was asked for.</param>
/// <param name="TableNs">The time to build a table without unasked rounding, if no two ratings are alike.</param>
/// <param name="AlwaysBuilds">That is quick enough to do for every step.</param>
internal sealed record Precision(double? StepMw, bool IsExact, double TableNs, bool AlwaysBuilds)
{
    /// <summary>With a third as much in common, this keeps a year within 0.08%.</summary>
    public const double RoundedShare = 6e-4;

    private const double QuickTableNs = 150e3;
    private const double QuickPeriodNs = 2e9;

    // Where only probabilities vary, an exact answer is worth a longer wait.
    private const double AffordableTableNs = 10e6;
    private const double AffordablePeriodNs = 20e9;

    /// <summary>The share of itself by which a step's loss may be off.</summary>
    public double OwnShare => IsExact ? 1e-10 : RoundedShare;

    /// <summary>The share of a year's loss by which its steps may be off besides, all together.</summary>
    public double CommonShare => OwnShare / 3;

    public static Precision Of(VaryingFleet fleet, Area area, Period period, double? stepMw)
    {
        var typical = TypicalBound(area);
        double capMw = Math.Min(typical.SpanMw, typical.MeanMw + 8 * Math.Sqrt(typical.SquaresMw2));
        if (stepMw is { } askedMw)
            return new Precision(stepMw, true, TablePlan.OnGrid(fleet.Layout, askedMw, capMw).Nanoseconds, true);

        // These ratings are all close to 1, and no two have a common divisor.
        double[] unlike = [.. fleet.Ratings.Select((_, block) => 1 / Math.Sqrt(1 + block * Math.PI / 1e4))];

        // The cap is lifted to see that there is an exact plan at any load.
        bool isPossible = double.IsFinite(TablePlan.Exact(fleet.Layout, unlike, double.MaxValue).Nanoseconds);
        double tableNs = TablePlan.Exact(fleet.Layout, unlike, capMw).Nanoseconds;
        double periodNs = tableNs * period.MostSteps * period.WeatherYears;
        bool isQuick = isPossible && (tableNs <= QuickTableNs || periodNs <= QuickPeriodNs);
        bool isAffordable = isPossible && (tableNs <= AffordableTableNs || periodNs <= AffordablePeriodNs);
        return new Precision(null, isQuick || (isAffordable && fleet.Ratings.Length == 1), tableNs, isQuick);
    }

    /// <summary>Roughly how the outage is spread, for planning the work.</summary>
    public static OutageBound TypicalBound(Area area)
    {
        OutageBound sum = default;
        foreach (var unit in area.AllUnits().Concat(area.EmergencyAssistance).ByName(unit => unit.Name))
        {
            double machinesOut = unit.Count * Math.Min(1, (unit.OutageRate() ?? 0.1) * area.OutageScale);
            double mw = unit.HighestMw();
            sum = new OutageBound(
                sum.MeanMw + machinesOut * mw,
                sum.SquaresMw2 + machinesOut * mw * mw,
                Math.Max(sum.LargestMw, mw),
                sum.SpanMw + unit.Count * mw
            );
        }
        return sum;
    }
}
