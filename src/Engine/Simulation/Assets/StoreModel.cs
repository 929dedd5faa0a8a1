using GenBatch.Engine.Demand;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>What a store can do in one step.</summary>
/// <param name="PowerMw">The most that it delivers.</param>
/// <param name="ChargeMw">The most that it draws.</param>
/// <param name="FullMwh">What it could deliver from full.</param>
/// <param name="InflowMw">What flows in by itself.</param>
internal readonly record struct StoreLimits(double PowerMw, double ChargeMw, double FullMwh, double InflowMw);

/// <summary>
/// One store, or several identical ones that never fail and so stay equal. Its energy is counted as what it could
/// deliver, so the loss on discharge is taken on the way in.
/// </summary>
internal sealed class StoreModel
{
    private readonly Storage storage;
    private readonly int copies;
    private readonly bool[]? isOut;
    private readonly int stepsPerWeek;
    private readonly Varying[] quantities;

    // Those quantities in the weather year at hand.
    private StepValues[] values = [];

    /// <param name="storage">What it is a copy of.</param>
    /// <param name="copies">How many stores are held as one.</param>
    /// <param name="isOut">By week, its planned outages; null if it has none.</param>
    /// <param name="period">The study period.</param>
    public StoreModel(Storage storage, int copies, bool[]? isOut, Period period)
    {
        this.storage = storage;
        this.copies = copies;
        this.isOut = isOut;
        stepsPerWeek = period.StepsPerWeek;
        var powerMw = storage.VaryingPowerMw ?? storage.PowerMw;
        var chargeMw = storage.Efficiency > 0 ? storage.VaryingChargeMw ?? storage.ChargeMw ?? powerMw : 0;
        var energyMwh = storage.VaryingEnergyMwh ?? storage.EnergyMwh;
        quantities = [powerMw, chargeMw, energyMwh, storage.InflowMw ?? 0];
        Highest = LimitsOf(Array.ConvertAll(quantities, quantity => new StepValues(quantity.Highest())), step: 0);

        double keptPerH = 1 - storage.SelfDischargePerH;
        KeptPerStep = keptPerH;
        if (keptPerH is > 0 and < 1 && period.StepMinutes != 60)
            KeptPerStep = PortableMath.Exp(period.StepHours * PortableMath.Log(keptPerH));
        MakesRoom = KeptPerStep < 1 || energyMwh.OnlyValue() is null;
        Changes = MakesRoom || Highest.InflowMw > 0 || isOut is not null;
        Changes |= Array.Exists(quantities, quantity => quantity.OnlyValue() is null);
    }

    public required int Area { get; init; }

    /// <summary>Which of the <see cref="OutageSlots"/> says whether it is on forced outage.</summary>
    public required int Slot { get; init; }

    public string Name => storage.Name;

    /// <summary>The most of each limit in any step.</summary>
    public StoreLimits Highest { get; }

    public double InitialCharge => storage.InitialCharge;

    /// <summary>What it can later deliver for each megawatt-hour that it draws.</summary>
    public double ChargeGain => storage.Efficiency * storage.DischargeEfficiency;

    /// <summary>What it can later deliver for each megawatt-hour of inflow that it stores.</summary>
    public double InflowGain => storage.DischargeEfficiency;

    /// <summary>The share of its charge that is left after the change from one step to the next.</summary>
    public double KeptPerStep { get; }

    /// <summary>Whether a full store can come to have room without discharging.</summary>
    public bool MakesRoom { get; }

    /// <summary>Whether its limits or its charge can change with no help from dispatch.</summary>
    public bool Changes { get; }

    /// <summary>Whether it could ever deliver anything.</summary>
    public static bool IsOfUse(Storage storage)
    {
        double mostMwh = storage.VaryingEnergyMwh?.Highest() ?? storage.EnergyMwh;
        bool hasEnergy = mostMwh > 0 || storage.InflowMw?.Highest() > 0;
        return storage.Count > 0 && hasEnergy && (storage.VaryingPowerMw?.Highest() ?? storage.PowerMw) > 0;
    }

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        if (Changes)
            values = Array.ConvertAll(quantities, quantity => timeline.Of(quantity, weatherYear));
    }

    public StoreLimits At(int step)
    {
        if (!Changes)
            return Highest;
        var limits = LimitsOf(values, step);
        return isOut?[step / stepsPerWeek] == true ? limits with { PowerMw = 0, ChargeMw = 0 } : limits;
    }

    private StoreLimits LimitsOf(StepValues[] of, int step) =>
        new(
            PowerMw: copies * of[0][step],
            ChargeMw: copies * of[1][step],
            FullMwh: copies * of[2][step] * storage.DischargeEfficiency,
            InflowMw: copies * of[3][step]
        );
}
