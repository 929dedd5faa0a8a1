namespace GenBatch.Engine;

/// <summary>
/// An asset's outages as a chain of two states. Each list has a value for every step, or just one if it never changes.
/// The first step's values give the odds of starting out, as fails ÷ (fails + returns).
/// </summary>
/// <param name="Fails">The probability that one which is in service fails as the step starts.</param>
/// <param name="Returns">The probability that one which is out returns as the step starts.</param>
public sealed record StepOdds(IReadOnlyList<double> Fails, IReadOnlyList<double> Returns)
{
    /// <summary>The time to repair of an asset that does not give one.</summary>
    public const double AssumedRepairH = 24;

    /// <summary>Whether the asset has more states, of which these two keep only the mean capacity.</summary>
    public bool MergesStates { get; init; }

    /// <summary>Whether <see cref="AssumedRepairH"/> was needed.</summary>
    public bool AssumesRepairTime { get; init; }
}

/// <summary>One machine of a unit, with its outages settled.</summary>
/// <param name="Unit">What it is a copy of. A rating that never changes has been taken into its capacity.</param>
/// <param name="Copy">Which of the unit's machines it is, from 0.</param>
/// <param name="IsEmergency">Whether it is emergency assistance.</param>
/// <param name="OutWeeks">The weeks of its planned outages, given or levelized, from 1.</param>
/// <param name="Odds">Its forced outages, with the area's outage scale applied.</param>
public sealed record SettledMachine(Unit Unit, int Copy, bool IsEmergency, IReadOnlyList<int> OutWeeks, StepOdds Odds);
