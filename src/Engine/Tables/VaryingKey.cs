namespace GenBatch.Engine.Tables;

/// <summary>A key of a unit that makes it differ between steps.</summary>
internal sealed record VaryingKey(string Key, string Unit)
{
    /// <summary>That of a settled area's first such unit, by name; null if it has none.</summary>
    public static VaryingKey? FirstIn(Area area)
    {
        // A sweep comes here for every case, so plain units must cost next to nothing.
        if (!HasAny(area.Units) && !HasAny(area.Additions) && !HasAny(area.EmergencyAssistance))
            return null;
        var unit = area.AllUnits().Concat(area.EmergencyAssistance).Where(Varies).ByName(unit => unit.Name)[0];
        var keys = (unit with { VaryingOutages = unit.Law?.Figures }).VaryingKeys();
        var changing = keys.Where(key => key.Value is { } value && value.OnlyValue() is null).Select(key => key.Key);

        // A law of constants is one whose factor takes the probability to its limit.
        return new VaryingKey(changing.FirstOrDefault("outage_factor"), unit.Name);
    }

    /// <summary>Such as <c>rating of unit "Gas"</c>.</summary>
    public override string ToString() => $"{Key} of unit \"{Unit}\"";

    private static bool Varies(Unit unit) => unit.Count > 0 && unit.Varies();

    private static bool HasAny(IReadOnlyList<Unit> units)
    {
        for (int i = 0; i < units.Count; i++)
        {
            if (Varies(units[i]))
                return true;
        }
        return false;
    }
}
