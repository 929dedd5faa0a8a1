using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>A set of unlimited machines that needs a table.</summary>
/// <param name="Counts">How many machines of each of <see cref="WeeklyFleets.Kinds"/>.</param>
/// <param name="InstalledMilliwatts">Their full capacity.</param>
/// <param name="Weeks">The weeks that use the table.</param>
internal sealed record Fleet(int[] Counts, long InstalledMilliwatts, List<int> Weeks)
{
    public bool HasSameMachinesAs(Fleet other) =>
        InstalledMilliwatts == other.InstalledMilliwatts && Counts.SequenceEqual(other.Counts);
}

/// <summary>The tables that an area needs as planned outages come and go.</summary>
internal sealed class WeeklyFleets
{
    // Machines are combined by stage: the existing fleet, each steady addition in its order, then the other additions.
    private const int ExistingStage = -1;
    private const int LastStage = int.MaxValue;

    private readonly int weeks;

    // The steady machines, which are unlimited and have no planned outage: their count by kind, and their capacity.
    private readonly int[] steadyCounts;
    private readonly long steadyMilliwatts;

    // The machines with planned outages, and the kind of each unlimited machine that is not steady.
    private readonly List<Machine> planned;
    private readonly List<(Machine Machine, int Kind)> unsteadyUnlimited = [];
    private readonly bool[] isHandover = [];

    public WeeklyFleets(Area area, NetLoad netLoad, Grid grid)
    {
        Area = area;
        NetLoad = netLoad;
        Grid = grid;
        weeks = netLoad.Period.Weeks;

        // Most units are steady, and a sweep is quicker if they are not made into machines one by one.
        var members = new List<Member>(area.Units.Count + area.Additions.Count);
        bool areAllSteady = AddSteadyUnits(members, out steadyMilliwatts);
        List<Machine> others = [];
        if (!areAllSteady || area.EmergencyAssistance.Count > 0)
        {
            others = Machine.AllOf(area, netLoad).FindAll(one => one.Role == Role.Emergency || !IsSteadyUnit(one.Unit));
            EnergyLimited = others.FindAll(machine => machine.Role == Role.EnergyLimited);
            Emergency = others.Where(machine => machine.Role == Role.Emergency).ByName(machine => machine.Unit.Name);
            members.AddRange(others.Where(machine => machine.Role == Role.Unlimited).Select(MemberOf));
        }
        planned = others.FindAll(machine => machine.IsOut is not null);
        HasFrequencies =
            members.TrueForAll(member => member.Unit.HasFrequencies)
            && others.TrueForAll(machine => machine.States.HasFrequencies);

        Kinds = new List<GridUnit>(members.Count);
        steadyCounts = new int[members.Count];
        SortIntoKinds(members);

        List<int> allWeeks = [.. Enumerable.Range(0, weeks)];
        if (IsSteady)
        {
            Weekly = [FleetOf(0, 0, allWeeks)];
            return;
        }
        isHandover = [.. allWeeks.Select(week => Changing(week).Any())];
        Weekly = DistinctFleets(allWeeks, otherWeek: week => week);
        if (HasFrequencies)
            Common = DistinctFleets(allWeeks.Where(IsHandover), WeekBefore);
    }

    public Area Area { get; }

    public NetLoad NetLoad { get; }

    public Grid Grid { get; }

    public bool HasFrequencies { get; }

    /// <summary>The distinct unlimited machines in the order of combining: by stage, and then small first.</summary>
    public List<GridUnit> Kinds { get; }

    /// <summary>How many of <see cref="Kinds"/> come before the additions.</summary>
    public int ExistingKinds { get; private set; }

    /// <summary>No machine has a planned outage.</summary>
    public bool IsSteady => planned.Count == 0;

    /// <summary>The distinct sets of machines that are present in a week.</summary>
    public List<Fleet> Weekly { get; }

    /// <summary>
    /// The distinct sets of machines that are present on both sides of a handover. Only the frequency needs them.
    /// </summary>
    public List<Fleet> Common { get; } = [];

