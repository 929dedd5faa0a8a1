using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>A machine that runs only to cover a shortfall: an energy-limited one, or emergency assistance.</summary>
internal sealed class Reserve(Machine machine, int area, int history)
{
    public Machine Machine { get; } = machine;

    public int Area { get; } = area;

    public int History { get; } = history;

    public double AvailableMw { get; set; }

    public double LeftMwh { get; set; }

    public double OutputMw { get; set; }

    public double UsableMw => LeftMwh > 0 ? AvailableMw : 0;
}

/// <summary>Calls on reserves in their listed order: each for its own area first, then for the neighbours.</summary>
internal sealed class Reserves(Reserve[] reserves, Network network)
{
    public Reserve[] All => reserves;

    public void StartWeek()
    {
        foreach (var reserve in reserves)
            reserve.LeftMwh = reserve.Machine.Unit.EnergyMwhPerWeek ?? double.PositiveInfinity;
    }

    /// <returns>The time until one has spent its week's energy.</returns>
    public double Run(double[] shortMw)
    {
        double steadyH = double.PositiveInfinity;
        foreach (var reserve in reserves)
            shortMw[reserve.Area] -= reserve.OutputMw = Math.Min(reserve.UsableMw, shortMw[reserve.Area]);
        foreach (var reserve in reserves)
        {
            if (network.Areas > 1)
            {
                reserve.OutputMw += network.Move(
                    reserve.Area,
                    reserve.UsableMw - reserve.OutputMw,
                    shortMw,
                    Direction.Out
                );
            }

            if (reserve.OutputMw > 0)
                steadyH = Math.Min(steadyH, reserve.LeftMwh / reserve.OutputMw);
        }
        return steadyH;
    }

    public void Advance(double hours)
    {
        foreach (var reserve in reserves)
        {
            reserve.LeftMwh =
                reserve.LeftMwh < reserve.OutputMw * (hours + Stores.InstantH)
                    ? 0
                    : reserve.LeftMwh - reserve.OutputMw * hours;
            reserve.OutputMw = 0;
        }
    }
}
