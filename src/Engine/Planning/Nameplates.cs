namespace GenBatch.Engine;

/// <summary>Compares the sizes of two systems' assets, one by one.</summary>
internal static class Nameplates
{
    /// <returns>What is added, or minus what is retired; null if there is some of both, or none of either.</returns>
    public static double? ChangeMw(PowerSystem scenario, PowerSystem baseline)
    {
        var signed = SizesOf(scenario).Concat(SizesOf(baseline).Select(size => size with { Mw = -size.Mw }));
        var byAsset = signed.GroupBy(size => size.Asset, size => Milliwatts.From(size.Mw));
        long[] changes = [.. byAsset.Select(sizes => sizes.Sum()).Where(milliwatts => milliwatts != 0)];
        bool goesOneWay = changes.Select(Math.Sign).Distinct().Count() == 1;
        return goesOneWay ? Milliwatts.ToMw(changes.Sum()) : null;
    }

    private static IEnumerable<Size> SizesOf(PowerSystem system)
    {
        foreach (var area in system.Areas)
        {
            foreach (var unit in area.AllUnits())
                yield return new((area.Name, AssetKind.Units, unit.Name), unit.Count * unit.CapacityMw);
            foreach (var store in area.Storage)
                yield return new((area.Name, AssetKind.Storage, store.Name), store.Count * store.PowerMw);
            foreach (var profile in area.Profiles)
                yield return new((area.Name, AssetKind.Profiles, profile.Name), profile.NameplateMw());
            foreach (var load in area.InterruptibleLoads)
                yield return new((area.Name, AssetKind.InterruptibleLoads, load.Name), load.Mw);
            foreach (var load in area.FlexibleLoads)
                yield return new((area.Name, AssetKind.FlexibleLoads, load.Name), load.Mw);
        }
        foreach (var tie in system.Ties)
            yield return new(("", AssetKind.Ties, tie.Name), tie.Mw);
    }

    private readonly record struct Size((string Area, AssetKind Kind, string Name) Asset, double Mw);
}
