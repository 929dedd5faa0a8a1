using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>Puts the value columns of a series in the unit that the user gives.</summary>
internal static class GivenUnit
{
    public static IReadOnlyList<Column> Apply(IReadOnlyList<Column> columns, SeriesRequest request, Findings findings)
    {
        if (request.Unit is null)
            return columns;
        var unit = GivenUnits.Named(request.Unit);
        if (!Suits(unit, request.Measure))
        {
            string fitting = string.Join(
                ", ",
                GivenUnits.Names.Where(name => Suits(GivenUnits.Named(name), request.Measure))
            );
            throw findings.Fatal(request.Source.NamedAt, $"`unit` is {request.Unit}, but this series takes {fitting}");
        }
        return [.. columns.Select(column => column.In(unit))];
    }

    /// <summary>With per-unit or MW, the numbers of any series are taken as they stand.</summary>
    private static bool Suits(Measure unit, SeriesMeasure measure)
    {
        if (unit == Measure.Fraction || unit == Measure.Megawatts)
            return true;
        return measure switch
        {
            SeriesMeasure.Power => unit.SuitsSeries,
            SeriesMeasure.Hours => unit.Dimension == Dimension.Duration,
            SeriesMeasure.Energy or SeriesMeasure.WeeklyEnergy => unit.Dimension is Dimension.Energy or Dimension.Share,
            _ => unit.Dimension == Dimension.Share,
        };
    }
}
