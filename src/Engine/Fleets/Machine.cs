using GenBatch.Engine.Demand;
using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Fleets;

/// <summary>When a machine is called on.</summary>
internal enum Role
{
    /// <summary>Whenever it is available.</summary>
    Unlimited,

    /// <summary>When the unlimited machines fall short, for as long as its week's energy lasts.</summary>
    EnergyLimited,

    /// <summary>Last of all.</summary>
    Emergency,
}

/// <summary>One copy of a unit, with its outage model and its planned outages settled.</summary>
/// <param name="Unit">What it is a copy of.</param>
/// <param name="Copy">Which of the unit's machines it is, from 0.</param>
/// <param name="States">Its outage model, with the area's outage scale applied.</param>
/// <param name="Role">When it is called on.</param>
/// <param name="IsAddition">Whether it comes from <see cref="Area.Additions"/>.</param>
/// <param name="IsOut">By week from 0; null if it has no planned outage.</param>
internal sealed record Machine(Unit Unit, int Copy, StateModel States, Role Role, bool IsAddition, bool[]? IsOut)
{
    public long CapacityMilliwatts => Milliwatts.From(Unit.CapacityMw);

    /// <summary>An area's machines as listed: units, additions, then emergency assistance.</summary>
    /// <exception cref="AdequacyException">Levelizing found no place for an outage.</exception>
    public static List<Machine> AllOf(Area area, NetLoad netLoad)
    {
        var machines = new List<Machine>(area.Units.Count);
        foreach (var unit in area.Units)
            Add(unit, RoleOf(unit), area.OutageScale, isAddition: false);
        foreach (var unit in area.Additions)
            Add(unit, RoleOf(unit), area.OutageScale, isAddition: true);
        if (area.Maintenance == Maintenance.Levelize)
            Levelization.Schedule(machines, area.ScheduledOutages ?? [], netLoad);
        foreach (var unit in area.EmergencyAssistance)
            Add(unit, Role.Emergency, outageScale: 1, isAddition: false);
        return machines;

        void Add(Unit unit, Role role, double outageScale, bool isAddition)
        {
            var states = StateModel.Of(unit, outageScale);
            bool[]? isOut = null;
            if (area.Maintenance != Maintenance.None && unit.OutWeeks is { Count: > 0 })
                isOut = FlagWeeks(unit.OutWeeks, netLoad.Period.Weeks);
            for (int copy = 0; copy < unit.Count; copy++)
                machines.Add(new Machine(unit, copy, states, role, isAddition, isOut));
        }
    }

    /// <summary>Turns week numbers, from 1, into flags by week from 0.</summary>
    public static bool[] FlagWeeks(IEnumerable<int> weekNumbers, int weeks)
    {
        var flags = new bool[weeks];
        foreach (int number in weekNumbers.Where(number => number <= weeks))
            flags[number - 1] = true;
        return flags;
    }

    /// <summary>Whether it is not on planned outage in a week, counted from 0.</summary>
    public bool IsPresent(int week) => IsOut is null || !IsOut[week];

    private static Role RoleOf(Unit unit) => unit.EnergyMwhPerWeek is null ? Role.Unlimited : Role.EnergyLimited;
}
