using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Rules;
using GenBatch.Engine.Tables;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>
/// Adds one machine at a time to vectors of probability and frequency (Singh; Nemeş and Munteanu).
/// Exact unless <see cref="StepMw"/> is given. A fleet that follows the weather is convolved step by step, gives no
/// frequency, and may be rounded to within 0.1%, with a warning.
/// </summary>
public sealed record Convolution : TableMethod
{
    // Outages that linger are held for a whole weather year, in eight bytes for each law and step.
    private const double MostLingeringValues = 60e6;

    /// <summary>Rounds outage states to this grid, keeping their mean.</summary>
    public double? StepMw { get; init; }

    /// <inheritdoc/>
    public override MethodKind Kind => Registration;

    /// <inheritdoc/>
    public override IReadOnlyList<double?> OptionValues => [StepMw];

    internal static MethodKind Registration { get; } =
        new("convolution", Options, option => new Convolution { StepMw = option("step_mw") }) { Assets = TableAssets };

    private static MethodOption[] Options =>
        [new("step_mw", 1e-6, Limits.Mw) { Description = "Rounds outages to this grid. Without it they are exact." }];

    /// <inheritdoc/>
    public override string? WhyNotMonotonic(PowerSystem system)
    {
        if (StepMw is not null)
            return "outages are rounded to step_mw";
        var area = Settling.Apply(system).Areas[0];
        if (VaryingKey.FirstIn(area) is null)
            return base.WhyNotMonotonic(system);
        bool isExact = Precision.Of(new VaryingFleet(area), area, Period.Of(system), stepMw: null).IsExact;
        return isExact
            ? base.WhyNotMonotonic(system)
            : "the outages of a fleet that follows the weather may be rounded";
    }

    internal override Grid GridFor(Area area) => Grid.For(area, StepMw);

    internal override TableWork Plan(Question question)
    {
        var area = Settling.Apply(question.System).Areas[0];
        return VaryingKey.FirstIn(area) is null ? PlanTables(question) : new VaryingComputation(question, area, StepMw);
    }

    internal override TableComputation PlanTables(Question question) =>
        new AdditiveComputation(question, this, AddEach);

    private protected override void CheckLimits(PowerSystem system, Checker check)
    {
        var area = system.Areas[0];
        bool varies = VaryingKey.FirstIn(area) is not null;
        if (varies)
            CheckLingering(new VaryingFleet(area), Period.Of(system), check);
        if (StepMw is not { } stepMw)
            return;
        double cells = varies ? Precision.TypicalBound(area).SpanMw / stepMw + 3 : GridFor(area).Cells;
        if (cells > Grid.MostCells)
        {
            string size = $"step_mw {StepMw} would make a table of {cells:N0} levels";
            check.Fail("step_mw", $"{size}; the limit is {Grid.MostCells:N0}. Leave it out, or raise it.");
        }
    }

    private static void CheckLingering(VaryingFleet fleet, Period period, Checker check)
    {
        int laws = fleet.LingeringLaws.Count();
        if ((double)laws * period.MostSteps <= MostLingeringValues)
            return;
        check.Fail(
            "method",
            $"convolution would hold {laws:N0} different series of mttf_h and mttr_h, of {period.MostSteps:N0} steps "
                + $"each; the limit is {MostLingeringValues:N0} values. Let units share series, or use monte-carlo."
        );
    }

    private static void AddEach(OutageDistribution outages, Group group)
    {
        for (int machine = 0; machine < group.Count; machine++)
            outages.Add(group.Unit);
    }
}
