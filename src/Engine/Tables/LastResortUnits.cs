using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// Adds to a week's table what Singh adds last: energy-limited machines, as far as their energy goes, then emergency
/// assistance.
/// </summary>
/// <param name="countMissingAsLoss">Whether the states that a search missed count towards the need.</param>
internal sealed class LastResortUnits(WeeklyFleets plan, TableScratch scratch, bool countMissingAsLoss)
{
    private readonly Dictionary<(Machine Machine, int WeatherYear, int Week), EnergyLimit> limits = [];

    public bool IsEmpty => plan.EnergyLimited.Count + plan.Emergency.Count == 0;

    /// <summary>Machine by machine, then by weather year and week.</summary>
    public List<EnergyLimit> Limits() =>
        [
            .. from machine in plan.EnergyLimited
            from weatherYear in Enumerable.Range(0, plan.NetLoad.Period.WeatherYears)
            from week in Enumerable.Range(0, plan.NetLoad.Period.Weeks)
            where machine.IsPresent(week)
            select limits[(machine, weatherYear, week)],
        ];

    /// <summary>
    /// The table of the fleet and the late machines that are present in both weeks, as they stand in the first.
    /// </summary>
    public (OutageDistribution Outages, long InstalledMilliwatts) Complete(
        Fleet fleet,
        OutageDistribution unlimited,
        int weatherYear,
        int week,
        int otherWeek
    )
    {
        if (IsEmpty)
            return (unlimited, fleet.InstalledMilliwatts);
        var outages = scratch.Completed;
        outages.CopyFrom(unlimited);
        long installed = fleet.InstalledMilliwatts;
        foreach (
            var machine in plan
                .EnergyLimited.Concat(plan.Emergency)
                .Where(machine => machine.IsPresent(week) && machine.IsPresent(otherWeek))
        )
        {
            if (machine.Role == Role.EnergyLimited && !limits.ContainsKey((machine, weatherYear, week)))
                limits[(machine, weatherYear, week)] = Limit(machine, outages, installed, weatherYear, week);
            outages.Add(AsItStands(machine, weatherYear, week));
            installed += machine.CapacityMilliwatts;
        }
        return (outages, installed);
    }

    public GridUnit AsItStands(Machine machine, int weatherYear, int week) =>
        GridUnit.Of(
            machine.Role == Role.EnergyLimited && limits[(machine, weatherYear, week)].Factor is < 1 and var factor
                ? machine.States.WithAvailabilityScaled(factor)
                : machine.States,
            plan.Grid
        );

    private EnergyLimit Limit(
        Machine machine,
        OutageDistribution outages,
        long installedMilliwatts,
        int weatherYear,
        int week
    )
    {
        var period = plan.NetLoad.Period;
        scratch.Table.Fill(outages, plan.Grid, installedMilliwatts);
        double needH = 0,
            missing = countMissingAsLoss ? outages.Missing ?? 0 : 0;
        for (int level = 0; level < plan.NetLoad.LevelWeights.Length; level++)
        {
            var loadMw = period.Week(plan.NetLoad.At(weatherYear, level).Mw, week);
            double steps = scratch.Table.Sum(loadMw, plan.Area.ConstantLoadMw).Probability + missing * loadMw.Length;
            needH += plan.NetLoad.LevelWeights[level] * steps * period.StepHours;
        }
        double wantedMwh = needH * machine.States.MeanAvailableMw,
            limitMwh = machine.Unit.EnergyMwhPerWeek ?? 0;
        double factor = wantedMwh > limitMwh ? limitMwh / wantedMwh : 1;
        return new EnergyLimit(
            machine.Unit.Name,
            machine.Copy + 1,
            period.NameOf(weatherYear),
            week + 1,
            needH,
            wantedMwh,
            limitMwh,
            factor
        );
    }
}

/// <summary>Buffers that outlive a question, so that a sweep allocates no tables.</summary>
internal sealed class TableScratch
{
    public OutageDistribution Completed { get; } = new();

    public OutageTable Table { get; } = new();

    public Handover Handover { get; } = new();

    /// <summary>The last year of load that was counted, which the next question may share.</summary>
    public LoadOnGrid? Load { get; set; }
}
