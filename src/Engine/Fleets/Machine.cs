using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Fleets;

/// <summary>When a machine is called on.</summary>
internal enum Role
{
    Unlimited,
    EnergyLimited,
    Emergency,
}

/// <summary>One copy of a unit, with its outage model and its planned outages settled.</summary>
/// <param name="IsOut">By week from 0; null if it has no planned outage.</param>
internal sealed record Machine(Unit Unit, int Copy, StateModel States, Role Role, bool IsAddition, bool[]? IsOut)
{
    public long CapacityMilliwatts => Milliwatts.From(Unit.CapacityMw);

    public bool IsPresent(int week) => IsOut?[week] != true;

    /// <summary>An area's machines as listed: units, additions, then emergency assistance.</summary>
    /// <exception cref="AdequacyException">Levelizing found no place for an outage.</exception>
    public static List<Machine> AllOf(Area area, NetLoad netLoad)
    {
        var machines = new List<Machine>(area.Units.Count);
        Add(area.Units, isAddition: false, isEmergency: false);
        Add(area.Additions, isAddition: true, isEmergency: false);
        if (area.Maintenance == Maintenance.Levelize)
            Levelization.Schedule(machines, netLoad);
        Add(area.EmergencyAssistance, isAddition: false, isEmergency: true);
        return machines;

        void Add(IReadOnlyList<Unit> units, bool isAddition, bool isEmergency)
        {
            foreach (var unit in units)
            {
                var states = StateModel.Of(unit, isEmergency ? 1 : area.OutageScale);
                var role =
                    isEmergency ? Role.Emergency
                    : unit.EnergyMwhPerWeek is null ? Role.Unlimited
                    : Role.EnergyLimited;
                bool[]? isOut =
                    area.Maintenance != Maintenance.None && unit.OutWeeks is { Count: > 0 } weeks
                        ? Mark(weeks, netLoad.Period.Weeks)
                        : null;
                for (int copy = 0; copy < unit.Count; copy++)
                    machines.Add(new Machine(unit, copy, states, role, isAddition, isOut));
            }
        }
    }

    /// <summary>Turns week numbers, from 1, into flags by week from 0.</summary>
    public static bool[] Mark(IEnumerable<int> weekNumbers, int weeks)
    {
        var marked = new bool[weeks];
        foreach (int number in weekNumbers.Where(number => number <= weeks))
            marked[number - 1] = true;
        return marked;
    }
}
