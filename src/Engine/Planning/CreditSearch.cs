using GenBatch.Engine.Numerics;
using GenBatch.Engine.Rules;

namespace GenBatch.Engine;

/// <summary>Asks for each scenario's ELCC and EFC against the base.</summary>
public sealed record CapacityCredit(Metric Metric)
{
    /// <summary>Where the trial load or capacity goes, in a system with areas.</summary>
    public string Area { get; init; } = "";

    public IReadOnlyList<Fault> Check(PowerSystem system)
    {
        var check = new Checker("");
        if (system.Areas.All(area => area.Name != Area))
            check.Fail("area", SystemRules.NoSuchArea("capacity_credit", Area, system));
        return check.Faults;
    }
}

/// <summary>
/// Finds the largest constant load, to 0.01 MW, that a system can add while its metric stays at or under a limit.
/// For a scenario against the base's metric that is the ELCC; for the base against the scenario's, minus the EFC.
/// The caller evaluates each <see cref="NextLoadMw"/>, so many searches can share their rounds.
/// </summary>
public sealed class CreditSearch
{
    // Two ways to the same figure may differ in the last digits.
    private const double Slack = 1 + 1e-11;

    private readonly double limit;
    private readonly long farthest;
    private (long Hundredths, double Metric)? under,
        over;
    private long stride,
        next;
    private int interpolations;

    /// <param name="metric">The system's metric with no load added.</param>
    /// <param name="sizeMw">The system's peak load plus its capacity: no answer lies far beyond that.</param>
    public CreditSearch(double metric, double limit, double sizeMw)
    {
        (this.limit, farthest, stride) = (
            limit,
            (long)(400 * Math.Clamp(sizeMw, 1, 2 * Limits.Mw)),
            (long)Math.Max(1, sizeMw)
        );
        Record(metric);
    }

    /// <summary>Null once the search has ended.</summary>
    public double? NextLoadMw =>
        over?.Hundredths - under?.Hundredths == 1 || Math.Abs(next) > farthest ? null : next / 100.0;

    /// <summary>The answer; null if the metric never crosses the limit.</summary>
    public double? LoadMw => over?.Hundredths - under?.Hundredths == 1 ? under?.Hundredths / 100.0 : null;

    /// <summary>Takes the metric at <see cref="NextLoadMw"/>.</summary>
    public void Record(double metric)
    {
        if (metric <= limit * Slack)
            under = (next, metric);
        else
            over = (next, metric);
        if (under is not { } low || over is not { } high)
        {
            next += under is null ? -stride : stride;
            stride *= 2;
            return;
        }
        // Risk grows nearly exponentially with load, so its logarithm interpolates well. Every third trial halves, in case it does not.
        double share =
            ++interpolations % 3 == 0 || low.Metric <= 0
                ? 0.5
                : PortableMath.Log(limit / low.Metric) / PortableMath.Log(high.Metric / low.Metric);
        next = Math.Max(
            low.Hundredths + 1,
            Math.Min(high.Hundredths - 1, low.Hundredths + (long)Math.Round(share * (high.Hundredths - low.Hundredths)))
        );
    }
}
