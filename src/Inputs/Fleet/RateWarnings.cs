using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Fleet;

/// <summary>Watches for outage rates that are likely to be a hundred times off.</summary>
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
            if (rates.Column.IsUnitGiven)
                continue;
            if (rates.WrittenUnit is null && !hasPercentSigns && highestBare is > 1 and <= 100)
            {
                var inPercent = new Remedy($"unit: {{{rates.Field.Key}: \"%\"}}", "if the column is in percent")
                {
                    IsLikely = true,
                };
                string fault = $"{rates.Field.Key} is {highestBare}, but must be a fraction from 0 to 1";
                throw findings.Fatal(lineOfHighest, rates.Column.Name, fault, inPercent);
            }
            if (rates.WrittenUnit == Measure.Percent && highestBare is > 0 and < LeastUsualRate)
            {
                string line = $"unit: {{{rates.Field.Key}: per-unit}}";
                findings.Warn(
                    headerLine,
                    rates.Column.Name,
                    "the rates are all below 0.3%",
                    new Remedy(line, "if they are fractions")
                );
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
