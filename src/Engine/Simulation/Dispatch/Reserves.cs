using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>A machine that runs only to cover a shortfall: an energy-limited one, or emergency assistance.</summary>
internal sealed class Reserve(Machine machine, int area, int history)
{
    public Machine Machine { get; } = machine;

    public int Area { get; } = area;

    /// <summary>Its number in <see cref="OutageHistories"/>.</summary>
    public int History { get; } = history;

    public double AvailableMw { get; set; }

    /// <summary>What is left of this week's energy.</summary>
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

    /// <summary>Lowers the shortfalls by what the reserves can give.</summary>
    /// <returns>The time until one has spent its week's energy.</returns>
    public double Run(double[] shortMw)
    {
        double steadyH = double.PositiveInfinity;
        foreach (var reserve in reserves)
        {
            reserve.OutputMw = Math.Min(reserve.UsableMw, shortMw[reserve.Area]);
            shortMw[reserve.Area] -= reserve.OutputMw;
        }
        foreach (var reserve in reserves)
        {
            double unusedMw = reserve.UsableMw - reserve.OutputMw;
            if (network.Areas > 1)
                reserve.OutputMw += network.Move(reserve.Area, unusedMw, shortMw, Direction.Out);
            if (reserve.OutputMw > 0)
                steadyH = Math.Min(steadyH, reserve.LeftMwh / reserve.OutputMw);
        }
        return steadyH;
    }

    /// <summary>Runs each reserve at its output for this long, and leaves it idle.</summary>
    public void Advance(double hours)
    {
        foreach (var reserve in reserves)
        {
            if (reserve.LeftMwh < reserve.OutputMw * (hours + StorageFleet.InstantH))
                reserve.LeftMwh = 0;
            else
                reserve.LeftMwh -= reserve.OutputMw * hours;
            reserve.OutputMw = 0;
        }
    }
}
