namespace GenBatch.Engine;

/// <summary>One or more identical stores, which charge from any surplus and discharge only into a shortfall.</summary>
/// <param name="Name">Unique among the area's storage. It also picks the stores' simulated outages.</param>
/// <param name="PowerMw">The most that each store delivers.</param>
/// <param name="EnergyMwh">What each store can deliver from full.</param>
public sealed record Storage(string Name, double PowerMw, double EnergyMwh)
{
    /// <summary>The most that a store draws; by default <see cref="PowerMw"/>.</summary>
    public double? ChargeMw { get; init; }

    /// <summary>Round-trip efficiency. All of the loss is taken on the way in.</summary>
    public double Efficiency { get; init; } = 1;

    /// <summary>The share of <see cref="EnergyMwh"/> held at the start of each simulated year.</summary>
    public double InitialCharge { get; init; } = 1;

    /// <summary>How many stores there are. Each fails on its own.</summary>
    public int Count { get; init; } = 1;

    /// <summary>
    /// The forced outage rate. A store that is out neither charges nor discharges, and keeps its charge.
    /// </summary>
    public double For { get; init; }

    /// <summary>The mean time to repair, in hours, which a store that can fail needs.</summary>
    public double? MttrH { get; init; }
}