    public IReadOnlyList<Machine> EnergyLimited { get; } = [];

    public IReadOnlyList<Machine> Emergency { get; } = [];

    /// <summary>The period wraps: its last week precedes its first.</summary>
    public int WeekBefore(int week) => (week + weeks - 1) % weeks;

    /// <summary>Whether any machine leaves or returns as this week starts.</summary>
    public bool IsHandover(int week) => !IsSteady && isHandover[week];

    /// <summary>The machines that leave or return as a week starts.</summary>
    public IEnumerable<Machine> Changing(int week) =>
        planned.Where(machine => machine.IsPresent(week) != machine.IsPresent(WeekBefore(week)));

    /// <summary>A fleet's machines one by one, in the order of combining.</summary>
    public GridUnit[] MachinesOf(Fleet fleet) =>
        [.. Kinds.SelectMany((unit, kind) => Enumerable.Repeat(unit, fleet.Counts[kind]))];

    private static int CompareMembers(Member a, Member b) =>
        a.Stage == b.Stage ? a.Unit.CompareTo(b.Unit) : a.Stage.CompareTo(b.Stage);

    private bool IsSteadyUnit(Unit unit)
    {
        if (unit.EnergyMwhPerWeek is not null)
            return false;
        return Area.Maintenance switch
        {
            Maintenance.None => true,
            Maintenance.Given => unit.OutWeeks is null,
            _ => unit.OutWeeks is null && unit.MaintenanceWeeks == 0,
        };
    }

    /// <returns>Whether every unit and addition is steady.</returns>
    private bool AddSteadyUnits(List<Member> members, out long milliwatts)
    {
        var units = Area.AllUnits();
        int existingUnits = Area.Units.Count;
        bool areAllSteady = true;
        milliwatts = 0;
        for (int i = 0; i < units.Count; i++)
        {
            var unit = units[i];
            if (!IsSteadyUnit(unit))
            {
                areAllSteady = false;
            }
            else if (unit.Count > 0)
            {
                int stage = i < existingUnits ? ExistingStage : i;
                members.Add(new Member(GridUnit.Of(unit, Area.OutageScale, Grid), stage, unit.Count, Machine: null));
                milliwatts += Milliwatts.From(unit.CapacityMw) * unit.Count;
            }
        }
        return areAllSteady;
    }

    private Member MemberOf(Machine machine)
    {
        int stage = machine.IsAddition ? LastStage : ExistingStage;
        return new Member(GridUnit.Of(machine.States, Grid), stage, SteadyCount: 0, machine);
    }

    private void SortIntoKinds(List<Member> members)
    {
        members.Sort(CompareMembers);
        for (int i = 0; i < members.Count; i++)
        {
            var member = members[i];
            if (i == 0 || CompareMembers(member, members[i - 1]) != 0)
                Kinds.Add(member.Unit);
            if (member.Stage == ExistingStage)
                ExistingKinds = Kinds.Count;
            int kind = Kinds.Count - 1;
            steadyCounts[kind] += member.SteadyCount;
            if (member.Machine is not null)
                unsteadyUnlimited.Add((member.Machine, kind));
        }
    }

    private List<Fleet> DistinctFleets(IEnumerable<int> usingWeeks, Func<int, int> otherWeek)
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

    /// <summary>The unlimited machines that are present in both weeks.</summary>
    private Fleet FleetOf(int week, int otherWeek, List<int> usingWeeks)
    {
        int[] counts = steadyCounts[..Kinds.Count];
        long installed = steadyMilliwatts;
        foreach (var (machine, kind) in unsteadyUnlimited)
        {
            if (machine.IsPresent(week) && machine.IsPresent(otherWeek))
            {
                counts[kind]++;
                installed += machine.CapacityMilliwatts;
            }
        }
        return new Fleet(counts, installed, usingWeeks);
    }

    /// <summary>Either so many copies of a steady unit, or one machine that is not steady.</summary>
    private readonly record struct Member(GridUnit Unit, int Stage, int SteadyCount, Machine? Machine);
}
