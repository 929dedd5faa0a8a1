using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>A tie's ends and its limits from step to step.</summary>
internal sealed class TieModel(Tie tie, int from, int to, int slot, Period period)
{
    private readonly Varying forward = tie.VaryingMw ?? tie.Mw;
    private readonly Varying reverse = tie.VaryingReverseMw ?? tie.ReverseMw ?? tie.VaryingMw ?? tie.Mw;
    private readonly bool[]? isOut = tie.OutWeeks is null ? null : Machine.FlagWeeks(tie.OutWeeks, period.Weeks);
    private readonly int stepsPerWeek = period.StepsPerWeek;
    private StepValues forwardMw = new(0);
    private StepValues reverseMw = new(0);

    public int From => from;

    public int To => to;

    /// <summary>Which of the <see cref="OutageSlots"/> says whether it is on forced outage.</summary>
    public int Slot => slot;

    /// <summary>The most that it carries either way in any step.</summary>
    public double HighestMw => Math.Max(forward.Highest(), reverse.Highest());

    /// <summary>Whether its limits differ between steps.</summary>
    public bool Changes => isOut is not null || forward.OnlyValue() is null || reverse.OnlyValue() is null;

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        forwardMw = timeline.Of(forward, weatherYear);
        reverseMw = timeline.Of(reverse, weatherYear);
    }

    public (double ForwardMw, double ReverseMw) At(int step) =>
        isOut?[step / stepsPerWeek] == true ? (0, 0) : (forwardMw[step], reverseMw[step]);
}
