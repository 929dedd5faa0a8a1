using System.Runtime.CompilerServices;
using static GenBatch.Engine.Simulation.Lanes;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// The least that each store can hold, in sixteen years at once. It rests on the rule that the store with the least
/// time left is the last to discharge.
/// </summary>
/// <remarks>
/// Call the least time left among the stores that are counted on the floor. Those that stay above it for a whole step
/// at full power are long, and the others short. If the long ones at full power and the short ones at some share of
/// theirs could meet the shortfall, then dispatch lowers the floor by no more than that share of the step, and takes no
/// store under it.
/// </remarks>
internal sealed class ChargeBounds
{
    // Each change of a bound gives up this share of the store, which is well over the rounding of single precision.
    private const double Rounding = 1e-6;

    private readonly StoreModel[] models;
    private readonly Bound[] bounds;
    private readonly ushort[]?[] outLanes;
    private readonly int[] changing;
    private readonly float stepH;

    public ChargeBounds(StoreModel[] models, int areas, double stepH, OutageHistories histories, int blocks)
    {
        this.models = models;
        this.stepH = (float)stepH;
        bounds = new Bound[models.Length];
        outLanes = Array.ConvertAll(models, model => histories.CanBeOut(model.Slot) ? new ushort[blocks] : null);
        changing = [.. Enumerable.Range(0, models.Length).Where(store => models[store].Changes)];
        StayFull = !Array.Exists(models, model => model.MakesRoom);
        LongMw = new Floats[areas];
        ShortMw = new Floats[areas];
        WantedMw = new Floats[areas];
    }

    /// <summary>Whether full stores stay full for as long as there is no shortfall.</summary>
    public bool StayFull { get; }

    /// <summary>The lanes in which every store is surely full.</summary>
    public uint FullLanes { get; private set; }

    /// <summary>By area, after <see cref="MeasurePower"/>: the power of the long stores.</summary>
    public Floats[] LongMw { get; }

    /// <summary>By area, after <see cref="MeasurePower"/>: the power of the short stores.</summary>
    public Floats[] ShortMw { get; }

    /// <summary>After <see cref="MeasurePower"/>, the least time left among the stores that are counted on.</summary>
    public Floats FloorH { get; private set; }

    /// <summary>By area, after <see cref="MeasureRoom"/>: the most that its stores could draw.</summary>
    public Floats[] WantedMw { get; }

    public void StartYears(OutageHistories histories)
    {
        for (int store = 0; store < bounds.Length; store++)
        {
            if (outLanes[store] is { } lanes)
                histories.MarkBlocks(models[store].Slot, lanes);
            SetLimits(store, step: 0);
            double share = models[store].InitialCharge;
            bounds[store].LeftMwh = Of(bounds[store].FullMwh * (share < 1 ? share * (1 - Rounding) : 1));
        }
        CountFull();
    }

