using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>A machine that is held back for a shortfall: an energy-limited one, or emergency assistance.</summary>
internal class Reserve(Machine machine, int area, int history)
{
    public int Area { get; } = area;

    public double AvailableMw { get; private set; }

    protected Machine Machine { get; } = machine;

    public void UpdateAvailability(OutageHistories histories, int week)
    {
        long available = Machine.CapacityMilliwatts - histories.LostMilliwatts(history);
        AvailableMw = Machine.IsPresent(week) ? Milliwatts.ToMw(available) : 0;
    }
}
