using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Tables;

/// <summary>
/// Singh's adjustment in one week, with the machine by its place among those of the area. It is sent as its bytes, so
/// its fields leave no gaps.
/// </summary>
internal readonly record struct WeekLimit(
    long Machine,
    int WeatherYear,
    int Week,
    double NeedH,
    double WantedMwh,
    double LimitMwh,
    double Factor
);

/// <summary>Settles who is present in each week, energy limits too, and adds up the loss of a weather year.</summary>
internal sealed class YearAssessor
{
    private readonly Area area;
    private readonly VaryingFleet fleet;
    private readonly Period period;
    private readonly LossSummer summer;
    private readonly CancellationToken cancellation;
    private readonly List<Machine> machines;
    private readonly Roster?[] rosters;
    private YearConditions? year;

    // No loss, but any rounding that went into the year's energy limits.
    private LossSum ofLimits;

    public YearAssessor(
        Area area,
        VaryingFleet fleet,
        NetLoad netLoad,
        Precision precision,
        CancellationToken cancellation
    )
    {
        this.area = area;
        this.fleet = fleet;
        this.cancellation = cancellation;
        period = netLoad.Period;
        summer = new LossSummer(fleet, netLoad, precision, cancellation);
        machines = Machine.AllOf(area, netLoad);
        rosters = new Roster?[period.Weeks];
    }

    /// <summary>The adjustments of all the weeks so far.</summary>
    public List<WeekLimit> Limits { get; } = [];

    private YearConditions Year => year ?? throw new InvalidOperationException("No year has been started.");

    /// <summary>Takes up some weeks of a weather year.</summary>
    public void Start(int weatherYear, IEnumerable<int> weeks)
    {
        year = new YearConditions(fleet, period, weatherYear, cancellation);
        ofLimits = default;
        Array.Clear(rosters);
        foreach (int week in weeks)
        {
            // Weeks with the same machines share one roster, so that their steps can share tables.
            var roster = RosterOf(week);
            rosters[week] = Array.Find(rosters, roster.IsSameAs) ?? roster;
        }
    }

    /// <summary>The loss in those weeks, where a margin under <paramref name="marginMw"/> counts as one.</summary>
    public LossSum Sum(double marginMw = 0, StepVisitor? visit = null) =>
        ofLimits.Plus(1, summer.Sum(Year, rosters, area.ConstantLoadMw + marginMw, scaleH: null, visit));

    /// <summary>The energy-limited machines come after the others, and emergency assistance last of all.</summary>
    private Roster RosterOf(int week)
    {
        var counts = new int[fleet.Kinds.Length];
        var factors = new double[counts.Length];
        Array.Fill(factors, 1);
        foreach (int machine in Present(Role.Unlimited, week))
            counts[fleet.KindOfMachine[machine]]++;
        double mostNeedH = double.PositiveInfinity;
        foreach (int machine in Present(Role.EnergyLimited, week))
        {
            var limit = LimitOf(machine, week, counts, factors, ref mostNeedH);
            Limits.Add(limit);
            counts[fleet.KindOfMachine[machine]]++;
            factors[fleet.KindOfMachine[machine]] = limit.Factor;
        }
        foreach (int machine in Present(Role.Emergency, week))
            counts[fleet.KindOfMachine[machine]]++;
        return new Roster(fleet, counts, factors);
    }

    private IEnumerable<int> Present(Role role, int week) =>
        Enumerable.Range(0, machines.Count).Where(i => machines[i].Role == role && machines[i].IsPresent(week));

    /// <summary>
    /// The need matters only beside the hours that the machine's energy would last, so it is found to a share of those.
    /// Each machine lowers it, so once it is next to nothing it is not worked out again.
    /// </summary>
    private WeekLimit LimitOf(int machine, int week, int[] counts, double[] factors, ref double mostNeedH)
    {
        const double Negligible = 1e-11;
        int first = week * period.StepsPerWeek;
        int end = Math.Min(first + period.StepsPerWeek, period.Steps(Year.WeatherYear));
        var unit = machines[machine].Unit;
        double limitMwh =
            Year.Of(unit.VaryingEnergyMwhPerWeek)?.Sum(first, end) / (end - first) ?? unit.EnergyMwhPerWeek ?? 0;
        double meanMw = MeanAvailableMw(fleet.KindOfMachine[machine], first, end);
        double weekH = (end - first) * period.StepHours;
        double lastsH = limitMwh < meanMw * weekH ? limitMwh / meanMw : weekH;
        double needH = 0;
        if (mostNeedH > Negligible * lastsH)
        {
            var thisWeek = new Roster?[period.Weeks];
            thisWeek[week] = new Roster(fleet, counts, factors);
            var need = summer.Sum(Year, thisWeek, area.ConstantLoadMw, lastsH);
            needH = need.Totals.LoleH;
            mostNeedH = summer.MostLossH;
            ofLimits = ofLimits.Plus(0, need);
        }
        double wantedMwh = needH * meanMw;
        double factor = wantedMwh > limitMwh ? limitMwh / wantedMwh : 1;
        return new WeekLimit(machine, Year.WeatherYear, week, needH, wantedMwh, limitMwh, factor);
    }

    private double MeanAvailableMw(int kindNumber, int first, int end)
    {
        var kind = fleet.Kinds[kindNumber];
        var family = fleet.Families[fleet.FamilyOfKind[kindNumber]];
        var probabilities = new double[kind.Probabilities.Length];
        double sumMw = 0;
        for (int step = first; step < end; step++)
        {
            double up = kind.Fill(Year.ValueOf(family.Odds, step), energyFactor: 1, probabilities);
            double milliwatts = up * kind.CapacityMilliwatts;
            for (int level = 0; level < probabilities.Length; level++)
                milliwatts += probabilities[level] * (kind.CapacityMilliwatts - kind.LostMilliwatts[level]);
            sumMw += Year.ValueOf(family.Rating, step) * milliwatts / Milliwatts.PerMw;
        }
        return sumMw / (end - first);
    }
}
