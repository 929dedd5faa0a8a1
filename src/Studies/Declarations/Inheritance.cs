using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>The entries of <c>unit_types</c> from which one unit takes the keys that it lacks.</summary>
/// <param name="Type">Null if the unit names no type, or one that has no entry.</param>
/// <param name="Default">Null if there is none, or it does not reach the unit.</param>
internal readonly record struct Inheritance(MapNode? Type, MapNode? Default)
{
    private const string States = "states_mw";
    private const string Capacity = "capacity_mw";

    /// <summary>In the order in which a unit takes them.</summary>
    private static readonly string[] Figures = [OutageKeys.RepairTime, OutageKeys.Rate, OutageKeys.TimeToFailure];

    private static readonly string[] OfRates = [.. Figures, OutageKeys.Factor, "derated_mw", "dfor", "derated_mttr_h"];
    private static readonly string[] OfStates = [States, "rates_per_h", "probabilities"];

    /// <param name="isAssistance">
    /// Help from outside is no plant of the fleet, so the default reaches it only if it names a type.
    /// </param>
    public static Inheritance Of(MapNode unit, ListNode types, bool isAssistance)
    {
        var fallback = types.Named(UnitTypeKeys.Default, ignoresCase: true);
        if (TypeOf(unit) is not { } name)
            return new Inheritance(Type: null, isAssistance ? null : fallback);
        return new Inheritance(types.Named(name, ignoresCase: true), fallback);
    }

    /// <summary>The type that a unit names; null if it names none.</summary>
    public static string? TypeOf(Node unit) => (unit as MapNode)?.TextOf(UnitKeys.Type.Name)?.Trim();

    /// <summary>The unit with all that it takes, always as a new map.</summary>
    public MapNode ApplyTo(MapNode unit)
    {
        List<Entry> entries = [.. unit.Entries.Where(entry => !entry.Value.IsNull || IsUnknown(entry))];
        TakeFrom(Type, entries);
        TakeFrom(Default, entries);

        // A rate that is still missing is the type's fault, and is reported there just once.
        if (Type is { Location: var typeAt } && !Has(entries, OutageKeys.Rate))
            entries.Add(new Entry(OutageKeys.Rate, typeAt, new Scalar(typeAt, "")) { IsInherited = true });
        return new MapNode(unit.Location, [.. entries]);
    }

    /// <summary>An unknown key stays to be refused, even if it is empty.</summary>
    private static bool IsUnknown(Entry entry) => UnitKeys.Section.Find(entry.Key) is null;

    private static bool Has(List<Entry> entries, string key) => entries.Exists(entry => entry.Key == key);

    private static void TakeFrom(MapNode? type, List<Entry> entries)
    {
        if (type is null)
            return;
        string[] barred = BarredBy(entries);
        foreach (var entry in type.Entries.OrderBy(entry => Array.IndexOf(Figures, entry.Key)))
        {
            if (entry.Value.IsNull || entry.Key == "name" || Has(entries, entry.Key) || barred.Contains(entry.Key))
                continue;
            if (!Figures.Contains(entry.Key) || entries.Count(had => Figures.Contains(had.Key)) < 2)
                entries.Add(entry with { IsInherited = true });
        }
    }

    /// <summary>A unit keeps to the one outage model that it has begun.</summary>
    private static string[] BarredBy(List<Entry> entries)
    {
        if (Has(entries, States))
            return [.. OfRates, .. OfStates, Capacity];
        return entries.Exists(entry => OfRates.Contains(entry.Key)) ? OfStates : [];
    }
}
