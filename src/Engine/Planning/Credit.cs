namespace GenBatch.Engine;

/// <summary>What a scenario is worth against its base. A figure that would mislead is null, with a warning.</summary>
public sealed record Credit
{
    /// <summary>The largest constant load that the scenario can add at the base's risk.</summary>
    public double? ElccMw { get; init; }

    /// <summary>The standard error of <see cref="ElccMw"/>, if it was simulated.</summary>
    public double? ElccMwSe { get; init; }

    /// <summary>The smallest never-failing capacity that gives the base the scenario's risk.</summary>
    public double? EfcMw { get; init; }

    /// <summary>The standard error of <see cref="EfcMw"/>, if it was simulated.</summary>
    public double? EfcMwSe { get; init; }

    /// <summary>
    /// The nameplate that the scenario adds, which is negative if it retires. It is null if the scenario does both or
    /// neither, since a credit is then no share of anything.
    /// </summary>
    public double? NameplateChangeMw { get; init; }

    /// <summary>Why a figure is null or needs care, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
