using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>What a store's losses leave in one step. Its energy is counted as what it could deliver.</summary>
/// <param name="Delivered">What it delivers for each megawatt-hour that it holds.</param>
/// <param name="Charge">What it can later deliver for each megawatt-hour that it draws.</param>
/// <param name="Inflow">What it can later deliver for each megawatt-hour of inflow that it takes in.</param>
/// <param name="Kept">What it can deliver as the step starts, for each that it could as the last one ended.</param>
internal readonly record struct StoreGains(double Delivered, double Charge, double Inflow, double Kept);

/// <summary>A store's efficiencies and its self-discharge, from step to step.</summary>
internal sealed class StoreLosses
{
    private readonly Period period;
    private readonly Varying[] quantities;

    // Those quantities in the weather year at hand.
    private StepValues[] values = [];

    public StoreLosses(Storage storage, Period period)
    {
        this.period = period;
        var efficiency = storage.VaryingEfficiency ?? storage.Efficiency;
        quantities =
        [
            storage.VaryingDischargeEfficiency ?? storage.DischargeEfficiency,
            efficiency,
            storage.SharesInflow ? efficiency : 1,
            storage.VaryingSelfDischargePerH ?? storage.SelfDischargePerH,
        ];
        Change = Array.Exists(quantities, quantity => quantity.OnlyValue() is null);
        Highest = GainsOf(Array.ConvertAll(quantities, quantity => new StepValues(quantity.Highest())), step: 0);
    }

    /// <summary>Whether any differs between steps.</summary>
    public bool Change { get; }

    /// <summary>The gains at the highest efficiencies and the highest self-discharge.</summary>
    public StoreGains Highest { get; }

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        if (Change)
            values = Array.ConvertAll(quantities, quantity => timeline.Of(quantity, weatherYear));
    }

    public StoreGains At(int step) => Change ? GainsOf(values, step) : Highest;

    private StoreGains GainsOf(StepValues[] of, int step)
    {
        double delivered = of[0][step];
        double kept = period.CompoundedOverStep(1 - of[3][step]) * (delivered / of[0][Math.Max(0, step - 1)]);
        return new StoreGains(delivered, of[1][step] * delivered, of[2][step] * delivered, kept);
    }
}
