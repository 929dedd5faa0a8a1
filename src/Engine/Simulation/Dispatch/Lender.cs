using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>A flexible load, and what it is owed.</summary>
/// <param name="load">What it is a model of.</param>
/// <param name="area">The number of its area.</param>
/// <param name="slot">Which of the <see cref="OutageSlots"/> says whether it is unavailable.</param>
/// <param name="wholeStepH">The length of a step, if it must keep its power up for all of one; or else null.</param>
internal sealed class Lender(FlexibleLoad load, int area, int slot, double? wholeStepH)
{
    // Interest must not take a debt past what a number can hold.
    private const double MostMwh = 1e100;

    private LoanTerms terms = null!;

    // Its terms in the step at hand, with no power while it is unavailable.
    private double lendingNowMw;
    private double paybackNowMw;
    private double mostOwedNowMwh;
    private double borrowEfficiency;
    private double paybackEfficiency;

    // As much of those two powers as it may use.
    private double mostLentMw;
    private double mostPaidMw;

    // The step at whose end its debt falls due; null if it was owed nothing at the end of the last.
    private int? dueStep;

    // The change in its debt for each hour, as dispatch has settled it for this instant.
    private double rateMw;

    public Claim Claim { get; } = new(area);

    public bool StartsOwed => load.InitialDebt > 0;

    public double OwedMwh { get; private set; }

    /// <summary>What was over its limit as the step at hand started, and is unserved in it.</summary>
    public double ExcessMwh { get; private set; }

    /// <summary>What it could lend at this instant. One that is being paid back does not.</summary>
    public double LendableMw => OwedMwh < mostOwedNowMwh && rateMw >= 0 ? mostLentMw : 0;

    public bool WantsPayback => OwedMwh > 0 && mostPaidMw > 0;

    public void UseWeatherYear(Timeline timeline, int weatherYear) =>
        terms = new LoanTerms(load, timeline, weatherYear);

    public void StartYear()
    {
        ForgetDebt();
        ExcessMwh = 0;
        if (!StartsOwed)
            return;
        OwedMwh = load.InitialDebt * terms.MostOwedMwh[0];
        dueStep = terms.DueStepOf(-1);
        CarryInto(step: 0);
    }

    public void UpdateAvailability(long[] slots, int step)
    {
        bool isAvailable = slots[slot] == 0;
        lendingNowMw = isAvailable ? terms.LendingMw[step] : 0;
        paybackNowMw = isAvailable ? terms.PaybackMw[step] : 0;
        mostOwedNowMwh = terms.MostOwedMwh[step];
        borrowEfficiency = terms.BorrowEfficiency[step];
        paybackEfficiency = terms.PaybackEfficiency[step];
        mostLentMw = lendingNowMw;
        mostPaidMw = paybackNowMw;
        if (wholeStepH is not { } hours)
            return;

        // PRAS takes the efficiency off the room too, so one under 1 never quite fills it.
        mostLentMw = Math.Clamp((mostOwedNowMwh - OwedMwh) * borrowEfficiency / hours, 0, lendingNowMw);
        mostPaidMw = Math.Min(OwedMwh * paybackEfficiency / hours, paybackNowMw);
    }

    /// <summary>The one that could go on lending longest ranks first.</summary>
    public Claim AskToLend()
    {
        double rankH = (OwedMwh - mostOwedNowMwh) / (lendingNowMw * borrowEfficiency);
        Claim.Ask(rankH, weightMw: lendingNowMw, mostMw: mostLentMw);
        return Claim;
    }

    /// <summary>The one whose debt falls due first ranks first.</summary>
    public Claim AskForPayback(int step)
    {
        Claim.Ask(rankH: dueStep ?? terms.DueStepOf(step), weightMw: paybackNowMw, mostMw: mostPaidMw);
        return Claim;
    }

    public void LendAsGranted() => rateMw = Claim.GrantedMw * borrowEfficiency;

    public void TakePaybackAsGranted() => rateMw = -Claim.GrantedMw / paybackEfficiency;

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
        if (rateMw < 0 && OwedMwh < Tolerance.InstantH * mostPaidMw / paybackEfficiency)
            ForgetDebt();
        else if (rateMw > 0 && OwedMwh > mostOwedNowMwh - Tolerance.InstantH * mostLentMw)
            OwedMwh = mostOwedNowMwh;
        rateMw = 0;
    }

    /// <returns>The debt that falls due as the step ends, which is unserved and is then owed no more.</returns>
    public double EndStep(int step)
    {
        double dueMwh = ExcessMwh;
        ExcessMwh = 0;
        if (OwedMwh == 0)
            return dueMwh;
        dueStep ??= terms.DueStepOf(step);
        if (step < dueStep)
        {
            CarryInto(step + 1);
            return dueMwh;
        }
        if (!terms.IsShed(step))
            dueMwh += OwedMwh;
        ForgetDebt();
        return dueMwh;
    }

    private void CarryInto(int step)
    {
        OwedMwh = Math.Min(MostMwh, OwedMwh * terms.GrowthInto(step));
        if (load.LosesExcessDebt && OwedMwh > terms.MostOwedMwh[step])
        {
            ExcessMwh = OwedMwh - terms.MostOwedMwh[step];
            OwedMwh = terms.MostOwedMwh[step];
        }
        if (OwedMwh == 0)
            ForgetDebt();
    }

    private void ForgetDebt()
    {
        OwedMwh = 0;
        dueStep = null;
    }
}
