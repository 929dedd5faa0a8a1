using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>Takes a step's weighted hours of loss and unserved energy.</summary>
internal delegate void StepVisitor(int step, double lossH, double unservedMwh);

/// <summary>
/// Adds up the loss over steps, the riskiest first, until the bounds on all the rest prove that they cannot matter.
/// </summary>
internal sealed class LossSummer(
    VaryingFleet fleet,
    NetLoad netLoad,
    Precision precision,
    CancellationToken cancellation
)
{
    // The share of each index that the steps which are passed over may hold, while all is exact and once it is not.
    private const double SkippedIfExact = 1e-11;
    private const double SkippedIfRounded = 1e-7;

    // Half of the common allowance goes to this many of the riskiest loads.
    private const double FavouredLoads = 200;

    private readonly StepLoads loads = new(fleet, netLoad, precision.StepMw);
    private readonly StepSolver solver = new(fleet.Layout, precision, cancellation);
    private readonly double[] conditions = new double[fleet.Conditions];
    private readonly double stepH = netLoad.Period.StepHours;
    private LossSum sum;

    /// <summary>The most that the last sum's hours of loss can be, with those of the steps passed over.</summary>
    public double MostLossH { get; private set; }

    /// <param name="year">The conditions in each step.</param>
    /// <param name="rosters">By week; null for a week that is left out.</param>
    /// <param name="extraLoadMw">Added to every load.</param>
    /// <param name="scaleH">If given, only the hours matter, and tolerances are shares of at least so many.</param>
    /// <param name="visit">Is shown each load that is not passed over.</param>
    public LossSum Sum(
        YearConditions year,
        Roster?[] rosters,
        double extraLoadMw,
        double? scaleH = null,
        StepVisitor? visit = null
    )
    {
        loads.Fill(year, rosters, extraLoadMw, cancellation);
        var all = loads.All;
        Totals[] rests = BoundsFromEach();
        var isDone = new bool[all.Count];
        double skippedH = 0;
        sum = default;
        for (int place = 0; place < all.Count; place++)
        {
            var load = all[place];
            if (isDone[place])
                continue;
            if (CanPassOver(load, rests[place], scaleH))
            {
                skippedH += load.Bound.Probability * stepH;
                continue;
            }
            year.Read(load.Step, conditions);
            fleet.Fill(solver.Fleet, rosters[load.Step / netLoad.Period.StepsPerWeek]!, conditions);
            var alike = loads.AlikeFrom(place);
            var allowance = AllowanceFor(load, place, scaleH);
            if (solver.Solve(load.ReserveMw, allowance, alike.Length, loads.MostReserveMw(alike)) is { } answer)
            {
                Add(load, answer, visit);
                continue;
            }
            foreach (int other in alike)
            {
                Add(all[other], new StepAnswer(solver.Table.At(all[other].ReserveMw)), visit);
                isDone[other] = true;
            }
        }
        MostLossH = sum.Totals.LoleH + skippedH;
        return sum;
    }

    private Totals TotalsOf(StepLoad load, Loss loss) =>
        new(loss.Probability * stepH, load.IsDailyPeak ? loss.Probability : 0, loss.ShortfallMw * stepH, 0, 0);

    /// <summary>For each load, the most that it and all those after it can add.</summary>
    private Totals[] BoundsFromEach()
    {
        var rests = new Totals[loads.All.Count];
        Totals rest = default;
        for (int place = rests.Length - 1; place >= 0; place--)
        {
            rest.Add(1, TotalsOf(loads.All[place], loads.All[place].Bound));
            rests[place] = rest;
        }
        return rests;
    }

    private bool CanPassOver(StepLoad load, Totals rest, double? scaleH)
    {
        double share = sum.RoundedToMw is null ? SkippedIfExact : SkippedIfRounded;
        var totals = sum.Totals;
        if (scaleH is { } hours)
            return rest.LoleH <= share * Math.Max(hours, totals.LoleH);
        return rest.LoleH <= share * totals.LoleH
            && rest.EueMwh <= share * totals.EueMwh
            && (!load.IsDailyPeak || rest.LoleD <= share * totals.LoleD);
    }

    /// <summary>A load's parts of the common allowance fall with its place, and sum to under 1.</summary>
    private Allowance AllowanceFor(StepLoad load, int place, double? scaleH)
    {
        var totals = sum.Totals;
        double scale = Math.Max(scaleH ?? 0, totals.LoleH) / stepH;
        if (scaleH is null && load.Bound.ShortfallMw > 0)
            scale = Math.Min(scale, totals.EueMwh / stepH * (load.Bound.Probability / load.Bound.ShortfallMw));
        if (scaleH is null && load.IsDailyPeak)
            scale = Math.Min(scale, totals.LoleD);
        double part = FavouredLoads / ((FavouredLoads + place + 1) * (FavouredLoads + place + 1));
        double probability = precision.CommonShare * part * scale / netLoad.LevelWeights[load.Level];
        return new Allowance(precision.OwnShare, probability);
    }

    private void Add(StepLoad load, StepAnswer answer, StepVisitor? visit)
    {
        double weight = netLoad.LevelWeights[load.Level];
        var own = TotalsOf(load, answer.Loss);
        sum = sum.Plus(weight, new LossSum(own, answer.RoundedToMw, answer.Doubt * stepH));
        visit?.Invoke(load.Step, weight * own.LoleH, weight * own.EueMwh);
    }
}
