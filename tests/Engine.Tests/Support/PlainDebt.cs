using static GenBatch.Engine.Tests.Support.PlainDispatch;
using static GenBatch.Engine.Tests.Support.PlainGrid;

namespace GenBatch.Engine.Tests.Support;

/// <summary>What a flexible load is owed, for <see cref="PlainDispatch"/>.</summary>
internal sealed class PlainDebt(int area, FlexibleLoad load, int[] isOut, int hours)
{
    private double sliceH;
    private double lendingMw;
    private double paybackMw;
    private double mostLentMw;
    private double mostPaidMw;
    private double mostMwh;
    private double excessMwh;
    private double owedMwh = load.InitialDebt * (At(load.VaryingEnergyMwh, 0) ?? load.EnergyMwh);
    private int? owedSince = load.InitialDebt > 0 ? -1 : null;
    private int now;

    public int Area => area;

    public double LeftH => (mostMwh - owedMwh) / BorrowEfficiency / lendingMw;

    public double LendingMw => Math.Clamp((mostMwh - owedMwh) / BorrowEfficiency / sliceH, 0, mostLentMw);

    public double PaybackMw => Math.Min(owedMwh * PaybackEfficiency / sliceH, mostPaidMw);

    public double PaidShare { get; private set; }

    public double DueHour
    {
        get
        {
            int lentIn = owedSince ?? now;
            double? waitH = At(load.VaryingPaybackWithinH, Math.Min(hours - 1, lentIn + 1)) ?? load.PaybackWithinH;
            return Math.Min(hours - 1, lentIn + waitH ?? hours);
        }
    }

    private double BorrowEfficiency => At(load.BorrowEfficiency, now) ?? 1;

    private double PaybackEfficiency => At(load.PaybackEfficiency, now) ?? 1;

    public void Enter(int hour, bool hasWholeStepLimits)
    {
        sliceH = hasWholeStepLimits ? 1 : SliceH;
        now = hour;
        lendingMw = (At(load.VaryingMw, hour) ?? load.Mw) * (1 - isOut[hour]);
        paybackMw = load.PaybackMw.Value * (1 - isOut[hour]);
        mostMwh = At(load.VaryingEnergyMwh, hour) ?? load.EnergyMwh;
        owedMwh *= 1 + (At(load.InterestPerH, hour) ?? 0);
        excessMwh = load.LosesExcessDebt ? Math.Max(0, owedMwh - mostMwh) : 0;
        owedMwh -= excessMwh;
        if (owedMwh == 0)
            Clear();
        mostLentMw = hasWholeStepLimits ? Math.Clamp((mostMwh - owedMwh) * BorrowEfficiency, 0, lendingMw) : lendingMw;
        mostPaidMw = hasWholeStepLimits ? Math.Min(owedMwh * PaybackEfficiency, paybackMw) : paybackMw;
        PaidShare = 0;
    }

    public double Lend(double mw)
    {
        owedMwh += mw * BorrowEfficiency * sliceH;
        return mw;
    }

    public void Pay(double mw)
    {
        if (mw == 0)
            return;
        owedMwh -= mw / PaybackEfficiency * sliceH;
        PaidShare += mw / paybackMw;
        if (owedMwh < 1e-9)
            Clear();
    }

    public double FallDue(int hour, bool isLast)
    {
        if (owedMwh == 0 || load.InterestPerH?.Constant == -1)
            return excessMwh;
        owedSince ??= hour;
        double dueMwh = isLast || hour >= DueHour ? owedMwh : 0;
        if (dueMwh > 0)
            Clear();
        return excessMwh + dueMwh;
    }

    private void Clear()
    {
        owedMwh = 0;
        owedSince = null;
    }
}
