using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Fleet;

/// <summary>Watches for outage rates that are valid as read, yet likelier to be a hundred times off.</summary>
internal sealed class RateWarnings(Findings findings)
{
    private const double LeastUsualRate = 0.003;
    private const double MostUsualRate = 0.25;
    private readonly Dictionary<UnitColumn, (bool HasSigns, double HighestBare, int Line)> seen = [];

    public void Note(Row row, UnitColumn each, double rate)
    {
        Numeral.WithoutUnit(row[each.Column.Index], out var unit);
        var soFar = seen.GetValueOrDefault(each);
        if (unit is not null || row.Kind(each.Column.Index) == CellKind.Percent)
            seen[each] = soFar with { HasSigns = true };
        else if (rate > soFar.HighestBare)
            seen[each] = (soFar.HasSigns, rate, row.Line);
    }

    public void Report(int headerLine)
    {
        foreach (var (each, (hasSigns, highestBare, line)) in seen)
        {
            string name = each.Column.Name;
            if (each.Written == Measure.Percent && highestBare is > 0 and < LeastUsualRate)
            {
                findings.Warn(
                    headerLine,
                    name,
                    "the rates are all below 0.3%; if they are fractions, take the % out of the heading"
                );
            }
            else if (each.Written is null && hasSigns && highestBare is > MostUsualRate and <= 1)
            {
                findings.Warn(
                    line,
                    name,
                    $"other rates have a % sign and this has none, so it is read as {100 * highestBare:0.##}%"
                );
            }
        }
    }
}
