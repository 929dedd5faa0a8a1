using GenBatch.Engine;

namespace GenBatch.Cli.Output;

/// <summary>The reserve margin and what it counts. Units against the bare peak would slight other supply.</summary>
internal static class MarginText
{
    public static string Of(PowerSystem system, SystemSummary summary)
    {
        string adjustments = NounsIn(
            system,
            (AssetKind.Profiles, "profiles"),
            (AssetKind.FirmImport, "firm imports"),
            (AssetKind.FirmExport, "firm exports"),
            (AssetKind.InterruptibleLoads, "interruptible loads")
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
        string others = NounsIn(
            system,
            (AssetKind.Storage, "storage"),
            (AssetKind.EmergencyAssistance, "emergency assistance")
        );
        if (others.Length > 0)
        {
            double supplyMw = summary.InstalledMw + system.Areas.Sum(OtherSupplyMw);
            text += $"; {supplyMw / peakMw - 1:0.0%} with {others} at full power";
        }
        if (system.Areas.Any(area => area.Units.Any(unit => unit.EnergyMwhPerWeek is not null)))
            text += "; energy limits are not counted";
        if (system.Areas.Count > 1)
            text += "; the limits of ties are not counted";
        return text;
    }

    private static string NounsIn(PowerSystem system, params (AssetKind Kind, string Noun)[] kinds) =>
        string.Join(" and ", kinds.Where(one => one.Kind.IsIn(system)).Select(one => one.Noun));

    private static double OtherSupplyMw(Area area) =>
        area.Storage.Sum(store => store.PowerMw * store.Count)
        + area.EmergencyAssistance.Sum(unit => unit.CapacityMw * unit.Count);
}
