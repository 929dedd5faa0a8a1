namespace GenBatch.Engine;

/// <summary>Capacities are added as whole milliwatts, so that 100.1 + 200.2 MW is 300.3 MW in any order.</summary>
internal static class Milliwatts
{
    /// <summary>Load is lost only when it exceeds the available capacity by more than this.</summary>
    public const double LossToleranceMw = 1e-6;

    public const double PerMw = 1e9;

    public static long From(double mw) => (long)Math.Round(mw * PerMw);

    public static double ToMw(long milliwatts) => milliwatts / PerMw;

    public static long GreatestCommonDivisor(long a, long b)
    {
        while (b != 0)
        {
            long rest = a % b;
            a = b;
            b = rest;
        }
        return a;
    }
}
