namespace GenBatch.Inputs.Fleet;

/// <summary>What a row's place in the sums depends on.</summary>
/// <param name="Name">Null if the table has no names.</param>
/// <param name="CapacityMw">That of one machine; 0 if the cell is empty.</param>
/// <param name="Count">The number of machines.</param>
/// <param name="LacksOutages">It has no outage data, though the units of its table have them or a type.</param>
internal sealed record RowSize(
    int Line,
    string? Name,
    double CapacityMw,
    double Count,
    bool LacksOutages,
    bool HasType
);

/// <summary>The capacity of some rows. People total either the column itself or capacity times count.</summary>
internal readonly record struct CapacitySum(int Rows, double ColumnMw, double FleetMw)
{
    /// <summary>A total may be off by this share of itself, since people round it.</summary>
    public const double Tolerance = 1e-3;

    public CapacitySum With(RowSize row) =>
        new(Rows + 1, ColumnMw + row.CapacityMw, FleetMw + row.CapacityMw * row.Count);

    public bool Matches(double totalMw)
    {
        double gapMw = Math.Min(Math.Abs(totalMw - ColumnMw), Math.Abs(totalMw - FleetMw));
        return totalMw > 0 && gapMw <= Tolerance * totalMw;
    }
}
