using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>The calendar of planned outages, with a view for each area that has any.</summary>
internal static class MaintenanceCharts
{
    public const string Title = "Maintenance calendar";
    private const int MostMachines = 60;
    private const int HoursPerWeek = 168;

    public static Section? Of(IEnumerable<Area> areas, double periodH)
    {
        var weeks = Plot.Weeks((int)Math.Ceiling(periodH / HoursPerWeek));
        var views = new List<ChartView>();
        int mostMachines = 0;
        foreach (var area in areas)
        {
            var outages = AdequacyTables.Maintenance(area);
            if (outages.Count == 0)
                continue;
            views.Add(new ChartView(area.Name, [Machines(outages, weeks), WeeklyTotal(outages, weeks)]));
            mostMachines = Math.Max(mostMachines, outages.DistinctBy(MachineOf).Count());
        }
        if (views.Count == 0)
            return null;

        List<string> notes = [];
        if (mostMachines > MostMachines)
            notes.Add($"Only the {MostMachines} largest machines are listed. For all, use genbatch table maintenance.");
        return new Section(Title)
        {
            Lead = "The planned outages of each machine, largest first, and the capacity that they take out together.",
            Views = views,
            Notes = notes,
        };
    }

    private static string MachineOf(MaintenanceRow outage) => $"{outage.Unit} #{outage.Machine}";

    private static Chart Machines(IReadOnlyList<MaintenanceRow> outages, ChartAxis weeks)
    {
        var largestFirst = outages
            .OrderByDescending(outage => outage.CapacityMw)
            .ThenBy(outage => outage.Unit, StringComparer.Ordinal)
            .ThenBy(outage => outage.Machine);
        var machines = largestFirst.GroupBy(MachineOf).Take(MostMachines).ToList();
        var spans = machines.SelectMany((machine, place) => machine.Select(outage => SpanOf(outage, place)));
        var names = Plot.Named(machines.Select(machine => machine.Key));
        return new Chart(weeks, names, [Plot.Series("", SeriesStyle.Spans, spans)]);
    }

    private static Mark SpanOf(MaintenanceRow outage, int place)
    {
        int first = outage.FirstWeek;
        int last = first + outage.Weeks - 1;
        string tip = $"{MachineOf(outage)}, {NumberText.Size(outage.CapacityMw)} MW\nWeeks {first} to {last}";
        return new Mark(first, place, tip, Low: first - 0.5, High: last + 0.5);
    }

    private static Chart WeeklyTotal(IReadOnlyList<MaintenanceRow> outages, ChartAxis weeks)
    {
        var outMw = new OrderedDictionary<int, double>();
        foreach (var outage in outages)
        {
            foreach (int week in Enumerable.Range(outage.FirstWeek, outage.Weeks))
                outMw[week] = outMw.GetValueOrDefault(week) + outage.CapacityMw;
        }
        var bars = Plot.Series("", SeriesStyle.Bars, outMw.Select(total => BarOf(total.Key, total.Value)));
        return new Chart(weeks, new ChartAxis("On planned outage (MW)"), [bars]);

        static Mark BarOf(int week, double mw) => new(week, mw, $"Week {week}\n{NumberText.Size(mw)} MW out");
    }
}
