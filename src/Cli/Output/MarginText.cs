using GenBatch.Engine;

namespace GenBatch.Cli.Output;

/// <summary>The reserve margin and what it counts. Units against the bare peak would slight other supply.</summary>
internal static class MarginText
{
    public static string Of(PowerSystem system, SystemSummary summary)
    {
        string adjustments = Nouns(
            (AssetKind.Profiles.IsIn(system), "profiles"),
            (AssetKind.FirmImport.IsIn(system), "firm imports"),
            (AssetKind.FirmExport.IsIn(system), "firm exports"),
            (system.Areas.Any(area => LoadsCalled(area, CallRule.PeakDays).Any()), "interruptible loads")
        );
        double peakMw = summary.PeakMw;
        string peak = "the peak load";
        if (adjustments.Length > 0)
        {
            peakMw = SystemSummary.NetPeakMwOf(system);
            peak = $"the peak of {peakMw:#,0.#} MW net of {adjustments}";
        }
        if (peakMw <= 0)
            return $"no reserve margin is needed against {peak}";

        string text = $"reserve margin {summary.InstalledMw / peakMw - 1:0.0%}: installed units against {peak}";
        string others = Nouns(
            (AssetKind.Storage.IsIn(system), "storage"),
            (AssetKind.FlexibleLoads.IsIn(system), "flexible loads"),
            (AssetKind.LoadsCalledWhenShort.IsIn(system), "loads called when short"),
            (AssetKind.EmergencyAssistance.IsIn(system), "emergency assistance")
        );
        if (others.Length > 0)
        {
            double supplyMw = summary.InstalledMw + system.Areas.Sum(OtherSupplyMw);
            text += $"; {supplyMw / peakMw - 1:0.0%} with {others} at full power";
        }
        if (system.Areas.Any(area => area.Units.Any(unit => unit.Rating is not null)))
            text += "; ratings are not counted";
        if (system.Areas.Any(HasEnergyLimits))
            text += "; energy limits are not counted";
        if (system.Areas.Count > 1)
            text += "; the limits of ties are not counted";
        bool differsInResults = adjustments.Length > 0 || AssetKind.Storage.IsIn(system);
        if (differsInResults && summary.PeakMw > 0)
            text += $"; reserve_margin in results, by nameplate, is {system.NameplateMw() / summary.PeakMw - 1:0.0%}";
        return text;
    }

    public static bool HasEnergyLimits(Area area) =>
        area.Units.Any(unit => unit.EnergyMwhPerWeek is not null || unit.VaryingEnergyMwhPerWeek is not null);

    private static string Nouns(params (bool IsThere, string Noun)[] kinds) =>
        string.Join(" and ", kinds.Where(kind => kind.IsThere).Select(kind => kind.Noun));

    private static IEnumerable<InterruptibleLoad> LoadsCalled(Area area, CallRule rule) =>
        area.InterruptibleLoads.Where(load => load.Called == rule);

    private static double OtherSupplyMw(Area area) =>
        area.Storage.Sum(store => (store.VaryingPowerMw?.Highest() ?? store.PowerMw) * store.Count)
        + area.FlexibleLoads.Sum(load => load.VaryingMw?.Highest() ?? load.Mw)
        + LoadsCalled(area, CallRule.WhenShort).Sum(load => load.VaryingMw?.Highest() ?? load.Mw)
        + area.EmergencyAssistance.Sum(unit => unit.CapacityMw * unit.Count * (unit.Rating?.Highest() ?? 1));
}
