using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs;

/// <summary>One row of a unit table, under the study file's own keys. Empty optional cells are absent.</summary>
public sealed record UnitRow(Location Location, IReadOnlyList<UnitCell> Cells);

/// <summary>A number, already in the unit that its key names, or else text.</summary>
public sealed record UnitCell(string Key, Location Location, double? Number, string? Text);
