using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Rules;

/// <summary>The rules for one area, whose assets are each sound.</summary>
internal static class AreaRules
{
    public static IReadOnlyList<Fault> Check(Area area)
    {
        var check = new Checker(area.Name.Length > 0 ? "Area" : "", area.Name);
        var units = area.AllUnits();
        foreach (var kind in AssetKind.OfAreas)
        {
            if (kind.IsNamed)
                check.Unique(kind.Key, kind.AssetsIn(area), kind.NameOf);
        }
        check.Between("outage_scale", area.OutageScale, 0, 1e6);
        check.Between("constant_load_mw", area.ConstantLoadMw, -10 * Limits.Mw, 10 * Limits.Mw);

        check.Between("load_factor", area.LoadFactor, 0, 1e12);

        double capacityMw = 0;
        foreach (var unit in units)
        {
            capacityMw += Math.Max(unit.CapacityMw, unit.HighestMw()) * unit.Count;
            // Odds that vary are cut off at 1, whatever multiplies them.
            if (area.OutageScale > 1 && unit.VaryingOutages is null)
                CheckScaledOutages(unit, area.OutageScale, check);
        }
        foreach (var unit in area.EmergencyAssistance)
        {
            capacityMw += Math.Max(unit.CapacityMw, unit.HighestMw()) * unit.Count;
            if (unit.HasEnergyLimit() || unit.MaintenanceWeeks > 0)
            {
                string subject = $"Emergency assistance \"{unit.Name}\"";
                check.Fail("emergency_assistance", $"{subject} cannot have energy_mwh_per_week or maintenance_weeks.");
            }
        }
        if (capacityMw > Limits.Mw)
            check.Fail("units", $"The units add up to {capacityMw:N0} MW; the limit is {Limits.Mw:N0} MW.");
        return check.Faults;
    }

    private static void CheckScaledOutages(Unit unit, double scale, Checker check)
    {
        bool isTwoState = unit.HasTwoStates();
        double outage = isTwoState ? unit.OutageRate() ?? 0 : StateModel.Of(unit).OutageProbability;
        // A two-state unit may be scaled until it is always out, but any other must keep some time at full capacity.
        bool isTooHigh = isTwoState ? outage * scale > 1 : outage * scale >= 1;
        if (isTooHigh && !StateModel.Of(unit).IsAlwaysOut)
        {
            check.Fail(
                "outage_scale",
                $"outage_scale {scale} gives unit \"{unit.Name}\" an outage probability of {outage * scale:G4}; "
                    + $"keep it under {1 / outage:G4}."
            );
        }
    }
}
