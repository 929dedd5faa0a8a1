using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Writes the keys of a case's unit types into its units and candidates, after which they bind like any others. Each
/// node remembers what it became and from which types, so a sweep binds again only the units that it reaches.
/// </summary>
internal sealed class UnitTyping(Binder binder)
{
    /// <summary>A table may give one wrong type to a thousand units, and once is enough to say so.</summary>
    private readonly HashSet<(string Type, bool HasDefault)> unknownTypes = [];

    /// <returns>The very same tree if it has no unit types.</returns>
    public MapNode ApplyTo(MapNode tree)
    {
        var written = tree[UnitTypeKeys.List.Name];
        if (written is null or ListNode { Items.Count: 0 })
            return tree;
        bool areSound = UnitTypeKeys.List.ReadInto(null, new Fields(tree, "", binder)) is not null;

        // The units of unsound types are passed over, since they would only repeat the types' faults.
        var types = areSound ? written as ListNode : null;
        return InArea(tree, types)
            .Changing(SystemKeys.Areas.Name, areas => Remembered(areas, types, () => InAreas(areas, types)))
            .Changing(StudyKeys.Expansion.Name, map => Remembered(map, types, () => InExpansion(map, types)));
    }

    private static Node Remembered(Node node, object? types, Func<Node> make)
    {
        if (node.WasBound(out Typed? typed) && typed is not null && Equals(typed.Types, types))
            return typed.Node;
        var made = make();

        // A node that stays as it is must keep what it is bound to.
        if (made != node)
            node.Remember(new Typed(types, made));
        return made;
    }

    private static Node EachMap(Node list, Func<MapNode, Node> change) =>
        (list as ListNode)?.ChangingEach(item => item is MapNode map ? change(map) : item) ?? list;

    private Node InAreas(Node areas, ListNode? types) =>
        EachMap(areas, area => Remembered(area, types, () => InArea(area, types)));

    private MapNode InArea(MapNode area, ListNode? types) =>
        area.Changing(AreaKeys.Units.Name, units => InUnits(units, types, isAssistance: false))
            .Changing(AreaKeys.EmergencyAssistance.Name, units => InUnits(units, types, isAssistance: true));

    private Node InUnits(Node units, ListNode? types, bool isAssistance) =>
        Remembered(units, (types, isAssistance), () => EachMap(units, unit => InUnit(unit, types, isAssistance)));

    private Node InExpansion(Node expansion, ListNode? types)
    {
        return (expansion as MapNode)?.Changing("candidates", candidates => EachMap(candidates, InCandidate))
            ?? expansion;

        Node InCandidate(MapNode candidate) =>
            CandidateSection.IsUnit(candidate) ? InUnit(candidate, types, isAssistance: false) : candidate;
    }

    private Node InUnit(MapNode unit, ListNode? types, bool isAssistance)
    {
        if (types is null)
            return new Broken(unit.Location);
        var inheritance = Inheritance.Of(unit, types, isAssistance);
        if (inheritance.Type is null && Inheritance.TypeOf(unit) is { } unknown)
        {
            ReportUnknown(unknown, unit, types, hasDefault: inheritance.Default is not null);
            if (inheritance.Default is null)
                return new Broken(unit.Location);
        }
        return Remembered(unit, inheritance, () => inheritance.ApplyTo(unit));
    }

    private void ReportUnknown(string type, MapNode unit, ListNode types, bool hasDefault)
    {
        if (!unknownTypes.Add((type.ToUpperInvariant(), hasDefault)))
            return;
        var location = unit.LocationOf(UnitKeys.Type.Name);
        string absence = $"Unit \"{unit.Name}\": unit_types has no \"{type}\"";
        if (!hasDefault)
        {
            string advice = Spelling.Advice(type, types.Names, "types");
            binder.Problems.Error(location, $"{absence}. {advice} An entry named default would serve all other types.");
        }
        else if (Spelling.Guess(type, types.Names) is { } guess)
        {
            binder.Problems.Warn(location, $"{absence}, so such units take only the default. Did you mean {guess}?");
        }
    }

    /// <summary>What a node became under these types.</summary>
    private sealed record Typed(object? Types, Node Node);
}
