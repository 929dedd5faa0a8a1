using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>Kinds that share a rating and their odds, by the places of those among a step's conditions.</summary>
internal readonly record struct Family(int Rating, int Odds);

/// <summary>
/// A settled area's machines sorted into kinds, in an order that does not depend on how the unlimited ones are listed.
/// A step's conditions are the values of all the distinct ratings, and then of all the distinct odds.
/// </summary>
internal sealed class VaryingFleet
{
    public VaryingFleet(Area area)
    {
        var members = MembersOf(area);
        var unlimited = members.Where(member => member.Kind.Role != Role.EnergyLimited);
        var alike = unlimited.ByName(member => member.Name).GroupBy(member => member.Kind, (_, all) => all.ToArray());

        // Each energy-limited machine gets its own factor, and so is a kind of its own.
        var groups = alike.Concat(members.Except(unlimited).Select(member => new[] { member })).ToList();
        Ratings = [.. groups.Select(group => group[0].Kind.Rating).Prepend(null).Distinct()];
        Odds = [.. groups.Select(group => group[0].Kind.Odds).Prepend(null).Distinct()];
        var blocks = Ratings.Index().ToLookup(one => one.Item, one => one.Index);
        var odds = Odds.Index().ToLookup(one => one.Item, one => Ratings.Length + one.Index);

        // Small machines go first, which keeps a table short for longest.
        groups = [.. groups.OrderBy(group => (blocks[group[0].Kind.Rating].First(), group[0].Kind.CapacityMilliwatts))];
        Kinds = [.. groups.Select(group => group[0].Kind)];
        Family[] ofKinds = [.. Kinds.Select(kind => new Family(blocks[kind.Rating].First(), odds[kind.Odds].First()))];
        Families = [.. ofKinds.Distinct()];
        var places = Families.Index().ToDictionary(one => one.Item, one => one.Index);
        FamilyOfKind = Array.ConvertAll(ofKinds, family => places[family]);

        KindOfMachine = new int[members.Sum(member => member.Count)];
        var shapes = new KindShape[Kinds.Length];
        for (int kind = 0; kind < Kinds.Length; kind++)
        {
            foreach (var member in groups[kind])
                KindOfMachine.AsSpan(member.FirstMachine, member.Count).Fill(kind);
            int machines = groups[kind].Sum(member => member.Count);
            shapes[kind] = new KindShape(Kinds[kind].LostMilliwatts, machines, ofKinds[kind].Rating);
        }
        Layout = new FleetLayout(shapes, Ratings.Length);
    }

    /// <summary>By block. The first is null, and stands for no rating.</summary>
    public Varying?[] Ratings { get; }

    /// <summary>The first is null, and stands for probabilities that never change.</summary>
    public OddsSource?[] Odds { get; }

    public int Conditions => Ratings.Length + Odds.Length;

    public MachineKind[] Kinds { get; }

    public Family[] Families { get; }

    public int[] FamilyOfKind { get; }

    /// <summary>In the order of <see cref="Machine.AllOf"/>.</summary>
    public int[] KindOfMachine { get; }

    public FleetLayout Layout { get; }

    /// <summary>The distinct laws whose outages linger, and must be worked out for a whole year at a time.</summary>
    public IEnumerable<OutageLaw> LingeringLaws => Odds.Select(odds => odds?.Rates).OfType<OutageLaw>().Distinct();

    /// <summary>Makes <paramref name="fleet"/> the machines of a roster under a step's conditions.</summary>
    public void Fill(StepFleet fleet, Roster roster, ReadOnlySpan<double> conditions)
    {
        conditions[..Ratings.Length].CopyTo(fleet.Ratings);
        int[] firstLevel = Layout.FirstLevel;
        for (int kind = 0; kind < Kinds.Length; kind++)
        {
            var family = Families[FamilyOfKind[kind]];
            var probabilities = fleet.Probability.AsSpan(firstLevel[kind]..firstLevel[kind + 1]);
            double rating = roster.Counts[kind] > 0 ? conditions[family.Rating] : 0;
            fleet.Counts[kind] = rating > 0 && probabilities.Length > 0 ? roster.Counts[kind] : 0;
            fleet.Up[kind] = Kinds[kind].Fill(conditions[family.Odds], roster.EnergyFactors[kind], probabilities);
            for (int level = firstLevel[kind]; level < firstLevel[kind + 1]; level++)
                fleet.LostMw[level] = Layout.UnratedLostMw[level] * rating;
        }
    }

    private static List<Member> MembersOf(Area area)
    {
        var members = new List<Member>();
        int machines = 0;
        foreach (var unit in area.AllUnits())
            Add(unit, unit.HasEnergyLimit() ? Role.EnergyLimited : Role.Unlimited, area.OutageScale);
        foreach (var unit in area.EmergencyAssistance)
            Add(unit, Role.Emergency, outageScale: 1);
        return members;

        void Add(Unit unit, Role role, double outageScale)
        {
            var kind = new MachineKind(unit, role, outageScale);
            int each = role == Role.EnergyLimited ? 1 : unit.Count;
            for (int copy = 0; copy < unit.Count; copy += each)
                members.Add(new Member(unit.Name, kind, machines + copy, each));
            machines += unit.Count;
        }
    }

    /// <summary>Consecutive machines of one unit.</summary>
    private sealed record Member(string Name, MachineKind Kind, int FirstMachine, int Count);
}
