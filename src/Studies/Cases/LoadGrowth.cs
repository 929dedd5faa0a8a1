using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>Turns a load's <c>base_year</c> and <c>growth_pct</c> into its <c>growth_factor</c> in one year.</summary>
internal static class LoadGrowth
{
    /// <returns>The load without those two keys. If they are unsound, that has been reported.</returns>
    public static MapNode ApplyTo(MapNode load, int year, Binder binder)
    {
        var fields = new Fields(load, "Load", binder) { ShowsName = false };
        var rest = load.Without(Key.NamesOf(YearKeys.OfLoad));
        int? baseYear = YearKeys.Base.ReadInto(new Dating(), fields).BaseYear;
        if (load[YearKeys.Growth.Name] is not { } growth || PercentByYear(growth, fields) is not { } percentIn)
            return rest;
        if (load.Has(DemandKeys.GrowthFactor.Name))
        {
            fields.Fail(YearKeys.Growth.Name, "growth_pct and growth_factor both give its growth. Keep one.");
        }
        else if (baseYear is not (>= YearKeys.Earliest and <= YearKeys.Latest) && fields.IsSound)
        {
            fields.Fail(
                YearKeys.Growth.Name,
                "growth_pct needs base_year, the year of the load as given, such as 2026."
            );
        }
        if (!fields.IsSound || baseYear is not { } from)
            return rest;

        // Each year has its own rate, which takes the load from the year before into it.
        double factor = 1;
        for (int later = Math.Min(from, year) + 1; later <= Math.Max(from, year); later++)
        {
            if (percentIn(later) is not (>= -50 and <= 100 and var percent))
            {
                fields.Fail(YearKeys.Growth.Name, $"growth_pct is {percentIn(later)}; it must be from -50 to 100.");
                return rest;
            }
            factor *= 1 + percent / 100;
        }
        factor = Math.Min(year < from ? 1 / factor : factor, 1e9);
        return rest.With(DemandKeys.GrowthFactor.Name, Scalar.Of(growth.Location, factor));
    }

    private static Func<int, double>? PercentByYear(Node growth, Fields fields)
    {
        if (growth is MapNode map && YearKeys.IsByYear(map))
            return ByYear.Read(map, fields.Binder.Problems) is { } rates ? year => (double)rates.ValueIn(year) : null;
        return YearKeys.Growth.ReadInto(new Dating(), fields).GrowthPct is { } percent ? _ => percent : null;
    }
}
