using GenBatch.Engine;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Systems;

/// <summary>Assets of one kind that share a type, or else a name, in all the areas.</summary>
/// <param name="Remark">What decides how much they can be relied on.</param>
internal sealed record FleetRow(string Kind, string Name, long Count, double Mw, string Remark);

/// <summary>Sums up all that has a nameplate.</summary>
internal static class FleetSummary
{
    // More groups than this would list the fleet, and not sum it up.
    private const int MostGroups = 12;

    public static List<FleetRow> Of(PowerSystem system)
    {
        var units = system.Areas.SelectMany(area => area.AllUnits().Select(unit => (Unit: unit, area.OutageScale)));
        var stores = system.Areas.SelectMany(area => area.Storage);
        var profiles = system.Areas.SelectMany(area => area.Profiles);
        return
        [
            .. Rows(units.Where(one => one.Unit.Count > 0), one => one.Unit.Type, one => one.Unit.Name, OfUnits),
            .. Rows(stores.Where(store => store.Count > 0), _ => null, store => store.Name, OfStores),
            .. Rows(profiles, _ => null, profile => profile.Name, OfProfiles),
        ];
    }

    /// <summary>By type; those that have none by name if they are few, and otherwise all together.</summary>
    private static IEnumerable<FleetRow> Rows<T>(
        IEnumerable<T> assets,
        Func<T, string?> typeOf,
        Func<T, string> nameOf,
        Func<string, List<T>, FleetRow> rowOf
    )
    {
        var all = assets.ToList();
        bool areFew = all.Where(asset => typeOf(asset) is null).DistinctBy(nameOf).Count() <= MostGroups;
        var groups = all.GroupBy(
            asset => typeOf(asset) ?? (areFew ? nameOf(asset) : "(no type)"),
            StringComparer.OrdinalIgnoreCase
        );
        return groups.Select(group => rowOf(group.Key, [.. group])).OrderByDescending(row => row.Mw);
    }

    private static FleetRow OfUnits(string name, List<(Unit Unit, double OutageScale)> units)
    {
        double mw = units.Sum(one => one.Unit.Count * one.Unit.CapacityMw);
        var rates = units
            .Select(one => one.Unit.Count * one.Unit.CapacityMw * RateOf(one.Unit, one.OutageScale))
            .ToList();
        string rate =
            mw > 0 && !rates.Contains(null) ? $"forced outage rate {NumberText.Percentage(rates.Sum() / mw ?? 0)}" : "";
        string states = units.Exists(one => one.Unit.StatesMw is not null || one.Unit.Dfor > 0)
            ? "partial outages"
            : "";
        string energy = units.Exists(one => one.Unit.EnergyMwhPerWeek is not null) ? "weekly energy limits" : "";
        string remark = Prose.Joined([
            rate,
            states,
            energy,
            .. units.SelectMany(one => Variations.Of(one.Unit)).Distinct(),
        ]);
        return new FleetRow("Units", name, units.Sum(one => (long)one.Unit.Count), mw, remark);
    }

    /// <returns>Null if no one number says how often it is fully out.</returns>
    private static double? RateOf(Unit unit, double outageScale)
    {
        if (unit.VaryingOutages is not null || unit.StatesMw is not null)
            return null;
        double? rate = unit.For ?? (1 - (unit.Dfor ?? 0)) * unit.MttrH / (unit.MttrH + unit.MttfH);
        return rate == 1 ? 1 : rate * outageScale;
    }

    private static FleetRow OfStores(string name, List<Storage> stores)
    {
        double mwh = stores.Sum(store => store.Count * store.EnergyMwh);
        double mw = stores.Sum(store => store.Count * store.PowerMw);
        return new FleetRow("Storage", name, stores.Sum(store => (long)store.Count), mw, $"{NumberText.Size(mwh)} MWh");
    }

    private static FleetRow OfProfiles(string name, List<Profile> profiles)
    {
        double mw = profiles.Sum(profile => profile.NameplateMw());
        double meanMw = profiles.Sum(profile =>
            profile.Multiplier() * profile.Series.Years.Average(year => year.Mw.ToArray().Average())
        );
        bool isGiven = profiles.TrueForAll(profile => (profile.CapacityMw ?? profile.SourceMw) is not null);
        string remark = Prose.Joined(
            $"mean output {NumberText.Of(meanMw)} MW",
            isGiven ? "" : "nameplate taken from its series"
        );
        return new FleetRow("Profiles", name, profiles.Count, mw, remark);
    }
}
