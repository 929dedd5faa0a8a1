using GenBatch.Contracts.Figures;

namespace GenBatch.Contracts.Campaigns;

/// <summary>One stored case.</summary>
/// <param name="Case">Its place in the study, from 1.</param>
/// <param name="Scenario">Its scenario's name, or <see cref="BaseScenario"/>.</param>
/// <param name="Parameters">The swept values, as a JSON object.</param>
/// <param name="Method">The name of the method that computed it, or that failed to.</param>
public sealed record CaseRow(long Case, string Scenario, string Parameters, string Method)
{
    public const string BaseScenario = "base";

    public MethodFamily Family { get; } = MethodFamilies.Of(Method);

    public FigureValues Figures { get; } = new();

    /// <summary>How its simulation counted time: one of <see cref="Timings"/>; null if there was none.</summary>
    public string? Timing { get; init; }

    /// <summary>In an expansion, the count of each candidate that is built, as a JSON object.</summary>
    public string? Added { get; init; }

    /// <summary>Null without a target, and for a case that failed.</summary>
    public bool? MeetsTarget { get; init; }

    /// <summary>Null outside an expansion.</summary>
    public bool? Best { get; init; }

    /// <summary>True if its figures rest on an approximation whose error is not known, and otherwise null.</summary>
    public bool? Approximate { get; init; }

    /// <summary>Likewise for its base, and so for its differences and its capacity credit.</summary>
    public bool? BaseApproximate { get; init; }

    /// <summary>Each area's figures by its name, as a JSON object.</summary>
    public string? Areas { get; init; }

    /// <summary>Each tie's figures by its name, as a JSON object.</summary>
    public string? Ties { get; init; }

    /// <summary>Why it failed, or why it lacks its difference or its capacity credit.</summary>
    public string? Error { get; init; }

    /// <summary>Finds the base of a scenario's case, on which the sureness of its differences depends.</summary>
    public Func<CaseRow, CaseRow?>? FindBase { get; set; }

    public bool IsBest => Best == true;

    /// <summary>Whether its method gave a result. Every result has a LOLE.</summary>
    public bool IsComputed => this[Figure.LoleH] is not null;

    /// <summary>Whether it has a result, and that came from simulation.</summary>
    public bool IsSimulated => Family == MethodFamily.Simulation && IsComputed;

    /// <returns>Null if the case has no such figure.</returns>
    public double? this[Figure figure] => Figures[figure];
}