    /// <summary>A store that is out at any time in the block is not counted on, and gains its inflow at most.</summary>
    public void EnterBlock(int block)
    {
        for (int store = 0; store < bounds.Length; store++)
            bounds[store].OutLanes = outLanes[store]?[block] ?? 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EnterStep(int step)
    {
        if (changing.Length > 0 && step > 0)
            ChangeLimits(step);
    }

    /// <returns>What all the stores could draw.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Floats MeasureRoom()
    {
        var wantedMw = WantedMw.AsSpan();
        foreach (ref var mw in wantedMw)
            mw = Floats.Zero;
        var totalMw = Floats.Zero;
        foreach (ref var bound in bounds.AsSpan())
        {
            var mw = Under(bound.LeftMwh, Of(bound.FullMwh)) & Of(bound.ChargeMw);
            wantedMw[bound.Area] += mw;
            totalMw += mw;
        }
        return totalMw;
    }

    /// <summary>A store with under half a step left is not counted on, since it would only lower the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasurePower()
    {
        var halfStepH = Of(stepH / 2);
        var noneH = Of(1e30);
        var floorH = noneH;
        foreach (ref var bound in bounds.AsSpan())
        {
            var leftH = bound.LeftMwh * bound.HoursPerMwh;
            bound.IsCountedOn = Under(halfStepH, leftH);
            if (bound.OutLanes != 0)
                bound.IsCountedOn = Unless(MaskOf(bound.OutLanes), bound.IsCountedOn);
            floorH = Min(floorH, Choose(bound.IsCountedOn, leftH, noneH));
        }
        FloorH = floorH;
        var longMw = LongMw.AsSpan();
        var shortMw = ShortMw.AsSpan();
        for (int area = 0; area < longMw.Length; area++)
        {
            longMw[area] = Floats.Zero;
            shortMw[area] = Floats.Zero;
        }
        var longFromH = (floorH + Of(stepH)) * (float)(1 + Rounding);
        foreach (ref var bound in bounds.AsSpan())
        {
            var isLong = Under(longFromH, bound.LeftMwh * bound.HoursPerMwh);
            var mw = bound.IsCountedOn & Of(bound.PowerMw);
            longMw[bound.Area] += isLong & mw;
            shortMw[bound.Area] += Unless(isLong, mw);
        }
    }

    /// <summary>Lowers the bounds by a step in which the stores may run.</summary>
    /// <param name="mayRun">The lanes in which they may.</param>
    /// <param name="floorH">The floor at the step's end; zero where there may be a loss.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Discharge(Floats mayRun, Floats floorH)
    {
        foreach (ref var bound in bounds.AsSpan())
        {
            var leftMwh = bound.LeftMwh;
            var atFloorMwh = Min(leftMwh, floorH * bound.PowerMw);
            var leastMwh = Max(leftMwh - Of(bound.PowerMw * stepH), atFloorMwh) - Of(bound.RoundingMwh);
            bound.LeftMwh = Choose(mayRun, Max(leastMwh, Floats.Zero), leftMwh);
        }
        CountFull();
    }

    /// <summary>Raises the bounds by a step in which no store runs.</summary>
    /// <param name="keepInflow">The lanes in which there is surely no shortfall.</param>
    /// <param name="charge">
    /// Those of them in which there is also enough for every store to draw all that it can.
    /// Only then is a store sure to keep an inflow that it shares.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refill(Floats keepInflow, Floats charge)
    {
        var hasRoom = Floats.Zero;
        foreach (ref var bound in bounds.AsSpan())
        {
            var charges = bound.OutLanes == 0 ? charge : Unless(MaskOf(bound.OutLanes), charge);
            var keeps = bound.SharesInflow ? charge : keepInflow;
            if (bound.MayLoseInflow)
                keeps = Unless(MaskOf(bound.OutLanes), keeps);
            var gainMwh = (charges & Of(bound.ChargedMwh)) + (keeps & Of(bound.InflowMwh));
            var fullMwh = Of(bound.FullMwh);
            var leftMwh = Min(bound.LeftMwh + gainMwh, fullMwh);
            bound.LeftMwh = leftMwh;
            hasRoom |= Under(leftMwh, fullMwh);
        }
        FullLanes = All & ~BitsOf(hasRoom);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountFull()
    {
        var hasRoom = Floats.Zero;
        foreach (ref var bound in bounds.AsSpan())
            hasRoom |= Under(bound.LeftMwh, Of(bound.FullMwh));
        FullLanes = All & ~BitsOf(hasRoom);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChangeLimits(int step)
    {
        foreach (int store in changing)
        {
            SetLimits(store, step);
            if (!models[store].MakesRoom)
                continue;
            ref var bound = ref bounds[store];
            var keptMwh = bound.LeftMwh * bound.Kept;

            // Only a bound that is well over a smaller store shows that the store is full.
            var sureMwh = Max(keptMwh - Of(bound.RoundingMwh), Floats.Zero);
            bound.LeftMwh = Min(sureMwh, Of(bound.FullMwh));
        }
        if (!StayFull)
            CountFull();
    }

    private void SetLimits(int store, int step)
    {
        var model = models[store];
        var gains = model.Losses.At(step);
        var limits = model.At(step, gains);
        double roundingMwh = Rounding * (model.Highest.FullMwh + limits.PowerMw * stepH);
        ref var bound = ref bounds[store];
        bound.Area = model.Area;
        bound.MayLoseInflow = model.MayLoseInflow;
        bound.SharesInflow = model.SharesInflow;
        bound.Kept = (float)gains.Kept;
        bound.PowerMw = (float)limits.DischargeMw;
        bound.HoursPerMwh = limits.DischargeMw > Tolerance.NoiseMw ? (float)(1 / limits.DischargeMw) : 0;
        bound.ChargeMw = (float)limits.ChargeMw;
        bound.FullMwh = (float)limits.FullMwh;
        bound.RoundingMwh = (float)roundingMwh;
        bound.ChargedMwh = GainMwh(limits.ChargeMw * gains.Charge);
        bound.InflowMwh = GainMwh(limits.IntakeMw * gains.Inflow);

        float GainMwh(double mw) => (float)double.MaxNative(0, mw * stepH * (1 - Rounding) - roundingMwh);
    }

    /// <summary>One store's bound, with its limits in the step at hand.</summary>
    private struct Bound
    {
        public Floats LeftMwh;
        public Floats IsCountedOn;
        public int Area;
        public uint OutLanes;
        public bool MayLoseInflow;
        public bool SharesInflow;
        public float Kept;
        public float PowerMw;
        public float HoursPerMwh;
        public float ChargeMw;
        public float FullMwh;
        public float RoundingMwh;

        /// <summary>What a step at full charge adds.</summary>
        public float ChargedMwh;

        /// <summary>What a step's inflow adds.</summary>
        public float InflowMwh;
    }
}
