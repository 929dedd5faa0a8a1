using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>The terms on which a flexible load lends, in the steps of one weather year.</summary>
internal sealed class LoanTerms(FlexibleLoad load, Timeline timeline, int weatherYear)
{
    private readonly Period period = timeline.Period;
    private readonly StepValues interestPerH = timeline.Of(load.InterestPerH ?? 0, weatherYear);

    // With no limit it waits for longer than any period lasts.
    private readonly StepValues withinH = timeline.Of(
        load.VaryingPaybackWithinH ?? load.PaybackWithinH ?? 1e9,
        weatherYear
    );

    public int LastStep { get; } = timeline.Period.Steps(weatherYear) - 1;

    public StepValues LendingMw { get; } = timeline.Of(load.VaryingMw ?? load.Mw, weatherYear);

    public StepValues PaybackMw { get; } =
        timeline.Of(load.VaryingPaybackMw ?? load.PaybackMw ?? load.VaryingMw ?? load.Mw, weatherYear);

    public StepValues MostOwedMwh { get; } = timeline.Of(load.VaryingEnergyMwh ?? load.EnergyMwh, weatherYear);

    public StepValues BorrowEfficiency { get; } = timeline.Of(load.BorrowEfficiency ?? 1, weatherYear);

    public StepValues PaybackEfficiency { get; } = timeline.Of(load.PaybackEfficiency ?? 1, weatherYear);

    /// <summary>The step at whose end a debt falls due, if it is first lent in this one.</summary>
    public int DueStepOf(int step)
    {
        double steps = Math.Round(withinH[StepAfter(step)] / period.StepHours);
        return (int)Math.Min(LastStep, step + steps);
    }

    /// <summary>What a debt is multiplied by as a step starts.</summary>
    public double GrowthInto(int step) => period.CompoundedOverStep(1 + interestPerH[step]);

    /// <summary>Whether what is lent in a step is simply shed, so that it cannot fall due even in the last.</summary>
    public bool IsShed(int step) => interestPerH[step] == -1 && interestPerH[StepAfter(step)] == -1;

    private int StepAfter(int step) => Math.Min(LastStep, step + 1);
}
