using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Binding;

/// <summary>Makes a power system from a study's tree, reusing whatever it made from the same nodes before.</summary>
internal sealed class SystemBinder(Problems problems)
{
    private static readonly string[] MaintenanceChoices = ["given", "levelize", "none"];
    private readonly PartBinder parts = new(problems);

    /// <summary>Binds a node once. A node that failed stays failed, and is not reported again.</summary>
    public static T? Once<T>(Node node, Func<Node, T?> bind)
        where T : class
    {
        if (node.Bound is not (T or Unsound<T>))
            node.Bound = bind(node) ?? (object)new Unsound<T>();
        return node.Bound as T;
    }

    /// <param name="isSurveyed">Spares the checks across a system's parts, which have been made before.</param>
    public PowerSystem? Bind(Fields study, bool isSurveyed)
    {
        IReadOnlyList<Area> areas;
        if (study.Map["areas"] is null)
        {
            areas = Area(study, "", isSurveyed) is { } whole ? [whole] : [];
            if (
                study.Map["units"] is null
                && study.Map["system"] is null
                && study.Map["storage"] is null
                && study.Map["expansion"] is null
            )
            {
                study.Fail(
                    "units",
                    "The study has no units. List them under units, name a table file there, or name a built-in system such as rts79."
                );
            }
        }
        else
        {
            foreach (string key in Keys.OfSystem.Where(key => study.Map[key] is not null))
                study.Fail(key, $"With areas, {key} belongs inside each area (as a path: areas.NAME.{key}).");
            areas = List(study, "areas", node =>
                Fields.Of(node, "Area", Keys.OfArea, problems) is { } fields
                    ? Area(fields, fields.RequiredText("name"), isSurveyed)
                    : null
            );
        }
        var system = new PowerSystem(areas) { Ties = List(study, "ties", parts.Tie) };
        return !study.IsSound ? null
            : isSurveyed ? system
            : Check(system, study);
    }

    /// <summary>Checks a system made from one that is sound, as a portfolio is.</summary>
    public PowerSystem? CheckAgain(PowerSystem system, Fields at) =>
        at.Checked(system, [.. system.Areas.SelectMany(Validation.Check)]) is null ? null : Check(system, at);

    private PowerSystem? Check(PowerSystem system, Fields at) =>
        at.Checked(
            system,
            system.HasAreas()
                ?
                [
                    .. Validation
                        .Check(system, parts.NameOf)
                        .Select(fault => at.Map[fault.Key] is null ? fault with { Key = "areas" } : fault),
                ]
                : Validation.Check(system, parts.NameOf)
        );

    private Area? Area(Fields fields, string name, bool isSurveyed)
    {
        var area = new Area
        {
            Name = name,
            Units = List(fields, "units", parts.Unit),
            OutageScale = fields.Number("outage_scale") ?? 1,
            Load = One(fields, "load", parts.Load),
            Profiles = List(fields, "profiles", parts.Profile),
            FirmImport = One(fields, "firm_import_mw", parts.Exchange),
            FirmExport = One(fields, "firm_export_mw", parts.Exchange),
            InterruptibleLoads = List(fields, "interruptible_loads", parts.InterruptibleLoad),
            EmergencyAssistance = List(fields, "emergency_assistance", parts.Unit),
            Maintenance = fields.Choice("maintenance", MaintenanceChoices) switch
            {
                "levelize" => Maintenance.Levelize,
                "none" => Maintenance.None,
                _ => Maintenance.Given,
            },
            Storage = List(fields, "storage", parts.Storage),
        };
        if (fields.Map["system"] is Broken)
            fields.Spoil("system");
        else if (fields.Map["system"] is not null)
            fields.Fail("system", "A built-in system can be named only at the top of a study file or in an area.");
        return fields.Checked(area, isSurveyed ? [] : Validation.Check(area));
    }

    private static T? One<T>(Fields fields, string key, Func<Node, T?> bind)
        where T : class
    {
        var bound = fields.Map[key] is { } node ? Once(node, bind) : null;
        if (bound is null && fields.Map[key] is not null)
            fields.Spoil(key);
        return bound;
    }

    private T[] List<T>(Fields fields, string key, Func<Node, T?> bind)
        where T : class => fields.Map[key] is null ? [] : BoundList(fields, key, bind);

    private T[] BoundList<T>(Fields fields, string key, Func<Node, T?> bind)
        where T : class => One(fields, key, list =>
        {
            var nodes = fields.ItemsOf(key, list);
            T[] items = [.. nodes.Select(node => Once(node, bind)).OfType<T>()];
            var firstUse = new Dictionary<string, Location>(nodes.Count);
            bool isSound = list is ListNode && items.Length == nodes.Count;
            foreach (var node in nodes)
            {
                if (node is MapNode { Name: { Length: > 0 } name } && !firstUse.TryAdd(name, node.Location))
                {
                    problems.Error(
                        node.Location,
                        $"The name \"{name}\" is used twice in {key}; the first is at {firstUse[name]}. "
                            + (
                                key == "units"
                                    ? "Give each its own name, or use count for identical machines."
                                    : "Give each its own name."
                            )
                    );
                    isSound = false;
                }
            }
            return isSound ? items : null;
        }) ?? [];

    private sealed class Unsound<T>;
}
