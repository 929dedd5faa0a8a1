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
    private Point? previous;
    private long lastMove = long.MaxValue;
    private long moveBeforeLast = long.MaxValue;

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
        var point = new Point(next, metric);
        if (metric <= limit * Slack)
            under = point;
        else
            over = point;
        if (under is not null && over is not null)
        {
            next = Interpolate(under, over, point);
        }
        else
        {
            next += under is null ? -stride : stride;
            stride *= 2;
        }
        previous = point;
    }

    /// <summary>
    /// Takes the metric at a load that was tried beforehand, if that lies where the search is heading.
    /// </summary>
    internal void Offer(double loadMw, double metric)
    {
        long hundredths = (long)Math.Round(100 * loadMw);
        if (hundredths <= under?.Hundredths || hundredths >= over?.Hundredths)
            return;
        next = hundredths;
        Record(metric);
    }

    /// <summary>
    /// Risk grows nearly exponentially with load, so the line through the logarithms of the last two trials comes
    /// close. In case it does not, the interval is halved whenever the moves stop shrinking, as in Brent's method.
    /// </summary>
    private long Interpolate(Point low, Point high, Point latest)
    {
        double guess = Crossing(latest, previous ?? latest);
        if (!(guess >= low.Hundredths && guess <= high.Hundredths))
            guess = Crossing(low, high);
        long chosen = low.Hundredths + (high.Hundredths - low.Hundredths) / 2;
        if (double.IsFinite(guess))
        {
            long within = Math.Max(low.Hundredths + 1, Math.Min(high.Hundredths - 1, (long)Math.Floor(guess)));
            if (2 * Math.Abs(within - latest.Hundredths) < moveBeforeLast)
                chosen = within;
        }
        moveBeforeLast = lastMove;
        lastMove = Math.Abs(chosen - latest.Hundredths);
        return chosen;
    }

    /// <returns>Not a number if the two points give no slope.</returns>
    private double Crossing(Point one, Point other)
    {
        if (one.Metric <= 0 || other.Metric <= 0 || limit <= 0 || one.Metric == other.Metric)
            return double.NaN;
        double share = PortableMath.Log(limit / one.Metric) / PortableMath.Log(other.Metric / one.Metric);
        return one.Hundredths + share * (other.Hundredths - one.Hundredths);
    }

    private sealed record Point(long Hundredths, double Metric);
}
