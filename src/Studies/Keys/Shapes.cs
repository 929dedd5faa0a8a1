using GenBatch.Engine;
using GenBatch.Inputs;

namespace GenBatch.Studies.Keys;

/// <summary>The shapes that many keys have.</summary>
internal static class Shapes
{
    public static readonly TextShape Text = new();

    public static readonly WeeksShape Weeks = new() { Cells = FieldKind.WeekNumbers };

    public static readonly WholeShape Count = new(0, Limits.Machines) { Cells = FieldKind.Number };

    public static readonly NumberShape Megawatts = new(0, Limits.Mw) { Unit = "MW", Cells = FieldKind.Megawatts };

    public static readonly NumberShape Hours = new(0, 1e12) { Unit = "hours", Cells = FieldKind.Hours };

    public static readonly NumberShape WeeklyEnergy = new(0, 168 * Limits.Mw)
    {
        Unit = "MWh",
        Cells = FieldKind.MegawattHoursPerWeek,
    };

    public static readonly NumberShape Energy = new(0, 1e4 * Limits.Mw)
    {
        Unit = "MWh",
        Cells = FieldKind.MegawattHours,
    };

    /// <summary>A number from 0 to 1, which may also be written as a percentage with its sign.</summary>
    public static readonly NumberShape Fraction = new(0, 1)
    {
        PercentSign = PercentSign.DividesByHundred,
        Cells = FieldKind.Fraction,
    };

    /// <summary>A number that multiplies a series.</summary>
    public static readonly NumberShape Scale = new(0, 1e9);
}
