using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>An interface's ends and its limits from step to step.</summary>
internal sealed class InterfaceModel(TieInterface limit, int from, int to)
{
    private readonly Varying forward = limit.VaryingMw ?? limit.Mw;
    private readonly Varying reverse = limit.VaryingReverseMw ?? limit.ReverseMw ?? limit.VaryingMw ?? limit.Mw;
    private StepValues forwardMw = new(0);
    private StepValues reverseMw = new(0);

    public int From => from;

    public int To => to;

    /// <summary>Whether its limits differ between steps.</summary>
    public bool Changes => forward.OnlyValue() is null || reverse.OnlyValue() is null;

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        forwardMw = timeline.Of(forward, weatherYear);
        reverseMw = timeline.Of(reverse, weatherYear);
    }

    public double MwOutOf(int area, int step) => area == from ? forwardMw[step] : reverseMw[step];
}
