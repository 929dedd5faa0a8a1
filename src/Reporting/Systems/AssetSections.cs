using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Systems;

/// <summary>Tables of a system's weather, fleet, reservoirs and demand. Each is null if it has none.</summary>
/// <param name="mostRows">A longer table is cut short, and says so.</param>
internal sealed class AssetSections(PowerSystem system, int mostRows)
{
    public Section? Weather() => Listing("Weather", SystemFacts.Weather(system), table =>
        {
            table.AddText("Series", weather => SystemView.NameIn(weather.Area, weather.Name));
            table.AddNumbers("Lowest", weather => NumberText.Size(weather.Lowest));
            table.AddNumbers("Mean", weather => NumberText.Of(weather.Mean));
            table.AddNumbers("Highest", weather => NumberText.Size(weather.Highest));
            table.AddNumbers("Weather\nyears", weather => $"{weather.Years:N0}");
        });

    public Section? Types() => Listing("Fleet by type", SystemFacts.Types(system), table =>
        {
            table.AddText("Type", type => type.Type ?? "(none)");
            table.AddNumbers("Machines", type => $"{type.Machines:N0}");
            table.AddNumbers("Installed\nMW", type => NumberText.Size(type.InstalledMw));
            table.AddText("What varies", type => string.Join(", ", type.Variations.DefaultIfEmpty("nothing")));
        });

    public Section? Reservoirs()
    {
        var reservoirs = SystemFacts.Reservoirs(system);
        var section = Listing("Reservoirs", reservoirs, table =>
        {
            table.AddText("Store", one => SystemView.NameIn(one.Area, one.Storage.Name));
            table.AddNumbers("Holds\nMWh", one => MwhText(one.EnergyMwh));
            table.AddNumbers("Starts\nat", one => NumberText.Percent(one.Storage.InitialCharge));
            table.AddNumbers("Inflow\nMWh", one => MwhText(one.InflowMwh));
            if (reservoirs.TrueForAll(one => one.LeastInflowMwh == one.MostInflowMwh))
                return;
            table.AddNumbers("In the driest\nweather year", one => MwhText(one.LeastInflowMwh));
            table.AddNumbers("In the wettest\nweather year", one => MwhText(one.MostInflowMwh));
        });
        const string Note = "Inflow is that of one whole period. Every simulated year starts at the same level.";
        return section is null ? null : section with { Notes = [.. section.Notes, Note] };
    }

    public Section? Demand() => Listing("Demand that gives way", [.. system.Areas.SelectMany(DemandIn)], table =>
        {
            table.AddText("Load", load => load.Name);
            table.AddNumbers("MW", load => load.Mw);
            table.AddText("How it is called", load => load.Rule);
        });

    private static string MwhText(double mwh) => mwh < 1000 ? NumberText.Size(mwh) : $"{mwh:N0}";

    private static IEnumerable<YieldingLoad> DemandIn(Area area)
    {
        foreach (var load in area.FlexibleLoads)
            yield return new(NameOf(load.Name), QuantityText.Of(load.VaryingMw, load.Mw), RuleOf(load));
        foreach (var load in area.InterruptibleLoads)
            yield return new(NameOf(load.Name), QuantityText.Of(load.VaryingMw, load.Mw), RuleOf(load));

        string NameOf(string load) => SystemView.NameIn(area.Name, load);
    }

    private static string RuleOf(FlexibleLoad load)
    {
        if (load.InterestPerH?.Highest() == -1)
            return "shed when short, and never paid back";
        string owedMwh = QuantityText.Of(load.VaryingEnergyMwh, load.EnergyMwh);
        var payback = load.VaryingPaybackMw ?? load.PaybackMw ?? load.VaryingMw;
        string deadline = (load.VaryingPaybackWithinH ?? load.PaybackWithinH) is { } hours
            ? $"within {QuantityText.Of(hours, 0)} h"
            : "by the period's end";
        if (load.InterestPerH is not null)
            deadline += ", with interest";
        string paybackMw = QuantityText.Of(payback, load.Mw);
        return $"put off when short, up to {owedMwh} MWh; paid back at {paybackMw} MW {deadline}";
    }

    private static string RuleOf(InterruptibleLoad load)
    {
        string length = $"for {NumberText.Size(load.HoursPerCall)} h";
        bool hasLimit = load.Calls != InterruptibleLoad.NoLimit;
        if (load.Called == CallRule.PeakDays)
            return $"cut {length} on {(hasLimit ? NumberText.Count(load.Calls, "peak day") : "every day")}";
        string limit = hasLimit ? $"up to {NumberText.Count(load.Calls, "time")}" : "any number of times";
        return $"cut {length} when short, {limit}";
    }

    private Section? Listing<T>(string title, List<T> items, Action<GridBuilder<T>> addColumns)
    {
        if (items.Count == 0)
            return null;
        var table = new GridBuilder<T>(items.Take(mostRows));
        addColumns(table);
        return new Section(title)
        {
            Table = table.ToGrid(),
            Notes = items.Count > mostRows ? [$"These are the first {mostRows} of {items.Count:N0}."] : [],
        };
    }

    private sealed record YieldingLoad(string Name, string Mw, string Rule);
}
