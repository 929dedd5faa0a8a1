namespace GenBatch.Engine;

/// <summary>What becomes of a debt that interest, or a fall in its limit, takes above that limit.</summary>
public enum ExcessDebtRule
{
    /// <summary>It stays owed.</summary>
    Owed,

    /// <summary>The excess is unserved at once, as in PRAS.</summary>
    Unserved,
}

/// <summary>
/// Demand that can be put off. It lends when storage cannot cover a shortfall, and is paid back later. What it is
/// still owed when its time is up, or when the period ends, is unserved then.
/// </summary>
/// <param name="Name">Unique among the area's flexible loads. It also picks the load's simulated outages.</param>
/// <param name="Mw">The most that it lends at once.</param>
/// <param name="EnergyMwh">The most that it can be owed.</param>
public sealed record FlexibleLoad(string Name, double Mw, double EnergyMwh) : IInOrOut
{
    /// <summary>The most that it takes back at once; by default what it can lend.</summary>
    public double? PaybackMw { get; init; }

    /// <summary>
    /// How long it can be owed something, from the end of the step in which it first lent, as a whole number of steps.
    /// By default it waits until the period ends.
    /// </summary>
    public double? PaybackWithinH { get; init; }

    /// <summary>The probability that it is unavailable. It then neither lends nor is paid back.</summary>
    public double For { get; init; }

    /// <summary>The mean time to failure, in hours, in place of <see cref="For"/> or <see cref="MttrH"/>.</summary>
    public double? MttfH { get; init; }

    /// <summary>The mean time for which it stays unavailable, in hours.</summary>
    public double? MttrH { get; init; }

    /// <summary>Takes the place of <see cref="Mw"/> in each step.</summary>
    public Varying? VaryingMw { get; init; }

    /// <summary>Takes the place of <see cref="PaybackMw"/> in each step.</summary>
    public Varying? VaryingPaybackMw { get; init; }

    /// <summary>Takes the place of <see cref="EnergyMwh"/> in each step.</summary>
    public Varying? VaryingEnergyMwh { get; init; }

    /// <summary>Outage figures that change from step to step.</summary>
    public VaryingOutages? VaryingOutages { get; init; }

    /// <summary>
    /// Takes the place of <see cref="PaybackWithinH"/>. A debt has the value of the step after it was first lent.
    /// </summary>
    public Varying? VaryingPaybackWithinH { get; init; }

    /// <summary>
    /// The share by which its debt grows for each hour, added between steps. At −1 the load is simply shed: it is never
    /// paid back, and none of it is unserved.
    /// </summary>
    public Varying? InterestPerH { get; init; }

    /// <summary>What it is owed for each megawatt-hour that it lends; by default 1.</summary>
    public Varying? BorrowEfficiency { get; init; }

    /// <summary>What it must be paid to clear a megawatt-hour of debt; by default 1.</summary>
    public Varying? PaybackEfficiency { get; init; }

    /// <summary>The share of <see cref="EnergyMwh"/> that it lent in the step before each year starts.</summary>
    public double InitialDebt { get; init; }

    /// <summary>What becomes of a debt above <see cref="EnergyMwh"/>; by default it stays owed.</summary>
    public ExcessDebtRule ExcessDebt { get; init; }

    internal bool LosesExcessDebt => ExcessDebt == ExcessDebtRule.Unserved;

    internal (string Key, Varying? Value)[] VaryingKeys() =>
        [
            ("mw", VaryingMw),
            ("payback_mw", VaryingPaybackMw),
            ("energy_mwh", VaryingEnergyMwh),
            ("payback_within_h", VaryingPaybackWithinH),
            ("interest_per_h", InterestPerH),
            ("borrow_efficiency", BorrowEfficiency),
            ("payback_efficiency", PaybackEfficiency),
            .. VaryingOutages.KeysOf(VaryingOutages),
        ];
}
