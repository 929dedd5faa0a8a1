using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Keys;

/// <summary>What all the binding of one study shares.</summary>
internal sealed record Binder(Problems Problems)
{
    /// <summary>The cases have been checked before, so the checks across a system's parts can be spared.</summary>
    public bool IsSurveyed { get; init; }

    /// <summary>The method of a case that names none; null until the study's assets are known.</summary>
    public MethodKind? DefaultMethod { get; init; }

    /// <summary>Each series that has been checked, with the name of its file if it has one.</summary>
    public Dictionary<Series, string?> SeriesNames { get; } = [];

    /// <summary>The timing of a simulated case that gives none; null to leave it to the engine.</summary>
    public SimulationTiming? DefaultTiming { get; init; }

    public Formulas Formulas { get; } = new();

    public ScaledSeries Scaled { get; } = new();

    /// <summary>The faults that have been reported, so that one in a unit type is not given for each unit.</summary>
    public HashSet<(Location Location, string Key, bool IsWarning)> Blamed { get; } = [];

    /// <summary>A binder for a trial, whose faults nobody is told.</summary>
    public static Binder Silent() => new(new Problems());
}
