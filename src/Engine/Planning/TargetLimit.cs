namespace GenBatch.Engine;

/// <summary>An upper limit on an index: the whole system's, one area's, or every area's.</summary>
/// <param name="Metric">The index.</param>
/// <param name="Most">The most that it may be, in its own unit.</param>
/// <remarks>A limit on areas or on the worst years must be given <see cref="Assessment.ForTargets"/>.</remarks>
public sealed record TargetLimit(Metric Metric, double Most)
{
    /// <summary>The one area that it limits; null if it limits the system, or each area.</summary>
    public string? Area { get; init; }

    /// <summary>Whether it limits every area but the <see cref="ExemptAreas"/>.</summary>
    public bool IsOnEachArea { get; init; }

    /// <summary>The areas that have a limit of their own on the same index.</summary>
    public IReadOnlyList<string>? ExemptAreas { get; init; }

    /// <summary>Whether it limits the whole system.</summary>
    public bool IsOnSystem => Area is null && !IsOnEachArea;

    /// <summary>Whether it limits the area of this name.</summary>
    public bool IsOn(string area) => area == Area || (IsOnEachArea && ExemptAreas?.Contains(area) != true);

    /// <summary>An index that equals the limit on paper meets it, though rounding may have left it above.</summary>
    public bool IsMetBy(Indices indices) => ValueIn(indices) <= Most * (1 + 1e-13);

    /// <summary>The index that it limits, in the worst of its areas; null if the indices do not give it.</summary>
    public double? ValueIn(Indices indices)
    {
        if (WorstIn(indices) is { } worst)
            return Metric.Of(worst);
        return IsOnEachArea && indices.Whole?.Areas is not null ? 0 : null;
    }

    /// <summary>The index over the limit.</summary>
    internal double RatioIn(Indices indices) => (ValueIn(indices) ?? double.PositiveInfinity) / Math.Max(Most, 1e-200);

    /// <summary>The indices of the system, or of the worst of the areas that it limits.</summary>
    internal Indices? WorstIn(Indices indices)
    {
        if (IsOnSystem)
            return indices;
        var areas = indices.Whole?.Areas?.Where(area => IsOn(area.Name));
        return areas?.MaxBy(area => Metric.Of(area.Indices) ?? double.PositiveInfinity)?.Indices;
    }
}
