using GenBatch.Engine.Numerics;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine;

/// <summary>The scenario or the base of a capacity credit, which takes load until it is level with the other.</summary>
internal sealed class CreditSide(PowerSystem system, Method method, Metric metric, TrialLoad trialLoad)
{
    private Assessment? start;

    public PowerSystem System => system;

    public Method Method => method;

    /// <summary>Its result with no load added.</summary>
    public Assessment Start
    {
        get => start ?? throw new InvalidOperationException("The first round has not been answered.");
        set => start = value;
    }

    public double StartMetric => MetricOf(Start);

    /// <summary>Null if no search is to be made.</summary>
    public CreditSearch? Search { get; private set; }

    public double? ErrorMw { get; private set; }

    /// <summary>For a method that only bounds the metric, how far the truth may lie above it.</summary>
    public double Uncertainty => (metric.Of(Start.UpperBounds ?? Start.Indices) ?? 0) - StartMetric;

    /// <summary>
    /// For a simulation, a load that is likely to be above that of every trial. It is asked for first, and the later
    /// trials then replay only the episodes in which it lost load.
    /// </summary>
    public double? CeilingMw { get; private set; }

    public double CeilingMetric { get; set; }

    public void ChooseCeiling(CreditSide other)
    {
        if (!method.IsSequential || !Replays.AreOpenTo(system))
            return;

        // A side can seldom take more load than it has supply beyond the other's. The rest is for the probe.
        double addedMw = Math.Max(0, system.MostSupplyMw() - other.System.MostSupplyMw());
        double peakMw = SystemSummary.Of(system).PeakMw;
        CeilingMw = Math.Round(Math.Max(0.01, Math.Min(addedMw, 0.05 * peakMw) + 0.002 * peakMw), 2);
    }

    public void StartSearch(CreditSide other, double sizeMw)
    {
        Search = new CreditSearch(StartMetric, other.StartMetric, sizeMw);
        if (CeilingMw is { } ceilingMw)
            Search.Offer(ceilingMw, CeilingMetric);
    }

    public Question With(double loadMw) => new(trialLoad.AddTo(system, loadMw), method);

    public double MetricOf(Assessment answer) => metric.Of(answer.Indices) ?? 0;

    /// <summary>
    /// The questions that give the sampling error of the load found: the two sides on the same outages where they are
    /// level, and this side a little below that. A trial above it might pass the ceiling, and so could not be replayed.
    /// </summary>
    public Question[] ErrorQuestions(CreditSide other, double stepMw)
    {
        if (Search?.LoadMw is not { } loadMw)
            return [];
        bool isPaired = method.IsSequential && other.Method.IsSequential;
        var level = With(loadMw) with { Baseline = isPaired ? other.System : null };
        return [level, With(loadMw - stepMw)];
    }

    /// <summary>The delta method: the error of the difference in the metric, over the metric's slope.</summary>
    public void RecordError(CreditSide other, double stepMw, ReadOnlySpan<Assessment> answers)
    {
        if (answers is not [var level, var below])
            return;
        // If they are not paired, just one of the two sides is simulated.
        double? error = metric.ErrorOf(level.Difference);
        error ??= metric.ErrorOf(level.Indices) ?? metric.ErrorOf(other.Start.Indices);
        // Risk grows nearly exponentially with load, so its logarithm has the steadier slope.
        double atLevel = MetricOf(level);
        double atBelow = MetricOf(below);
        double rise = atBelow > 0 ? atLevel * PortableMath.Log(atLevel / atBelow) : atLevel;
        double slopePerMw = rise / stepMw;
        ErrorMw = slopePerMw > 0 ? error / slopePerMw : null;
    }
}
