using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>A machine that is held back for a shortfall: an energy-limited one, or emergency assistance.</summary>
internal class Reserve(Machine machine, int area, int slot)
{
    private StepValues rating = new(1);

    public int Area { get; } = area;

    public double AvailableMw { get; private set; }

    public bool Changes => Machine.Unit.Rating is not null;

    protected Machine Machine { get; } = machine;

    public virtual void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        if (Machine.Unit.Rating is { } varying)
            rating = timeline.Of(varying, weatherYear);
    }

    public void UpdateAvailability(long[] slots, int week, int step)
    {
        long available = Machine.CapacityMilliwatts - slots[slot];
        AvailableMw = Machine.IsPresent(week) ? Milliwatts.ToMw(available) * rating[step] : 0;
    }
}
