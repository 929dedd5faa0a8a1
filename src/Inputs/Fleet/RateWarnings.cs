using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Fleet;

/// <summary>Watches for outage rates that are valid as read, yet likelier to be a hundred times off.</summary>
internal sealed class RateWarnings(Findings findings)
{
    private const double LeastUsualRate = 0.003;
    private const double MostUsualRate = 0.25;
    private readonly Dictionary<UnitColumn, RatesSeen> seen = [];

    /// <summary>Takes note of one rate, which was read from this row.</summary>
    public void Note(Row row, UnitColumn rates, double rate)
    {
        int index = rates.Column.Index;
        Numeral.WithoutUnit(row[index], out var unit);
        var soFar = seen.GetValueOrDefault(rates);
        if (unit is not null || row.Kind(index) == CellKind.Percent)
            seen[rates] = soFar with { HasPercentSigns = true };
        else if (rate > soFar.HighestBare)
            seen[rates] = soFar with { HighestBare = rate, LineOfHighest = row.Line };
    }

    public void Report(int headerLine)
    {
        foreach (var (rates, (hasPercentSigns, highestBare, lineOfHighest)) in seen)
        {
            if (rates.WrittenUnit == Measure.Percent && highestBare is > 0 and < LeastUsualRate)
            {
                string warning = "the rates are all below 0.3%; if they are fractions, take the % out of the heading";
                findings.Warn(headerLine, rates.Column.Name, warning);
            }
            else if (rates.WrittenUnit is null && hasPercentSigns && highestBare is > MostUsualRate and <= 1)
            {
                double percent = 100 * highestBare;
                string warning = $"other rates have a % sign and this has none, so it is read as {percent:0.##}%";
                findings.Warn(lineOfHighest, rates.Column.Name, warning);
            }
        }
    }

    /// <param name="HighestBare">The highest rate, as a fraction, among the cells with no sign of their own.</param>
    private readonly record struct RatesSeen(bool HasPercentSigns, double HighestBare, int LineOfHighest);
}
