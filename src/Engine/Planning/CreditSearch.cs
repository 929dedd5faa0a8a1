using GenBatch.Engine.Numerics;

namespace GenBatch.Engine;

/// <summary>
/// Finds the largest constant load, to 0.01 MW, that a system can add while its metric stays at or under a limit.
/// For a scenario against the base's metric that is the ELCC; for the base against the scenario's, minus the EFC.
/// The caller evaluates each <see cref="NextLoadMw"/>, so many searches can share their rounds.
/// </summary>
/// <remarks>Risk grows nearly exponentially with load, so each guess follows the slope of its logarithm.</remarks>
public sealed class CreditSearch
{
    // Two ways to the same figure may differ in the last digits.
    private const double Slack = 1 + 1e-11;

    // A simulated count moves in small jumps, so a slope over less than this share of it would be mostly noise.
    private const double LeastRise = 0.003;

    private readonly double limit;
    private readonly List<Point> tried = [];

    // Loads are in hundredths of a megawatt.
    private readonly long lowest;
    private readonly long highest;
    private long stride;
    private long leastStride = 1;
    private long next;

    // The highest load known to keep to the limit, and the lowest known to pass it.
    private Point? under;
    private Point? over;
    private long lastMove = long.MaxValue;
    private long moveBeforeLast = long.MaxValue;

    // How many of the latest trials fell on the same side of the limit.
    private int trialsOnOneSide;

    /// <summary>Starts a search from the system as it is.</summary>
    /// <param name="metric">The system's metric with no load added.</param>
    /// <param name="limit">The most that the metric may be.</param>
    /// <param name="sizeMw">The system's peak load plus its capacity: no answer lies far beyond that.</param>
    public CreditSearch(double metric, double limit, double sizeMw)
        : this(limit, sizeMw, startMw: 0, lowestMw: null, slopePerMw: null) => Record(metric);

    /// <summary>Starts a search whose first trial is still to be made.</summary>
    internal CreditSearch(double limit, double sizeMw, double startMw, double? lowestMw, double? slopePerMw)
    {
        this.limit = limit;
        SlopePerMw = slopePerMw;

        // The first stride is a hundredth of the size, and the search gives up at four times the size.
        stride = (long)Math.Max(1, sizeMw);
        highest = (long)(400 * Math.Clamp(sizeMw, 1, 2 * Limits.Mw));
        lowest = lowestMw is { } mw ? (long)Math.Ceiling(100 * mw) : -highest;
        next = Math.Clamp((long)Math.Round(100 * startMw), lowest, highest);
    }

    /// <summary>The added load to evaluate next; null once the search has ended.</summary>
    public double? NextLoadMw => IsFound || IsAtBound ? null : next / 100.0;

    /// <summary>The answer; null if the metric never crosses the limit.</summary>
    public double? LoadMw => IsFound ? under?.Hundredths / 100.0 : null;

    /// <summary>That of the metric's logarithm near the latest trial; null until two trials have differed.</summary>
    internal double? SlopePerMw { get; private set; }

    private bool IsFound => over?.Hundredths - under?.Hundredths == 1;

    private bool IsAtBound => over?.Hundredths <= lowest || under?.Hundredths >= highest;

    /// <summary>Takes the metric at <see cref="NextLoadMw"/>.</summary>
    public void Record(double metric)
    {
        var point = new Point(next, metric);
        bool isUnder = metric <= limit * Slack;
        bool staysOnSide = tried.Count > 0 && ReferenceEquals(tried[^1], isUnder ? under : over);
        trialsOnOneSide = staysOnSide ? trialsOnOneSide + 1 : 1;
        if (isUnder)
            under = point;
        else
            over = point;
        SlopePerMw = SlopeAt(point, LeastRise) ?? SlopePerMw;
        tried.Add(point);
        next = under is not null && over is not null ? Interpolate(under, over, point) : Extrapolate(point);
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

    /// <summary>The slope at the answer, from a trial whose metric is a tenth to three times higher or lower.</summary>
    /// <returns>Null if there was no such trial.</returns>
    internal double? SteadySlopePerMw() => under is null ? null : SlopeAt(under, leastRise: 0.1, mostRatio: 3);

    /// <summary>From the nearest trial that differs enough.</summary>
    private double? SlopeAt(Point point, double leastRise, double mostRatio = double.PositiveInfinity)
    {
        var others = tried.Where(other => other.Metric > 0 && Math.Abs(point.Metric / other.Metric - 1) > leastRise);
        if (point.Metric <= 0 || others.MinBy(other => Math.Abs(other.Hundredths - point.Hundredths)) is not { } near)
            return null;
        double rise = PortableMath.Log(point.Metric) - PortableMath.Log(near.Metric);
        double slope = 100 * rise / (point.Hundredths - near.Hundredths);
        bool isNear = Math.Max(point.Metric, near.Metric) < mostRatio * Math.Min(point.Metric, near.Metric);
        return slope > 0 && isNear ? slope : null;
    }

    /// <returns>Null if there is no slope to follow.</returns>
    private double? CrossingFrom(Point point)
    {
        if (point.Metric <= 0 || limit <= 0)
            return null;
        return point.Hundredths + 100 * (PortableMath.Log(limit) - PortableMath.Log(point.Metric)) / SlopePerMw;
    }

    /// <summary>While all the trials are on one side. The least move grows too, so that it cannot creep.</summary>
    private long Extrapolate(Point latest)
    {
        double distance = Math.Abs(CrossingFrom(latest) - latest.Hundredths ?? stride);
        long move = (long)Math.Clamp(Math.Ceiling(distance), leastStride, stride);
        stride *= 2;
        leastStride *= 2;
        return Math.Clamp(latest.Hundredths + (under is null ? -move : move), lowest, highest);
    }

    /// <summary>The interval is halved whenever the moves stop shrinking, as in Brent's method.</summary>
    private long Interpolate(Point low, Point high, Point latest)
    {
        long chosen = low.Hundredths + (high.Hundredths - low.Hundredths) / 2;
        if (CrossingFrom(latest) is { } guess && guess >= low.Hundredths - 1 && guess <= high.Hundredths + 1)
        {
            long within = Math.Max(low.Hundredths + 1, Math.Min(high.Hundredths - 1, (long)Math.Floor(guess)));
            long move = Math.Abs(within - latest.Hundredths);
            if (trialsOnOneSide > 1)
                chosen = Overstep(latest, move, middle: chosen);
            else if (2 * move < moveBeforeLast)
                chosen = within;
        }
        moveBeforeLast = lastMove;
        lastMove = Math.Abs(chosen - latest.Hundredths);
        return chosen;
    }

    /// <summary>
    /// A count that moves in jumps can hold the guesses on one side. Each further one there goes further past the
    /// guess, which closes the interval much nearer than its middle.
    /// </summary>
    private long Overstep(Point latest, long move, long middle)
    {
        long leastMove = 1L << Math.Min(2 * (trialsOnOneSide - 2), 40);
        long toMiddle = middle - latest.Hundredths;
        long longer = Math.Max(move * (trialsOnOneSide - 1), leastMove);
        long distance = Math.Max(move, Math.Min(longer, Math.Abs(toMiddle)));
        return latest.Hundredths + Math.Sign(toMiddle) * distance;
    }

    private sealed record Point(long Hundredths, double Metric);
}
