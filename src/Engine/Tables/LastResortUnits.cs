using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// The machines that run only when all others fall short, and that Singh therefore adds to a week's table last:
/// energy-limited ones, as far as their energy goes, and then emergency assistance.
/// </summary>
internal sealed class LastResortUnits(WeeklyFleets plan, TableScratch scratch, bool countMissingAsLoss)
{
    private readonly Dictionary<(Machine Machine, int WeatherYear, int Week), EnergyLimit> limits = [];

    public bool IsEmpty => plan.EnergyLimited.Count + plan.Emergency.Count == 0;

    /// <summary>The adjustments that were made, machine by machine, then by weather year and week.</summary>
    public List<EnergyLimit> Limits()
    {
        var inOrder =
            from machine in plan.EnergyLimited
            from weatherYear in Enumerable.Range(0, plan.NetLoad.Period.WeatherYears)
            from week in Enumerable.Range(0, plan.NetLoad.Period.Weeks)
            where machine.IsPresent(week)
            select limits[(machine, weatherYear, week)];
        return [.. inOrder];
    }

    /// <summary>Adds to a fleet's table the machines that are present in both weeks, as limited in the first.</summary>
    public (OutageDistribution Outages, long InstalledMilliwatts) AddTo(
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
        foreach (var machine in plan.EnergyLimited.Concat(plan.Emergency))
        {
            if (!machine.IsPresent(week) || !machine.IsPresent(otherWeek))
                continue;
            if (machine.Role == Role.EnergyLimited && !limits.ContainsKey((machine, weatherYear, week)))
            {
                double needH = HoursOfLoss(outages, installed, weatherYear, week);
                limits[(machine, weatherYear, week)] = LimitOf(machine, needH, weatherYear, week);
            }
            outages.Add(WithEnergyLimit(machine, weatherYear, week));
            installed += machine.CapacityMilliwatts;
        }
        return (outages, installed);
    }

    /// <summary>Any machine as it stands in a week whose table <see cref="AddTo"/> has completed.</summary>
    public GridUnit WithEnergyLimit(Machine machine, int weatherYear, int week)
    {
        double factor = machine.Role == Role.EnergyLimited ? limits[(machine, weatherYear, week)].Factor : 1;
        var states = factor < 1 ? machine.States.WithAvailabilityScaled(factor) : machine.States;
        return GridUnit.Of(states, plan.Grid);
    }

    private double HoursOfLoss(OutageDistribution outages, long installedMilliwatts, int weatherYear, int week)
    {
        var period = plan.NetLoad.Period;
        scratch.Table.Fill(outages, plan.Grid, installedMilliwatts);
        double missing = countMissingAsLoss ? outages.Missing ?? 0 : 0;
        double hours = 0;
        for (int level = 0; level < plan.NetLoad.LevelWeights.Length; level++)
        {
            var loadMw = period.Week(plan.NetLoad.At(weatherYear, level).Mw, week);
            double steps = scratch.Table.Sum(loadMw, plan.Area.ConstantLoadMw).Probability + missing * loadMw.Length;
            hours += plan.NetLoad.LevelWeights[level] * steps * period.StepHours;
        }
        return hours;
    }

    private EnergyLimit LimitOf(Machine machine, double needH, int weatherYear, int week)
    {
        double wantedMwh = needH * machine.States.MeanAvailableMw;
        double limitMwh = machine.Unit.EnergyMwhPerWeek ?? 0;
        double factor = wantedMwh > limitMwh ? limitMwh / wantedMwh : 1;
        string year = plan.NetLoad.Period.NameOf(weatherYear);
        return new EnergyLimit(machine.Unit.Name, machine.Copy + 1, year, week + 1, needH, wantedMwh, limitMwh, factor);
    }
}
