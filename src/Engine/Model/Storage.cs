namespace GenBatch.Engine;

/// <summary>Which store an inflow goes to when no shortfall needs it.</summary>
public enum InflowUse
{
    /// <summary>Its own, which keeps all that fits, at no loss.</summary>
    OwnStore,

    /// <summary>Any, as a surplus does: first those with the least time left, and its own at its efficiency.</summary>
    AnyStore,
}

/// <summary>What becomes of a store's inflow while the store is on outage.</summary>
public enum OutageInflow
{
    /// <summary>It is stored, as far as it fits.</summary>
    Stored,

    /// <summary>It is lost, as in PRAS.</summary>
    Lost,
}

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
    /// the store's power. The rest is stored, and what does not fit is surplus, within that power.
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

    /// <summary>Takes the place of <see cref="Efficiency"/> in each step.</summary>
    public Varying? VaryingEfficiency { get; init; }

    /// <summary>Takes the place of <see cref="DischargeEfficiency"/> in each step.</summary>
    public Varying? VaryingDischargeEfficiency { get; init; }

    /// <summary>Takes the place of <see cref="SelfDischargePerH"/>: each step's value is taken as it starts.</summary>
    public Varying? VaryingSelfDischargePerH { get; init; }

    /// <summary>The most of <see cref="PowerMw"/> that can come from stored energy; by default all of it.</summary>
    public Varying? DischargeMw { get; init; }

    /// <summary>The most that it takes in, from inflow and the grid together. Inflow beyond this is surplus.</summary>
    public Varying? IntakeMw { get; init; }

    /// <summary>Which store its inflow goes to when no shortfall needs it; by default its own.</summary>
    public InflowUse InflowTo { get; init; }

    /// <summary>What becomes of its inflow on outage, forced or planned; by default it is stored.</summary>
    public OutageInflow InflowOnOutage { get; init; }

    internal bool SharesInflow => InflowTo == InflowUse.AnyStore;

    internal bool LosesInflowOnOutage => InflowOnOutage == OutageInflow.Lost;

    internal (string Key, Varying? Value)[] VaryingKeys() =>
        [
            ("power_mw", VaryingPowerMw),
            ("charge_mw", VaryingChargeMw),
            ("energy_mwh", VaryingEnergyMwh),
            ("inflow_mw", InflowMw),
            ("efficiency", VaryingEfficiency),
            ("discharge_efficiency", VaryingDischargeEfficiency),
            ("self_discharge_per_h", VaryingSelfDischargePerH),
            ("discharge_mw", DischargeMw),
            ("intake_mw", IntakeMw),
            .. VaryingOutages.KeysOf(VaryingOutages),
        ];
}
