using System.Numerics;
using System.Runtime.CompilerServices;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// Which outages lose load: those that exceed the reserve by more than the tolerance. The scalar and vector forms do
/// the same operations in the same order, and so agree in every bit.
/// </summary>
internal static class LossRule
{
    /// <summary>The first cell in loss, as a whole number that may lie beyond either end of a table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double FirstCell(double reserveMw, double cellsPerMw) =>
        Math.Floor((reserveMw + Milliwatts.LossToleranceMw) * cellsPerMw + 1);

    /// <inheritdoc cref="FirstCell(double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> FirstCell(Vector<double> reserveMw, Vector<double> cellsPerMw) =>
        Vector.Floor((reserveMw + Vector.Create(Milliwatts.LossToleranceMw)) * cellsPerMw + Vector<double>.One);
}
