using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>An energy-limited machine, and what is left of its week's water or fuel.</summary>
internal sealed class LimitedMachine(Machine machine, int area, int slot) : Reserve(machine, area, slot)
{
    private readonly double capacityMw = machine.Unit.HighestMw();

    // By week, for a limit that varies.
    private double[]? limitsMwh;

    public double LeftMwh { get; private set; }

    /// <summary>
    /// It has more than it could use at full power before the week ends, so there is nothing to save. That stays so
    /// for the rest of the week, however it runs.
    /// </summary>
    public bool HasSurplus { get; private set; }

    /// <summary>What it can give from energy that is worth saving.</summary>
    public double ReserveMw => LeftMwh > 0 && !HasSurplus ? AvailableMw : 0;

    public double OutputMw { get; set; }

    public override void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        base.UseWeatherYear(timeline, weatherYear);
        if (Machine.Unit.VaryingEnergyMwhPerWeek is { } varying)
            limitsMwh = timeline.WeeklyMeans(varying, weatherYear);
    }

    public void StartWeek(int week) =>
        LeftMwh = limitsMwh?[week] ?? Machine.Unit.EnergyMwhPerWeek ?? double.PositiveInfinity;

    public void LookAhead(double weekLeftH) =>
        HasSurplus = LeftMwh > 0 && LeftMwh >= capacityMw * (weekLeftH - Tolerance.InstantH);

    /// <summary>How long it keeps its output before it runs empty or comes to have a surplus.</summary>
    public double SteadyH(double weekLeftH)
    {
        if (ReserveMw == 0)
            return double.PositiveInfinity;
        double steadyH = double.PositiveInfinity;
        if (OutputMw > 0)
            steadyH = LeftMwh / OutputMw;
        if (OutputMw < capacityMw)
            steadyH = Math.Min(steadyH, (capacityMw * weekLeftH - LeftMwh) / (capacityMw - OutputMw));
        return steadyH;
    }

    /// <summary>Runs it at its output for this long, and leaves it idle.</summary>
    public void Advance(double hours)
    {
        if (LeftMwh < OutputMw * (hours + Tolerance.InstantH))
            LeftMwh = 0;
        else
            LeftMwh -= OutputMw * hours;
        OutputMw = 0;
    }
}
