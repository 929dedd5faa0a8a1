namespace GenBatch.Inputs.Pras;

/// <summary>What a dataset's numbers are, which gives their unit and their range.</summary>
public enum PrasMeasure
{
    /// <summary>MW, of either sign.</summary>
    Load,

    /// <summary>MW, or infinity for no limit.</summary>
    Power,

    /// <summary>MWh, or infinity for no limit.</summary>
    Energy,

    /// <summary>From 0 to 1.</summary>
    Fraction,

    /// <summary>Above 0, and at most 1.</summary>
    Efficiency,

    /// <summary>From −1 to 1.</summary>
    Interest,

    /// <summary>A whole number of them.</summary>
    Steps,
}

/// <summary>One of the datasets that the groups of a PRAS file have.</summary>
public sealed record PrasDataset(string Name, PrasMeasure Measure)
{
    public static PrasDataset Load { get; } = new("load", PrasMeasure.Load);

    public static PrasDataset Failure { get; } = new("failureprobability", PrasMeasure.Fraction);

    public static PrasDataset Repair { get; } = new("repairprobability", PrasMeasure.Fraction);

    public static PrasDataset Capacity { get; } = new("capacity", PrasMeasure.Power);

    public static PrasDataset Charge { get; } = new("chargecapacity", PrasMeasure.Power);

    public static PrasDataset Discharge { get; } = new("dischargecapacity", PrasMeasure.Power);

    public static PrasDataset Energy { get; } = new("energycapacity", PrasMeasure.Energy);

    public static PrasDataset ChargeEfficiency { get; } = new("chargeefficiency", PrasMeasure.Efficiency);

    public static PrasDataset DischargeEfficiency { get; } = new("dischargeefficiency", PrasMeasure.Efficiency);

    public static PrasDataset Carryover { get; } = new("carryoverefficiency", PrasMeasure.Efficiency);

    public static PrasDataset InitialCharge { get; } = Initial("initialsoc");

    public static PrasDataset Inflow { get; } = new("inflow", PrasMeasure.Power);

    public static PrasDataset Injection { get; } = new("gridinjectioncapacity", PrasMeasure.Power);

    public static PrasDataset Withdrawal { get; } = new("gridwithdrawalcapacity", PrasMeasure.Power);

    public static PrasDataset Borrow { get; } = new("borrowcapacity", PrasMeasure.Power);

    public static PrasDataset Payback { get; } = new("paybackcapacity", PrasMeasure.Power);

    public static PrasDataset BorrowEfficiency { get; } =
        new("borrowefficiency", PrasMeasure.Efficiency) { Default = 1 };

    public static PrasDataset PaybackEfficiency { get; } =
        new("paybackefficiency", PrasMeasure.Efficiency) { Default = 1 };

    public static PrasDataset Interest { get; } = new("borrowedenergyinterest", PrasMeasure.Interest);

    public static PrasDataset PaybackPeriod { get; } = new("allowablepaybackperiod", PrasMeasure.Steps);

    public static PrasDataset InitialDebt { get; } = Initial("initialborrowedload");

    public static PrasDataset Forward { get; } = new("forwardcapacity", PrasMeasure.Power);

    public static PrasDataset Backward { get; } = new("backwardcapacity", PrasMeasure.Power);

    /// <summary>The value where a file lacks the dataset; null if it must have it.</summary>
    public double? Default { get; private init; }

    /// <summary>Whether it is one of version 0.9's vectors, with a single value for each member.</summary>
    public bool IsInitial { get; private init; }

    /// <summary>Whether PRAS holds it in whole numbers.</summary>
    public bool IsWhole => Measure is PrasMeasure.Load or PrasMeasure.Power or PrasMeasure.Energy or PrasMeasure.Steps;

    private static PrasDataset Initial(string name) =>
        new(name, PrasMeasure.Fraction) { Default = 0, IsInitial = true };
}
