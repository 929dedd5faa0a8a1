using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>A flexible load, and what it is owed.</summary>
internal sealed class Lender(FlexibleLoad load, int area, int slot, Period period)
{
    private readonly long graceSteps = (long)Math.Round(load.PaybackWithinH / period.StepHours ?? int.MaxValue);
    private StepValues lendingMw = new(0);
    private StepValues paybackMw = new(0);
    private StepValues mostOwedMwh = new(0);

    // Those three in the step at hand, with no power while it is unavailable.
    private double lendingNowMw;
    private double paybackNowMw;
    private double mostOwedNowMwh;

    // The step at whose end its debt falls due; null if it was owed nothing at the end of the last.
    private long? dueStep;

    // The change in its debt for each hour, as dispatch has settled it for this instant.
    private double rateMw;

    public Claim Claim { get; } = new(area);

    public double OwedMwh { get; private set; }

    /// <summary>What it could lend at this instant. One that is being paid back does not.</summary>
    public double LendableMw => OwedMwh < mostOwedNowMwh && rateMw >= 0 ? lendingNowMw : 0;

    public bool WantsPayback => OwedMwh > 0 && paybackNowMw > 0;

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        lendingMw = timeline.Of(load.VaryingMw ?? load.Mw, weatherYear);
        paybackMw = timeline.Of(load.VaryingPaybackMw ?? load.PaybackMw ?? load.VaryingMw ?? load.Mw, weatherYear);
        mostOwedMwh = timeline.Of(load.VaryingEnergyMwh ?? load.EnergyMwh, weatherYear);
    }

    public void ForgetDebt()
    {
        OwedMwh = 0;
        dueStep = null;
    }

    public void UpdateAvailability(long[] slots, int step)
    {
        bool isAvailable = slots[slot] == 0;
        lendingNowMw = isAvailable ? lendingMw[step] : 0;
        paybackNowMw = isAvailable ? paybackMw[step] : 0;
        mostOwedNowMwh = mostOwedMwh[step];
    }

    /// <summary>The one that could go on lending longest ranks first.</summary>
    public Claim AskToLend()
    {
        Claim.Ask(rankH: (OwedMwh - mostOwedNowMwh) / lendingNowMw, weightMw: lendingNowMw, mostMw: lendingNowMw);
        return Claim;
    }

    /// <summary>The one whose debt falls due first ranks first.</summary>
    public Claim AskForPayback(int step, int lastStep)
    {
        Claim.Ask(
            rankH: Math.Min(lastStep, dueStep ?? step + graceSteps),
            weightMw: paybackNowMw,
            mostMw: paybackNowMw
        );
        return Claim;
    }

    public void LendAsGranted() => rateMw = Claim.GrantedMw;

    public void TakePaybackAsGranted() => rateMw = -Claim.GrantedMw;

    /// <summary>The time until it has lent all that it can, or has been paid in full.</summary>
    public double SteadyH()
    {
        if (rateMw > 0)
            return (mostOwedNowMwh - OwedMwh) / rateMw;
        return rateMw < 0 ? OwedMwh / -rateMw : double.PositiveInfinity;
    }

    /// <summary>Runs it as settled for this long, and leaves it idle.</summary>
    public void Advance(double hours)
    {
        OwedMwh += rateMw * hours;
        if (rateMw < 0 && OwedMwh < Tolerance.InstantH * paybackNowMw)
            ForgetDebt();
        else if (rateMw > 0 && OwedMwh > mostOwedNowMwh - Tolerance.InstantH * lendingNowMw)
            OwedMwh = mostOwedNowMwh;
        rateMw = 0;
    }

    /// <returns>The debt that falls due as the step ends, which is unserved and is then owed no more.</returns>
    public double EndStep(int step, int lastStep)
    {
        if (OwedMwh == 0)
            return 0;
        dueStep ??= step + graceSteps;
        if (step < dueStep && step < lastStep)
            return 0;
        double dueMwh = OwedMwh;
        ForgetDebt();
        return dueMwh;
    }
}
