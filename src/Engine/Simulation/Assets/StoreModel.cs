using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>What a store can do in one step.</summary>
/// <param name="PowerMw">The most that it delivers.</param>
/// <param name="DischargeMw">The most of that which comes from stored energy.</param>
/// <param name="ChargeMw">The most that it draws, beside the inflow that it takes in.</param>
/// <param name="FullMwh">What it could deliver from full.</param>
/// <param name="InflowMw">What flows in by itself.</param>
/// <param name="IntakeMw">The most of that which it takes in.</param>
internal readonly record struct StoreLimits(
    double PowerMw,
    double DischargeMw,
    double ChargeMw,
    double FullMwh,
    double InflowMw,
    double IntakeMw
);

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
    private readonly bool hasInnerLimits;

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
        Losses = new StoreLosses(storage, period);
        hasInnerLimits = storage.DischargeMw is not null || storage.IntakeMw is not null;

        // Energy that can never come out again is as good as none.
        bool discharges = storage.DischargeMw?.Highest() != 0;
        var powerMw = storage.VaryingPowerMw ?? storage.PowerMw;
        var chargeMw = Losses.Highest.Charge > 0 ? storage.VaryingChargeMw ?? storage.ChargeMw ?? powerMw : 0;
        var energyMwh = discharges ? storage.VaryingEnergyMwh ?? storage.EnergyMwh : 0;
        var dischargeMw = discharges ? storage.DischargeMw ?? powerMw : powerMw;
        quantities = [powerMw, chargeMw, energyMwh, storage.InflowMw ?? 0, dischargeMw, storage.IntakeMw ?? Limits.Mw];
        var highest = Array.ConvertAll(quantities, quantity => new StepValues(quantity.Highest()));
        Highest = LimitsOf(highest, step: 0, Losses.Highest);

        MakesRoom = Losses.Highest.Kept < 1 || Losses.Change || energyMwh.OnlyValue() is null;
        Changes = MakesRoom || Highest.InflowMw > 0 || isOut is not null;
        Changes |= Array.Exists(quantities, quantity => quantity.OnlyValue() is null);
    }

    public required int Area { get; init; }

    /// <summary>Which of the <see cref="OutageSlots"/> says whether it is on forced outage.</summary>
    public required int Slot { get; init; }

    /// <summary>Whether it can be on a forced outage in which its inflow is lost.</summary>
    public required bool MayLoseInflow { get; init; }

    public bool SharesInflow => storage.SharesInflow && Highest.InflowMw > 0;

    public string Name => storage.Name;

    /// <summary>The most of each limit in any step. Its draw makes no allowance for inflow.</summary>
    public StoreLimits Highest { get; }

    public StoreLosses Losses { get; }

    public double InitialCharge => storage.InitialCharge;

    /// <summary>Whether a full store can come to have room without discharging.</summary>
    public bool MakesRoom { get; }

    /// <summary>Whether its limits or its charge can change with no help from dispatch.</summary>
    public bool Changes { get; }

    /// <summary>Whether it must be dispatched in every step in which it has room, if only to see its outages.</summary>
    public bool IsWatched => Highest.ChargeMw > 0 || MayLoseInflow;

    /// <summary>Whether it could ever deliver anything.</summary>
    public static bool IsOfUse(Storage storage)
    {
        double mostMwh = storage.VaryingEnergyMwh?.Highest() ?? storage.EnergyMwh;
        bool hasEnergy = mostMwh > 0 || storage.InflowMw?.Highest() > 0;
        return storage.Count > 0 && hasEnergy && (storage.VaryingPowerMw?.Highest() ?? storage.PowerMw) > 0;
    }

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        Losses.UseWeatherYear(timeline, weatherYear);
        if (Changes)
            values = Array.ConvertAll(quantities, quantity => timeline.Of(quantity, weatherYear));
    }

    /// <param name="step">From 0.</param>
    /// <param name="gains">Those of its <see cref="Losses"/> in that step.</param>
    public StoreLimits At(int step, in StoreGains gains)
    {
        if (!Changes)
            return Highest;
        var limits = LimitsOf(values, step, gains);
        if (hasInnerLimits)
        {
            double leftMw = copies * values[5][step] - limits.IntakeMw;
            limits = limits with { ChargeMw = double.MinNative(limits.ChargeMw, leftMw) };
        }
        return isOut?[step / stepsPerWeek] == true ? OnPlannedOutage(limits) : limits;
    }

    private StoreLimits OnPlannedOutage(StoreLimits limits)
    {
        limits = limits with { PowerMw = 0, DischargeMw = 0, ChargeMw = 0 };
        return storage.LosesInflowOnOutage ? limits with { InflowMw = 0, IntakeMw = 0 } : limits;
    }

    private StoreLimits LimitsOf(StepValues[] of, int step, in StoreGains gains)
    {
        double powerMw = copies * of[0][step];
        double chargeMw = gains.Charge > 0 ? copies * of[1][step] : 0;
        double fullMwh = copies * of[2][step] * gains.Delivered;
        double inflowMw = copies * of[3][step];
        double usefulMw = gains.Inflow > 0 ? inflowMw : 0;
        if (!hasInnerLimits)
            return new StoreLimits(powerMw, powerMw, chargeMw, fullMwh, inflowMw, usefulMw);
        double intakeMw = copies * of[5][step];
        return new StoreLimits(
            powerMw,
            DischargeMw: double.MinNative(powerMw, copies * of[4][step]),
            ChargeMw: double.MinNative(chargeMw, intakeMw),
            fullMwh,
            inflowMw,
            IntakeMw: double.MinNative(usefulMw, intakeMw)
        );
    }
}
