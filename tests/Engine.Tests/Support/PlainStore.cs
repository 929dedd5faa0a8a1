using static GenBatch.Engine.Tests.Support.PlainDispatch;
using static GenBatch.Engine.Tests.Support.PlainGrid;

namespace GenBatch.Engine.Tests.Support;

/// <summary>Inflow is put in the store as it comes, and taken out again at no loss if it is passed on.</summary>
internal sealed class PlainStore(int area, Storage storage, int[] isOut)
{
    private double sliceH;
    private double powerMw;
    private double storedMw;
    private double rankingMw;
    private double chargeMw;
    private double intakeMw;
    private double fullMwh;
    private double inflowMw;
    private double efficiency;
    private double dischargeEfficiency;
    private double mwh = storage.InitialCharge * (At(storage.VaryingEnergyMwh, 0) ?? storage.EnergyMwh);

    // In this slice: the inflow that it took in and could pass on, and whether it has discharged.
    private double sparableMw;
    private bool hasDischarged;

    public int Area => area;

    public double LeftH => mwh * dischargeEfficiency / rankingMw;

    /// <summary>The inflow of this slice that could still go to the grid.</summary>
    public double SparedInflowMw { get; private set; }

    public double PassedShare { get; private set; }

    public double DischargeMw =>
        Math.Clamp(
            (mwh / sliceH - SparedInflowMw * InflowEfficiency) * dischargeEfficiency,
            0,
            Math.Min(storedMw, powerMw - Math.Min(inflowMw, powerMw))
        );

    /// <summary>The inflow for which it competes with other stores.</summary>
    public double SharedMw => storage.SharesInflow && !hasDischarged ? sparableMw : 0;

    public double RoomMw
    {
        get
        {
            bool isGiving = hasDischarged || (SharedMw == 0 && SparedInflowMw < sparableMw);
            return isGiving ? 0 : Math.Clamp((fullMwh - mwh) / efficiency / sliceH - SharedMw, 0, chargeMw);
        }
    }

    private double InflowEfficiency => storage.SharesInflow ? efficiency : 1;

    public void Enter(int hour, bool hasWholeStepLimits)
    {
        sliceH = hasWholeStepLimits ? 1 : SliceH;
        efficiency = At(storage.VaryingEfficiency, hour) ?? storage.Efficiency;
        dischargeEfficiency = At(storage.VaryingDischargeEfficiency, hour) ?? storage.DischargeEfficiency;
        powerMw = At(storage.VaryingPowerMw, hour) ?? storage.PowerMw;
        storedMw = Math.Min(powerMw, At(storage.DischargeMw, hour) ?? powerMw);
        double highestMw = storage.VaryingPowerMw?.Highest() ?? storage.PowerMw;
        rankingMw = storedMw > 0 ? storedMw : Math.Min(highestMw, storage.DischargeMw?.Highest() ?? highestMw);
        inflowMw = (At(storage.InflowMw, hour) ?? 0) * (storage.LosesInflowOnOutage ? 1 - isOut[hour] : 1);
        intakeMw = At(storage.IntakeMw, hour) ?? double.PositiveInfinity;
        chargeMw = Math.Clamp(intakeMw - inflowMw, 0, storage.ChargeMw ?? powerMw) * (1 - isOut[hour]);
        powerMw *= 1 - isOut[hour];
        fullMwh = At(storage.VaryingEnergyMwh, hour) ?? storage.EnergyMwh;
        double lost = At(storage.VaryingSelfDischargePerH, hour) ?? storage.SelfDischargePerH;
        mwh = Math.Min(fullMwh, hour == 0 ? mwh : mwh * (1 - lost));
        PassedShare = 0;
        if (!hasWholeStepLimits)
            return;
        storedMw = Math.Clamp(mwh * dischargeEfficiency, 0, storedMw);
        intakeMw = Math.Min(Math.Min(inflowMw, intakeMw), (fullMwh - mwh) / InflowEfficiency);
        chargeMw = Math.Clamp((fullMwh - mwh - intakeMw * InflowEfficiency) / efficiency, 0, chargeMw);
    }

    /// <returns>What does not fit, as far as it can reach the grid.</returns>
    public double TakeInflow()
    {
        double takenMw = Math.Clamp((fullMwh - mwh) / InflowEfficiency / sliceH, 0, Math.Min(inflowMw, intakeMw));
        double spillMw = Math.Min(inflowMw - takenMw, powerMw);
        mwh += takenMw * InflowEfficiency * sliceH;
        sparableMw = Math.Min(inflowMw, powerMw) - spillMw;
        SparedInflowMw = sparableMw;
        hasDischarged = false;
        return spillMw;
    }

    public double Pass(double mw)
    {
        if (mw == 0)
            return 0;
        mwh -= mw * InflowEfficiency * sliceH;
        SparedInflowMw -= mw;
        PassedShare += mw / (Math.Min(inflowMw, powerMw) - Math.Max(0, inflowMw - intakeMw));
        return mw;
    }

    public double Discharge(double mw)
    {
        mwh -= sliceH * mw / dischargeEfficiency;
        hasDischarged |= mw > 0;
        return mw;
    }

    /// <summary>Gives up what is left of an inflow that it shares.</summary>
    /// <returns>All the inflow that it has then sent to the grid in this slice, apart from what did not fit.</returns>
    public double ReleaseInflow()
    {
        if (SharedMw == 0)
            return sparableMw - SparedInflowMw;
        mwh -= SparedInflowMw * InflowEfficiency * sliceH;
        return sparableMw;
    }

    public void Charge(double mw) => mwh += sliceH * mw * efficiency;
}
