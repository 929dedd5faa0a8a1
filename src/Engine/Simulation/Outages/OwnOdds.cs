using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Simulation;

/// <summary>The odds of a two-state machine that has figures of its own, and a factor that it may share.</summary>
/// <param name="Factor">What multiplies the outage rate.</param>
/// <param name="OutageRate">The probability of being out where the factor is 1.</param>
/// <param name="Return">The usual probability of returning in a step.</param>
internal sealed record OwnOdds(Varying Factor, float OutageRate, float Return)
{
    /// <summary>
    /// Round figures get a table of their own, which is quicker, since there can be only so many of them. The choice
    /// goes by the machine alone, so that its outages do not depend on what else is in the system.
    /// </summary>
    /// <returns>Null unless only the machine's factor varies, and its figures are not round.</returns>
    public static OwnOdds? Of(OutageLaw law, double stepH)
    {
        var rateOf = law.Figures.For;
        var mttfOf = law.Figures.MttfH;
        var mttrOf = law.Figures.MttrH;
        bool areSteady = Array.TrueForAll([rateOf, mttfOf, mttrOf], one => one is null || one.OnlyValue() is not null);
        if (!areSteady || law.Dfor is not null || law.Figures.Factor is not { } factor)
            return null;
        var plain = new Unit("", 1)
        {
            For = rateOf?.Highest(),
            MttfH = mttfOf?.Highest(),
            MttrH = mttrOf?.Highest(),
        };
        if (plain.OutageRate() is not (> 0 and < 1 and var rate) || plain.RepairTimeH() is not { } mttrH)
            return null;
        if (IsWhole(200 * rate) && IsWhole(mttrH <= 24 ? mttrH : mttrH / 5))
            return null;
        return new OwnOdds(factor, (float)(rate * law.Scale), (float)Math.Min(1, stepH / mttrH));
    }

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-9;
}
