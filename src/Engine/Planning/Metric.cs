using GenBatch.Engine.Demand;

namespace GenBatch.Engine;

/// <summary>An index that a target can limit, or that capacity credit can hold constant.</summary>
public sealed class Metric
{
    private readonly Func<Indices, double?> read;

    private Metric(string key, Func<Indices, double?> read)
    {
        Key = key;
        this.read = read;
    }

    /// <summary>The expected hours of loss.</summary>
    public static Metric LoleH { get; } =
        new("lole_h", indices => indices.LoleH)
        {
            Error = indices => indices.Sampling?.LoleHSe,
            PairedError = difference => difference.LoleHSe,
        };

    /// <summary>The expected days with loss at the daily peak. Loss at other times of day does not count.</summary>
    public static Metric LoleD { get; } =
        new("lole_d", indices => indices.LoleD)
        {
            Error = indices => indices.Sampling?.LoleDSe,
            PairedError = difference => difference.LoleDSe,
        };

    /// <summary>The expected unserved energy.</summary>
    public static Metric EueMwh { get; } =
        new("eue_mwh", indices => indices.EueMwh)
        {
            Error = indices => indices.Sampling?.EueMwhSe,
            PairedError = difference => difference.EueMwhSe,
        };

    /// <summary>The expected number of entries into loss.</summary>
    public static Metric Lolf { get; } =
        new("lolf", indices => indices.Lolf) { Error = indices => indices.Sampling?.LolfSe };

    /// <summary>Unserved energy in parts per million of the load's energy.</summary>
    public static Metric NeuePpm { get; } =
        new("neue_ppm", indices => indices.NeuePpm)
        {
            Error = indices => 1e6 * indices.Sampling?.EueMwhSe / indices.LoadEnergyMwh,
        };

    /// <summary>The expected days with any loss, at their peak or not.</summary>
    public static Metric LossDays { get; } =
        new("loss_days", indices => indices.Sampling?.LossDays)
        {
            NeedsSimulation = true,
            Error = indices => indices.Sampling?.LossDaysSe,
            PairedError = difference => difference.LossDaysSe,
        };

    /// <summary>The mean unserved energy of the worst 5% of years.</summary>
    public static Metric EueCvar95Mwh { get; } =
        new("eue_cvar95_mwh", indices => indices.Whole?.EueCvar95Mwh)
        {
            NeedsSimulation = true,
            // This is a bound, and a close one, since the worst years make most of the spread of unserved energy.
            Error = indices => indices.Sampling?.EueMwhSe / 0.05,
        };

    /// <summary>Every metric.</summary>
    public static IReadOnlyList<Metric> All { get; } = [LoleH, LoleD, EueMwh, Lolf, NeuePpm, LossDays, EueCvar95Mwh];

    /// <summary>Its name in study files and results.</summary>
    public string Key { get; }

    /// <summary>Whether only a method that follows each year through time can give it.</summary>
    public bool NeedsSimulation { get; private init; }

    /// <summary>
    /// Whether it is convex in capacity, so that a machine never helps it more than its mean capacity would.
    /// </summary>
    internal bool IsConvex => this == EueMwh || this == NeuePpm;

    private Func<Indices, double?>? Error { get; init; }

    private Func<Difference, double?>? PairedError { get; init; }

    /// <summary>Its value among the indices; null if they do not give it.</summary>
    public double? Of(Indices indices) => read(indices) is { } value and not double.NaN ? value : null;

    /// <summary>Why a method cannot give it, as sentences; or null.</summary>
    public string? WhyUnknownTo(Method method)
    {
        if (!NeedsSimulation || method.IsSequential)
            return null;
        return $"{Key} needs a simulation, and {method.Kind.Name} cannot give it. Use method: monte-carlo.";
    }

    /// <summary>Why a method cannot give it for a sound system, as sentences; or null.</summary>
    public string? WhyUnknownTo(Method method, PowerSystem system)
    {
        if (this == Lolf && method.WhyNoFrequency(system) is { } reason)
            return $"{Key} needs a simulation here: {reason}. Use method: monte-carlo.";
        return WhyUnknownTo(method);
    }

    /// <summary>Why it could pass this system though load is often lost, as sentences; or null.</summary>
    public string? WhyMisleading(PowerSystem system)
    {
        if (this != LoleD || WhatMovesLossOffPeak(system) is not { } cause)
            return null;
        return $"{Key} looks only at each day's peak, but with {cause} the peak may be served and load lost at "
            + $"other hours. For \"one day in ten years\", use {LossDays}, which counts days with any loss.";
    }

    /// <summary>The <see cref="Key"/>.</summary>
    public override string ToString() => Key;

    internal double? ErrorOf(Indices indices) => Error?.Invoke(indices);

    internal double? ErrorOf(Difference? difference) => difference is null ? null : PairedError?.Invoke(difference);

    private static string? WhatMovesLossOffPeak(PowerSystem system)
    {
        if (AssetKind.Storage.IsIn(system))
            return "storage";
        if (AssetKind.FlexibleLoads.IsIn(system) || AssetKind.LoadsCalledWhenShort.IsIn(system))
            return "demand that gives way";
        if (system.Areas.Count > 1)
            return "several areas";
        if (VaryingUse.AllIn(system).Any(use => use.Kind == AssetKind.Units && use.Value.OnlyValue() is null))
            return "a fleet that follows the weather";
        return Period.HasUnitsThatCanRunOut(system) ? "energy limits" : null;
    }
}
