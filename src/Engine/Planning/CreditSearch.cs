using GenBatch.Engine.Numerics;

namespace GenBatch.Engine;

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

    // Loads are in hundredths of a megawatt.
    private readonly long farthest;
    private long stride;
    private long next;

    // The highest load known to keep to the limit, and the lowest known to pass it.
    private Point? under;
    private Point? over;
    private int interpolations;

    /// <summary>Starts a search from the system as it is.</summary>
    /// <param name="metric">The system's metric with no load added.</param>
    /// <param name="limit">The most that the metric may be.</param>
    /// <param name="sizeMw">The system's peak load plus its capacity: no answer lies far beyond that.</param>
    public CreditSearch(double metric, double limit, double sizeMw)
    {
        this.limit = limit;
        // The first stride is a hundredth of the size, and the search gives up at four times the size.
        stride = (long)Math.Max(1, sizeMw);
        farthest = (long)(400 * Math.Clamp(sizeMw, 1, 2 * Limits.Mw));
        Record(metric);
    }

    /// <summary>The added load to evaluate next; null once the search has ended.</summary>
    public double? NextLoadMw => IsFound || Math.Abs(next) > farthest ? null : next / 100.0;

    /// <summary>The answer; null if the metric never crosses the limit.</summary>
    public double? LoadMw => IsFound ? under?.Hundredths / 100.0 : null;

    private bool IsFound => over?.Hundredths - under?.Hundredths == 1;

    /// <summary>Takes the metric at <see cref="NextLoadMw"/>.</summary>
    public void Record(double metric)
    {
        if (metric <= limit * Slack)
            under = new Point(next, metric);
        else
            over = new Point(next, metric);

        if (under is not null && over is not null)
        {
            next = Interpolate(under, over);
            return;
        }
        next += under is null ? -stride : stride;
        stride *= 2;
    }

    /// <summary>
    /// Risk grows nearly exponentially with load, so its logarithm interpolates well. Every third trial halves the
    /// interval instead, in case it does not.
    /// </summary>
    private long Interpolate(Point low, Point high)
    {
        interpolations++;
        bool mustHalve = interpolations % 3 == 0 || low.Metric <= 0;
        double share = 0.5;
        if (!mustHalve)
            share = PortableMath.Log(limit / low.Metric) / PortableMath.Log(high.Metric / low.Metric);
        long guess = low.Hundredths + (long)Math.Round(share * (high.Hundredths - low.Hundredths));
        return Math.Max(low.Hundredths + 1, Math.Min(high.Hundredths - 1, guess));
    }

    private sealed record Point(long Hundredths, double Metric);
}
