namespace GenBatch.Engine;

/// <summary>One or more identical stores, which charge from any surplus and discharge only into a shortfall.</summary>
/// <param name="Name">Unique among the area's storage. It also picks the stores' simulated outages.</param>
/// <param name="PowerMw">The most that each store delivers.</param>
/// <param name="EnergyMwh">What each store holds when full.</param>
public sealed record Storage(string Name, double PowerMw, double EnergyMwh) : IInOrOut
{
    /// <summary>The most that a store draws; by default <see cref="PowerMw"/>.</summary>
    public double? ChargeMw { get; init; }

    /// <summary>The share of what it draws that is stored: the round trip, if discharging loses nothing.</summary>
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

    /// <summary>The mean time to failure, in hours, in place of <see cref="For"/> or <see cref="MttrH"/>.</summary>
    public double? MttfH { get; init; }

    /// <summary>Outage figures that change from step to step.</summary>
    public VaryingOutages? VaryingOutages { get; init; }

    /// <summary>Weeks of planned outage, from 1.</summary>
    public IReadOnlyList<int>? OutWeeks { get; init; }

    /// <summary>
    /// What flows into each store by itself, as a river does. It serves a shortfall before any stored energy, within
    /// the store's power. The rest is stored, on outage too, and what does not fit is surplus, within that power.
    /// </summary>
    public Varying? InflowMw { get; init; }

    /// <summary>What is delivered for each megawatt-hour that is taken out of the store.</summary>
    public double DischargeEfficiency { get; init; } = 1;

    /// <summary>The share of the charge that is lost for each hour. It is taken between steps.</summary>
    public double SelfDischargePerH { get; init; }

    /// <summary>Takes the place of <see cref="PowerMw"/> in each step.</summary>
    public Varying? VaryingPowerMw { get; init; }

    /// <summary>Takes the place of <see cref="ChargeMw"/> in each step.</summary>
    public Varying? VaryingChargeMw { get; init; }

    /// <summary>Takes the place of <see cref="EnergyMwh"/> in each step. Any charge above it is lost.</summary>
    public Varying? VaryingEnergyMwh { get; init; }

    internal (string Key, Varying? Value)[] VaryingKeys() =>
        [
            ("power_mw", VaryingPowerMw),
            ("charge_mw", VaryingChargeMw),
            ("energy_mwh", VaryingEnergyMwh),
            ("inflow_mw", InflowMw),
            .. VaryingOutages.KeysOf(VaryingOutages),
        ];
}
