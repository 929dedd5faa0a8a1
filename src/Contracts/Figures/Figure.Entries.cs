namespace GenBatch.Contracts.Figures;

// Each entry joins Figure.All as it is made, so the order here is the order of keys in JSON, CSV and the SQL views.
// A new entry needs a migration: run scripts/add-migration.
public sealed partial class Figure
{
    private static readonly List<Figure> Declared = [];

    public static readonly Figure Hours = new("hours", "Period", "hours", "Length of the study period")
    {
        Source = FigureSource.Indices(indices => indices.Hours),
        Sureness = Sureness.Fact,
        Notation = Notation.AsGiven,
    };

    public static readonly Figure Lolp = new("lolp", "LOLP", "", "Probability of loss of load")
    {
        Source = FigureSource.Indices(indices => indices.Lolp),
        Sureness = Sureness.Risk,
        DerivedError = LolpError,
    };

    public static readonly Figure LoleH = new("lole_h", "LOLE", "hours", "Expected hours of loss")
    {
        Source = FigureSource.Indices(indices => indices.LoleH),
        Sureness = Sureness.Risk,
        IsPerPeriod = true,
    };

    public static readonly Figure LoleD = new("lole_d", "LOLE", "peak days", "Expected days with loss at the peak")
    {
        Source = FigureSource.Indices(indices => indices.LoleD),
        Sureness = Sureness.Risk,
        IsPerPeriod = true,
    };

    public static readonly Figure EueMwh = new("eue_mwh", "EUE", "MWh", "Expected unserved energy")
    {
        Source = FigureSource.Indices(indices => indices.EueMwh),
        Sureness = Sureness.Risk,
        IsPerPeriod = true,
    };

    public static readonly Figure NeuePpm = new("neue_ppm", "NEUE", "ppm", "Unserved share of the load's energy")
    {
        Source = FigureSource.Indices(indices => indices.NeuePpm),
        Sureness = Sureness.Risk,
        DerivedError = NeueError,
    };

    public static readonly Figure Eir = new("eir", "EIR", "", "Served share of the load's energy")
    {
        Source = FigureSource.Indices(indices => indices.Eir),
        Sureness = Sureness.Mean,
        Notation = Notation.NearOne,
        DerivedError = values => NeueError(values) / 1e6,
    };

    public static readonly Figure Lolf = new("lolf", "LOLF", "events", "Expected losses of load")
    {
        Source = FigureSource.Indices(indices => indices.Lolf),
        Sureness = Sureness.Mean,
        IsPerPeriod = true,
    };

    public static readonly Figure DurationH = new("duration_h", "Duration", "hours", "Mean length of a loss")
    {
        Source = FigureSource.Indices(indices => indices.DurationH),
        Sureness = Sureness.Derived,
    };

    public static readonly Figure EnergyPerEventMwh = new(
        "energy_per_event_mwh",
        "Per event",
        "MWh",
        "Mean energy unserved in a loss"
    )
    {
        Source = FigureSource.Indices(indices => indices.EnergyPerEventMwh),
        Sureness = Sureness.Derived,
    };

    public static readonly Figure LoadPerEventMw = new(
        "load_per_event_mw",
        "Shortfall",
        "MW",
        "Mean shortfall during a loss"
    )
    {
        Source = FigureSource.Indices(indices => indices.LoadPerEventMw),
        Sureness = Sureness.Derived,
    };

    public static readonly Figure InstalledMw = new("installed_mw", "Installed", "MW", "Installed capacity")
    {
        Source = FigureSource.Indices(indices => indices.InstalledMw),
        Sureness = Sureness.Fact,
        Notation = Notation.AsGiven,
    };

    public static readonly Figure PeakMw = new("peak_mw", "Peak load", "MW", "Highest forecast load")
    {
        Source = FigureSource.Indices(indices => indices.PeakMw),
        Sureness = Sureness.Fact,
        Notation = Notation.AsGiven,
    };

    public static readonly Figure LoadEnergyMwh = new("load_energy_mwh", "Load", "MWh", "Energy of the forecast load")
    {
        Source = FigureSource.Assessment(answer => answer.Indices.LoadEnergyMwh),
        Sureness = Sureness.Fact,
        IsPerPeriod = true,
        IsHidden = true,
    };

    public static readonly Figure StepMw = new("step_mw", "Grid", "MW", "Step of the outage table")
    {
        Source = FigureSource.Assessment(answer => answer.StepMw),
        Sureness = Sureness.FactOfTable,
        Notation = Notation.AsGiven,
    };

