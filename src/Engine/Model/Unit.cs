using System.Runtime.CompilerServices;

namespace GenBatch.Engine;

/// <summary>
/// One or more identical, independent generating machines. Give <see cref="For"/> alone, or any two of it,
/// <see cref="MttfH"/> and <see cref="MttrH"/>; or give <see cref="StatesMw"/> with rates or probabilities.
/// </summary>
/// <param name="Name">Unique among the area's units. It also picks the machines' simulated outages.</param>
/// <param name="CapacityMw">The full capacity of each machine.</param>
public sealed record Unit(string Name, double CapacityMw)
{
    /// <summary>How many machines there are.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The forced outage rate: the probability that a machine is fully out.</summary>
    public double? For { get; init; }

    /// <summary>
    /// The mean time to failure, in hours. It is ignored when both <see cref="For"/> and <see cref="MttrH"/> are given.
    /// </summary>
    public double? MttfH { get; init; }

    /// <summary>The mean time to repair, in hours.</summary>
    public double? MttrH { get; init; }

    /// <summary>What is still available in a third state, which is entered from and left for the up state.</summary>
    public double? DeratedMw { get; init; }

    /// <summary>The probability of the derated state.</summary>
    public double? Dfor { get; init; }

    /// <summary>The mean length of a derating; by default the mean time to repair.</summary>
    public double? DeratedMttrH { get; init; }

    /// <summary>What is available in each state of a general Markov model. The highest is the capacity.</summary>
    public IReadOnlyList<double>? StatesMw { get; init; }

    /// <summary>Transition rates from the row's state to the column's. The diagonal is ignored.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? RatesPerH { get; init; }

    /// <summary>State probabilities in place of rates, which leaves frequency and duration unknown.</summary>
    public IReadOnlyList<double>? Probabilities { get; init; }

    /// <summary>Weeks of planned outage for all the machines, from 1.</summary>
    public IReadOnlyList<int>? OutWeeks { get; init; }

    /// <summary>Consecutive weeks that <see cref="Maintenance.Levelize"/> must find for each machine.</summary>
    public int MaintenanceWeeks { get; init; }

    /// <summary>Weeks, from 1, in which levelizing must not take a machine out.</summary>
    public IReadOnlyList<int>? ForbiddenWeeks { get; init; }

    /// <summary>
    /// Levelizing takes one machine of a plant out at a time. By default each machine is its own plant.
    /// </summary>
    public string? Plant { get; init; }

    /// <summary>The most that each machine can generate in a week.</summary>
    public double? EnergyMwhPerWeek { get; init; }

    /// <summary>What sort of plant it is, such as "Gas CC". It changes no result.</summary>
    public string? Type { get; init; }

    /// <summary>Multiplies the megawatts of every state. The installed capacity stays as it is.</summary>
    public Varying? Rating { get; init; }

    /// <summary>Outage figures that change from step to step.</summary>
    public VaryingOutages? VaryingOutages { get; init; }

    /// <summary>Takes the place of <see cref="EnergyMwhPerWeek"/>: each week has the mean of its steps.</summary>
    public Varying? VaryingEnergyMwhPerWeek { get; init; }

    /// <summary>In a settled system, the true outages of a unit whose plain figures are only typical.</summary>
    internal OutageLaw? Law { get; init; }

    /// <summary>The mean time to repair: as given, or as the outage rate and the mean time to failure imply.</summary>
    public double? RepairTimeH()
    {
        if (MttrH is not null)
            return MttrH;
        return For is > 0 and < 1 ? For * MttfH / (1 - For - (Dfor ?? 0)) : null;
    }

    /// <summary>The forced outage rate: as given, or as the two mean times imply.</summary>
    public double? OutageRate() => For ?? OutageRateFromTimes();

    internal double? OutageRateFromTimes() => (1 - (Dfor ?? 0)) * MttrH / (MttfH + MttrH);

    /// <summary>Whether a machine is only ever fully up or fully down.</summary>
    internal bool HasTwoStates() => StatesMw is null && Dfor is null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool HasVaryingKeys() =>
        Rating is not null || VaryingOutages is not null || VaryingEnergyMwhPerWeek is not null;

    /// <summary>Whether anything about a unit of a settled system differs between steps.</summary>
    internal bool Varies() => Law is not null || HasVaryingKeys();

    internal (string Key, Varying? Value)[] VaryingKeys() =>
        [
            ("rating", Rating),
            ("energy_mwh_per_week", VaryingEnergyMwhPerWeek),
            .. VaryingOutages.KeysOf(VaryingOutages),
        ];

    internal bool HasEnergyLimit() => EnergyMwhPerWeek is not null || VaryingEnergyMwhPerWeek is not null;

    /// <summary>The most that a machine gives in any step.</summary>
    internal double HighestMw() => CapacityMw * (Rating?.Highest() ?? 1);
}
