using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>A set of unlimited machines that needs a table, and the weeks that use it.</summary>
/// <param name="Counts">How many machines of each of <see cref="WeeklyFleets.Kinds"/>.</param>
internal sealed record Fleet(int[] Counts, long InstalledMilliwatts, List<int> Weeks)
{
    public bool HasSameMachinesAs(Fleet other) =>
        InstalledMilliwatts == other.InstalledMilliwatts && Counts.SequenceEqual(other.Counts);
}

/// <summary>The tables that an area needs as planned outages come and go.</summary>
internal sealed class WeeklyFleets
{
    // The machines with planned outages, and the kind of each unlimited one among them.
    private readonly List<Machine> planned;
    private readonly List<(Machine Machine, int Kind)> plannedUnlimited = [];
    private readonly int[] steadyCounts;
    private readonly long steadyMilliwatts;
    private readonly int weeks;
    private readonly bool?[] isHandover;

    public WeeklyFleets(Area area, NetLoad netLoad, Grid grid)
    {
        (Area, NetLoad, Grid, weeks) = (area, netLoad, grid, netLoad.Period.Weeks);
        // Most units are the same in every week, and a sweep is quicker if they are not made into machines one by one.
        var members = new List<Member>(area.Units.Count + area.Additions.Count);
        bool hasOthers = area.EmergencyAssistance.Count > 0;
        for (int i = 0; i < area.Units.Count + area.Additions.Count; i++)
        {
            bool isAddition = i >= area.Units.Count;
            var unit = isAddition ? area.Additions[i - area.Units.Count] : area.Units[i];
            hasOthers |= !IsSteadyUnit(unit);
            if (!IsSteadyUnit(unit) || unit.Count == 0)
                continue;
            members.Add(new Member(GridUnit.Of(unit, area.OutageScale, grid), unit.Count, isAddition ? i : -1, null));
            steadyMilliwatts += Milliwatts.From(unit.CapacityMw) * unit.Count;
        }
        var machines = hasOthers
            ? Machine.AllOf(area, netLoad).FindAll(one => one.Role == Role.Emergency || !IsSteadyUnit(one.Unit))
            : [];
        planned = machines.FindAll(machine => machine.IsOut is not null);
        isHandover = IsSteady ? [] : new bool?[weeks];
        EnergyLimited = machines.FindAll(machine => machine.Role == Role.EnergyLimited);
        Emergency = hasOthers
            ? machines.Where(machine => machine.Role == Role.Emergency).ByName(machine => machine.Unit.Name)
            : [];
        foreach (var machine in machines.FindAll(machine => machine.Role == Role.Unlimited))
        {
            members.Add(
                new Member(GridUnit.Of(machine.States, grid), 0, machine.IsAddition ? int.MaxValue : -1, machine)
            );
        }

        HasFrequencies =
            members.TrueForAll(member => member.Unit.HasFrequencies)
            && machines.TrueForAll(machine => machine.States.HasFrequencies);

        (Kinds, steadyCounts, ExistingKinds) = Classify(members);
        Weekly = IsSteady
            ? [FleetOf(0, 0, [.. Enumerable.Range(0, weeks)])]
            : Distinct(Enumerable.Range(0, weeks), week => week);
        Common = IsSteady || !HasFrequencies ? [] : Distinct(Enumerable.Range(0, weeks).Where(IsHandover), WeekBefore);

        bool IsSteadyUnit(Unit unit) =>
            unit.EnergyMwhPerWeek is null
            && (
                area.Maintenance == Maintenance.None
                || (unit.OutWeeks is null && (area.Maintenance == Maintenance.Given || unit.MaintenanceWeeks == 0))
            );
    }

    public Area Area { get; }

    public NetLoad NetLoad { get; }

    public Grid Grid { get; }

    public bool HasFrequencies { get; }

    /// <summary>
    /// The distinct unlimited machines, in the one order in which they are ever combined: small first, then additions.
    /// </summary>
    public List<GridUnit> Kinds { get; }

    /// <summary>How many of <see cref="Kinds"/> come before the additions.</summary>
    public int ExistingKinds { get; }

    /// <summary>No machine has a planned outage.</summary>
    public bool IsSteady => planned.Count == 0;

    public List<Fleet> Weekly { get; }

    /// <summary>
    /// For each week that starts with a change of fleet, the machines that are present on both sides of it.
    /// </summary>
    public List<Fleet> Common { get; }

    public IReadOnlyList<Machine> EnergyLimited { get; }

    public IReadOnlyList<Machine> Emergency { get; }

    /// <summary>The period wraps: its last week precedes its first.</summary>
    public int WeekBefore(int week) => (week + weeks - 1) % weeks;

    public bool IsHandover(int week) => !IsSteady && (isHandover[week] ??= Changing(week).Any());

    /// <summary>The machines that leave or return as a week starts.</summary>
    public IEnumerable<Machine> Changing(int week) =>
        planned.Where(machine => machine.IsPresent(week) != machine.IsPresent(WeekBefore(week)));

    public IEnumerable<Group> GroupsOf(Fleet fleet) => Kinds.Zip(fleet.Counts, (unit, count) => new Group(unit, count));

    private (List<GridUnit> Kinds, int[] SteadyCounts, int ExistingKinds) Classify(List<Member> members)
    {
        members.Sort(static (a, b) => a.Stage != b.Stage ? a.Stage.CompareTo(b.Stage) : a.Unit.CompareTo(b.Unit));
        var kinds = new List<GridUnit>(members.Count);
        var counts = new int[members.Count];
        int existing = 0,
            stage = int.MinValue;
        foreach (var member in members)
        {
            if (member.Stage != stage || member.Unit.CompareTo(kinds[^1]) != 0)
                kinds.Add(member.Unit);
            (stage, existing) = (member.Stage, member.Stage < 0 ? kinds.Count : existing);
            counts[kinds.Count - 1] += member.SteadyCount;
            if (member.Machine is { } machine)
                plannedUnlimited.Add((machine, kinds.Count - 1));
        }
        return (kinds, counts, existing);
    }

    private List<Fleet> Distinct(IEnumerable<int> usingWeeks, Func<int, int> otherWeek)
    {
        var fleets = new List<Fleet>();
        foreach (int week in usingWeeks)
        {
            var fleet = FleetOf(week, otherWeek(week), [week]);
            if (fleets.Find(fleet.HasSameMachinesAs) is { } same)
                same.Weeks.Add(week);
            else
                fleets.Add(fleet);
        }
        return fleets;
    }

    private Fleet FleetOf(int week, int otherWeek, List<int> usingWeeks)
    {
        int[] counts = steadyCounts[..Kinds.Count];
        long installed = steadyMilliwatts;
        foreach (var (machine, kind) in plannedUnlimited)
        {
            if (machine.IsPresent(week) && machine.IsPresent(otherWeek))
            {
                counts[kind]++;
                installed += machine.CapacityMilliwatts;
            }
        }
        return new Fleet(counts, installed, usingWeeks);
    }

    /// <summary>Copies of a unit that are always present, or one machine that may not be.</summary>
    /// <param name="Stage">
    /// -1 for the existing fleet; then the additions in their order, and last those with planned outages.
    /// </param>
    private readonly record struct Member(GridUnit Unit, int SteadyCount, int Stage, Machine? Machine);
}