    public static readonly Figure States = new("states", "States", "", "Distinct states visited")
    {
        Source = FigureSource.Assessment(answer => answer.States),
        Sureness = Sureness.FactOfTable,
        Notation = Notation.AsGiven,
        IsWhole = true,
    };

    public static readonly Figure Coverage = new("coverage", "Coverage", "", "Total probability of those states")
    {
        Source = FigureSource.Assessment(answer => answer.Coverage),
        Sureness = Sureness.FactOfTable,
        Notation = Notation.Coverage,
    };

    public static readonly Figure LoleHUpper = UpperBoundOf(LoleH, "Hours of loss, at most");

    public static readonly Figure LoleDUpper = UpperBoundOf(LoleD, "Daily peaks with loss, at most");

    public static readonly Figure EueMwhUpper = UpperBoundOf(EueMwh, "Unserved energy, at most");

    public static readonly Figure Years = new("years", "Years", "", "Years simulated")
    {
        Source = FigureSource.Sampling(sampling => sampling.Years),
        Sureness = Sureness.FactOfSimulation,
        Notation = Notation.AsGiven,
        IsWhole = true,
    };

    public static readonly Figure LoleHSe = StandardErrorOf(LoleH, FigureSource.Sampling(sampling => sampling.LoleHSe));

    public static readonly Figure LoleDSe = StandardErrorOf(LoleD, FigureSource.Sampling(sampling => sampling.LoleDSe));

    public static readonly Figure EueMwhSe = StandardErrorOf(
        EueMwh,
        FigureSource.Sampling(sampling => sampling.EueMwhSe)
    );

    public static readonly Figure LolfSe = StandardErrorOf(Lolf, FigureSource.Sampling(sampling => sampling.LolfSe));

    public static readonly Figure LossDays = new("loss_days", "LOLE", "loss days", "Expected days with any loss")
    {
        Source = FigureSource.Sampling(sampling => sampling.LossDays),
        Sureness = Sureness.SimulatedMean,
        IsPerPeriod = true,
    };

    public static readonly Figure LossDaysSe = StandardErrorOf(
        LossDays,
        FigureSource.Sampling(sampling => sampling.LossDaysSe)
    );

    public static readonly Figure LossYears = new(
        "loss_years",
        "Years with loss",
        "",
        "Simulated years that had a loss"
    )
    {
        Source = FigureSource.Sampling(sampling => sampling.LossYears),
        Sureness = Sureness.FactOfSimulation,
        Notation = Notation.AsGiven,
        IsWhole = true,
    };

    public static readonly Figure EueP95Mwh = new(
        "eue_p95_mwh",
        "EUE P95",
        "MWh",
        "Unserved energy passed 1 year in 20"
    )
    {
        Source = FigureSource.Assessment(answer => answer.EueP95Mwh),
        Sureness = Sureness.SimulatedTail,
        IsPerPeriod = true,
    };

    public static readonly Figure EueCvar95Mwh = new(
        "eue_cvar95_mwh",
        "EUE worst 5%",
        "MWh",
        "Mean unserved in the worst 5% of years"
    )
    {
        Source = FigureSource.Assessment(answer => answer.EueCvar95Mwh),
        Sureness = Sureness.SimulatedTail,
        IsPerPeriod = true,
    };

    public static readonly Figure DeltaLoleH = new("delta_lole_h", "ΔLOLE", "hours", "Hours of loss, less the base's")
    {
        Source = FigureSource.Difference(answer => answer.Difference?.LoleH),
        Sureness = Sureness.Mean,
        Notation = Notation.WithSign,
        IsPerPeriod = true,
    };

    public static readonly Figure DeltaEueMwh = new("delta_eue_mwh", "ΔEUE", "MWh", "Unserved energy, less the base's")
    {
        Source = FigureSource.Difference(answer => answer.Difference?.EueMwh),
        Sureness = Sureness.Mean,
        Notation = Notation.WithSign,
        IsPerPeriod = true,
    };

    public static readonly Figure DeltaLoleHSe = StandardErrorOf(
        DeltaLoleH,
        FigureSource.Assessment(answer => answer.Difference?.LoleHSe)
    );

    public static readonly Figure DeltaEueMwhSe = StandardErrorOf(
        DeltaEueMwh,
        FigureSource.Assessment(answer => answer.Difference?.EueMwhSe)
    );

