using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Rules;
using GenBatch.Engine.Tables;

namespace GenBatch.Engine;

/// <summary>
/// Adds one machine at a time to vectors of probability and frequency (Singh; Nemeş and Munteanu).
/// Exact unless <see cref="StepMw"/> is given.
/// </summary>
public sealed record Convolution : TableMethod
{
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
    public override string? WhyNotMonotonic(PowerSystem system) =>
        StepMw is null ? base.WhyNotMonotonic(system) : "outages are rounded to step_mw";

    internal override Grid GridFor(Area area) => Grid.For(area, StepMw);

    internal override TableComputation Plan(Question question) => new AdditiveComputation(question, this, AddEach);

    private protected override void CheckLimits(PowerSystem system, Checker check)
    {
        if (StepMw is null)
            return;
        double cells = GridFor(system.Areas[0]).Cells;
        if (cells > Grid.MostCells)
        {
            string size = $"step_mw {StepMw} would make a table of {cells:N0} levels";
            check.Fail("step_mw", $"{size}; the limit is {Grid.MostCells:N0}. Leave it out, or raise it.");
        }
    }

    private static void AddEach(OutageDistribution outages, Group group)
    {
        for (int machine = 0; machine < group.Count; machine++)
            outages.Add(group.Unit);
    }
}
