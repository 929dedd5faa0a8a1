using GenBatch.Engine;

namespace GenBatch.Reporting.Wording;

/// <summary>What about a unit changes from step to step.</summary>
public static class Variations
{
    /// <summary>Whether an area's margin must be worked out step by step, which is far slower than by week.</summary>
    public static bool AreIn(Area area) =>
        area.AllUnits().Concat(area.EmergencyAssistance).Any(unit => unit.Count > 0 && Of(unit).Any());

    /// <summary>Whether an area has no one outage table, because a rating or an outage figure changes.</summary>
    internal static bool ChangeOutagesIn(Area area) =>
        area.AllUnits().Any(unit => unit.Count > 0 && Of(unit with { VaryingEnergyMwhPerWeek = null }).Any());

    /// <summary>Such as "outages with temperature" and "rating by month".</summary>
    internal static IEnumerable<string> Of(Unit unit)
    {
        var outages = unit.VaryingOutages;
        (string What, Varying? Quantity)[] keys =
        [
            ("outages", outages?.For),
            ("outages", outages?.Factor),
            ("outages", outages?.MttfH),
            ("repairs", outages?.MttrH),
            ("rating", unit.Rating),
            ("energy limit", unit.VaryingEnergyMwhPerWeek),
        ];
        foreach (var (what, quantity) in keys)
        {
            if (quantity is not null && QuantityText.Changes(quantity))
                yield return $"{what} {QuantityText.Cause(quantity)}";
        }
    }
}
