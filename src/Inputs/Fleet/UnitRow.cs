using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs;

/// <summary>One row of a unit table. Empty cells are left out.</summary>
public sealed record UnitRow(Location Location, IReadOnlyList<UnitCell> Cells)
{
    /// <summary>Null if the cell is empty, or the table has no such column.</summary>
    public UnitCell? this[string? key] => Cells.FirstOrDefault(cell => cell.Key == key);
}

/// <summary>The value of one field: a number in the field's unit of measure, or else text.</summary>
public sealed record UnitCell(string Key, Location Location, double? Number, string? Text);
