namespace GenBatch.Contracts.Figures;

/// <summary>How far a value can be trusted.</summary>
public enum Certainty
{
    Exact,

    /// <summary>Simulated, with a standard error.</summary>
    Sampled,

    /// <summary>Simulated, but so few years had a loss that it may be far off, and its error too small.</summary>
    FewLosses,

    /// <summary>Simulated, with an error that is not known.</summary>
    Unmeasured,

    /// <summary>
    /// Simulated, but it never happened. The zero says only that it is rare, and its error says nothing.
    /// </summary>
    NotSeen,

    /// <summary>From a search that missed some states. The truth is this or more.</summary>
    LowerBound,

    /// <summary>From such a search, and not even a bound.</summary>
    Rough,

    /// <summary>It rests on an approximation that can be far off either way, whatever the method's bounds.</summary>
    Approximate,
}

/// <summary>
/// How far a figure can be trusted from each family of methods. Null means that the family never gives it.
/// </summary>
/// <param name="Table">From a whole outage table.</param>
/// <param name="Search">From a search that missed some states. One that missed none is exact.</param>
/// <param name="Simulation">From simulated years.</param>
public sealed record Sureness(Certainty? Table, Certainty? Search, Certainty? Simulation)
{
    /// <summary>It describes the system, whichever method is used.</summary>
    public static Sureness Fact { get; } = new(Certainty.Exact, Certainty.Exact, Certainty.Exact);

    /// <summary>It describes an outage table.</summary>
    public static Sureness FactOfTable { get; } = new(Certainty.Exact, Certainty.Exact, null);

    /// <summary>It describes a search.</summary>
    public static Sureness FactOfSearch { get; } = new(null, Certainty.Exact, null);

    /// <summary>It describes a simulation.</summary>
    public static Sureness FactOfSimulation { get; } = new(null, null, Certainty.Exact);

    /// <summary>An expected value that a missed state can only add to.</summary>
    public static Sureness Risk { get; } = new(Certainty.Exact, Certainty.LowerBound, Certainty.Sampled);

    /// <summary>An expected value of which a search gives no lower bound.</summary>
    public static Sureness Mean { get; } = new(Certainty.Exact, Certainty.Rough, Certainty.Sampled);

    /// <summary>Worked out from several expected values, in a way that loses their errors and bounds.</summary>
    public static Sureness Derived { get; } = new(Certainty.Exact, Certainty.Rough, Certainty.Unmeasured);

    /// <summary>An expected value that only simulation gives.</summary>
    public static Sureness SimulatedMean { get; } = new(null, null, Certainty.Sampled);

    /// <summary>A measure of the worst simulated years.</summary>
    public static Sureness SimulatedTail { get; } = new(null, null, Certainty.Unmeasured);

    public bool IsFromEveryMethod => Table is not null && Search is not null && Simulation is not null;

    /// <summary>Whether it measures risk, and does not just describe the system or how it was computed.</summary>
    public bool IsOfRisk => Simulation is not (null or Certainty.Exact);

    /// <returns>Null if the family never gives the figure.</returns>
    public Certainty? Under(MethodFamily family) =>
        family switch
        {
            MethodFamily.Table => Table,
            MethodFamily.Search => Search,
            MethodFamily.Simulation => Simulation,
            _ => throw new ArgumentOutOfRangeException(nameof(family)),
        };
}