    // These two give the error of a capacity credit that is measured in days.
    public static readonly Figure DeltaLoleDSe = HiddenError("delta_lole_d_se", difference => difference.LoleDSe);

    public static readonly Figure DeltaLossDaysSe = HiddenError("delta_loss_days_se", difference =>
        difference.LossDaysSe
    );

    public static readonly Figure AddedMw = new("added_mw", "Added", "MW", "Capacity added")
    {
        Source = FigureSource.Portfolio,
        Sureness = Sureness.Fact,
        Notation = Notation.AsGiven,
    };

    public static readonly Figure Cost = new("cost", "Cost", "", "Cost of what is added")
    {
        Source = FigureSource.Portfolio,
        Sureness = Sureness.Fact,
        Notation = Notation.AsGiven,
    };

    public static readonly Figure TotalCost = new("total_cost", "Total cost", "", "Cost, with the value of lost load")
    {
        Source = FigureSource.Portfolio,
        Sureness = Sureness.Risk,
    };

    public static readonly Figure TotalCostSe = StandardErrorOf(TotalCost, FigureSource.Portfolio);

    public static readonly Figure ReserveMargin = new(
        "reserve_margin",
        "Reserve margin",
        "",
        "Nameplate beyond the peak"
    )
    {
        Source = FigureSource.Case,
        Sureness = Sureness.Fact,
        Notation = Notation.Percent,
    };

    public static readonly Figure CalibratedMw = new(
        "calibrated_mw",
        "Load change",
        "MW",
        "Change in the peak that just meets the target"
    )
    {
        Source = FigureSource.Case,
        Sureness = Sureness.Mean,
        Notation = Notation.Hundredths,
    };

    public static readonly Figure CalibratedMwSe = StandardErrorOf(CalibratedMw, FigureSource.Case);

    public static readonly Figure ElccMw = new("elcc_mw", "ELCC", "MW", "Extra load carried at the base's risk")
    {
        Source = FigureSource.Credit,
        Sureness = Sureness.Mean,
        Notation = Notation.Hundredths,
    };

    public static readonly Figure EfcMw = new("efc_mw", "EFC", "MW", "Firm capacity that does as well")
    {
        Source = FigureSource.Credit,
        Sureness = Sureness.Mean,
        Notation = Notation.Hundredths,
    };

    public static readonly Figure ElccMwSe = StandardErrorOf(ElccMw, FigureSource.Credit);

    public static readonly Figure EfcMwSe = StandardErrorOf(EfcMw, FigureSource.Credit);

    public static readonly Figure NameplateChangeMw = new(
        "nameplate_change_mw",
        "Nameplate change",
        "MW",
        "Nameplate that the scenario adds"
    )
    {
        Source = FigureSource.Credit,
        Sureness = Sureness.Fact,
        Notation = Notation.AsGiven,
    };

    public static readonly Figure ElccShare = new("elcc_share", "ELCC share", "", "ELCC as a share of that nameplate")
    {
        Source = FigureSource.Credit,
        Sureness = Sureness.Mean,
        Notation = Notation.Percent,
        DerivedError = values => ShareError(values, ElccMwSe),
    };

    public static readonly Figure EfcShare = new("efc_share", "EFC share", "", "EFC as a share of that nameplate")
    {
        Source = FigureSource.Credit,
        Sureness = Sureness.Mean,
        Notation = Notation.Percent,
        DerivedError = values => ShareError(values, EfcMwSe),
    };

    public static readonly Figure BindingH = new("binding_h", "Binding", "hours", "At its limit while load was lost")
    {
        Source = FigureSource.Tie(tie => tie.BindingH),
        Sureness = Sureness.SimulatedMean,
        IsPerPeriod = true,
    };

    public static readonly Figure BindingHSe = StandardErrorOf(BindingH, FigureSource.Tie(tie => tie.BindingHSe));

    /// <summary>The indices that a comparison gives as data.</summary>
    public static IReadOnlyList<Figure> Main { get; } = [LoleH, LoleD, EueMwh, Lolf, LossDays];

    /// <summary>
    /// The LOLE in days to lead with. Storage and ties can serve the peak of a day that still loses load, so a
    /// simulation leads with the days of any loss.
    /// </summary>
    public static Figure DaysUnder(MethodFamily family) => family == MethodFamily.Simulation ? LossDays : LoleD;

    /// <summary>The indices that headlines and tables of areas or weather years give.</summary>
    public static Figure[] LeadingUnder(MethodFamily family) => [LoleH, DaysUnder(family), EueMwh, Lolf];
}
