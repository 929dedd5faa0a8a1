namespace GenBatch.Inputs.Tests;

/// <summary>A few fields of a unit, as a caller of the reader would describe them.</summary>
internal static class SampleFields
{
    public static readonly UnitField[] All =
    [
        new("name", FieldKind.Text, new("name | unit") { Role = FieldRole.Name }),
        new("capacity_mw", FieldKind.Megawatts, new("capacity pmax rating mw") { Role = FieldRole.Capacity }),
        new("count", FieldKind.Number, new("count units") { Role = FieldRole.Count }),
        new("for", FieldKind.Fraction, new("for") { Role = FieldRole.Outages }),
        new("mttr_h", FieldKind.Hours, new("mttr") { Role = FieldRole.Outages }),
        new("out_weeks", FieldKind.WeekNumbers, new("outweeks")),
    ];
}
