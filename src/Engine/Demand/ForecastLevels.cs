namespace GenBatch.Engine.Demand;

/// <summary>Singh's seven-step approximation of a normal forecast error.</summary>
internal static class ForecastLevels
{
    private static readonly double[] Seven = [0.006, 0.061, 0.242, 0.382, 0.242, 0.061, 0.006];
    private static readonly double[] One = [1];

    /// <summary>The weight of each level, lowest load first.</summary>
    public static double[] Weights(bool isUncertain) => isUncertain ? Seven : One;

    public static int CountFor(Area area) => Weights(IsUncertain(area)).Length;

    public static bool IsUncertain(Area area) => area.Load?.UncertaintyPct > 0;
}
