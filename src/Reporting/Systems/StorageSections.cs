using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Systems;

/// <summary>How full stores are through the period, from a short simulation of its own.</summary>
internal sealed class StorageSections
{
    private const string Title = "Storage levels";
    private const int MostTabled = 8;
    private const int MostCharted = 24;
    private const int MostYearsShown = 4;
    private const int Spans = 6;
    private const int MostMarks = 8000;

    // A line is lost in its own zigzags once its rises and falls add up to this many times the chart's height.
    private const double MostTravel = 12;

    private readonly PowerSystem system;

    // Each storage entry's weather years. The one that runs lowest comes first.
    private readonly List<List<StorageLevel>> stores;

    public StorageSections(PowerSystem system, IEnumerable<StorageLevel> levels)
    {
        this.system = system;
        var byStore = levels.Where(level => level.EnergyMwh > 0).GroupBy(level => (level.Area, level.Storage));
        stores = [.. byStore.Select(years => years.ToList()).OrderBy(years => years.Min(LowestShareOf))];
    }

    private int Days => stores[0].Max(year => year.MeanMwh.Count);

    private string Basis
    {
        get
        {
            string years = NumberText.Count(StorageLevels.YearsFor(system), "simulated year");
            string each = stores[0].Count > 1 ? " of each weather year" : "";
            return $"A day's level is its lowest charge, as a share of full and averaged over {years}{each}.";
        }
    }

    /// <summary>Whether a store does more than fill again after each shortfall.</summary>
    public static bool HasCourse(Storage store) =>
        store is { InflowMw: not null } or { DischargeEfficiency: < 1 } or { SelfDischargePerH: > 0 }
        || (store.VaryingDischargeEfficiency ?? store.VaryingSelfDischargePerH) is not null
        || QuantityText.Changes(store.VaryingPowerMw)
        || QuantityText.Changes(store.VaryingChargeMw)
        || QuantityText.Changes(store.VaryingEnergyMwh);

    /// <summary>The lowest level in each sixth of the period, for a terminal.</summary>
    public Section? Table()
    {
        if (stores.Count == 0)
            return null;
        var table = new GridBuilder<Course>(stores.Take(MostTabled).SelectMany(CoursesOf));
        table.AddText("Store", course => course.Store);
        if (stores[0].Count > 1)
            table.AddText("Weather year", course => course.Name);
        foreach (int[] days in Enumerable.Range(0, Days).Chunk((Days + Spans - 1) / Spans))
            table.AddNumbers(DaysText(days, "\n"), course => CellOf(LowestIn(course.Mean, days)));
        return new Section(Title)
        {
            Lead = "The lowest level in each stretch of days.",
            Table = table.ToGrid(),
            Notes = [Basis, .. Omissions(MostTabled)],
        };
    }

    public Section? Charts()
    {
        if (stores.Count == 0)
            return null;
        var courses = stores.Take(MostCharted).Select(CoursesOf).ToList();
        int marks = courses.Sum(ofStore => ofStore.Count) * Days;
        bool isCrowded = marks > MostMarks || courses.Exists(ofStore => ofStore.Exists(IsJagged));
        int daysPerMark = isCrowded ? Math.Max(7, marks / MostMarks) : 1;
        List<string> notes = [Basis, "A band reaches down to the lowest charge in any of those years."];
        if (daysPerMark > 1)
            notes.Add($"Each point is the lowest of {daysPerMark} days.");
        return new Section(Title)
        {
            Lead = Lowest(),
            Views = [.. courses.Select(ofStore => ViewOf(ofStore, daysPerMark))],
            Notes = [.. notes, .. Omissions(MostCharted)],
        };
    }

    private static double LowestShareOf(StorageLevel year) => year.MeanMwh.Min() / year.EnergyMwh;

    private static bool IsJagged(Course course) =>
        course.Mean.Zip(course.Mean.Skip(1), (today, next) => Math.Abs(next - today)).Sum() > MostTravel;

    private static string CellOf(double? share) => share is null ? "" : $"{100 * share:0}%";

    private static string NameOf(StorageLevel year) => SystemView.NameIn(year.Area, year.Storage);

    private static string DaysText(int[] days, string gap) =>
        days.Length == 1 ? $"Day{gap}{days[0] + 1}" : $"Days{gap}{days[0] + 1}–{days[^1] + 1}";

    /// <returns>Null if the days lie past the end, as the last of a leap year does for other years.</returns>
    private static double? LowestIn(double[] shares, int[] days) =>
        days.Where(day => day < shares.Length).Min(double? (day) => shares[day]);

    private static Course CourseOf(StorageLevel year, string name)
    {
        return new Course(NameOf(year), name, SharesOf(year.MeanMwh), SharesOf(year.LeastMwh));

        double[] SharesOf(IReadOnlyList<double> mwh) => [.. mwh.Select(held => held / year.EnergyMwh)];
    }

    private static Mark? MarkOf(Course course, int[] days)
    {
        if (LowestIn(course.Mean, days) is not { } mean)
            return null;
        double meanPct = Math.Round(100 * mean, 2);
        double? leastPct = LowestIn(course.Least, days) is { } least ? Math.Round(100 * least, 2) : null;
        string tip = $"{Prose.Joined(DaysText(days, " "), course.Name)}\n{meanPct:0.#}% full";
        return new Mark(days[0] + 1, meanPct, tip, leastPct, leastPct is null ? null : meanPct);
    }

    private ChartView ViewOf(List<Course> courses, int daysPerMark)
    {
        var stretches = Enumerable.Range(0, Days).Chunk(daysPerMark).ToList();
        var lines = courses.Select(course =>
            Plot.Series(course.Name, SeriesStyle.Line, stretches.Select(days => MarkOf(course, days)))
        );
        var x = new ChartAxis("Day of the period", IsWhole: true, Most: Days + 0.5);
        return new ChartView(
            courses[0].Store,
            [new Chart(x, new ChartAxis("Level (% of full)", Most: 100), [.. lines])]
        );
    }

    /// <summary>Each weather year's own, or of many only their mean and the one that runs lowest.</summary>
    private List<Course> CoursesOf(List<StorageLevel> years)
    {
        var each = years.ConvertAll(year => CourseOf(year, years.Count > 1 ? year.WeatherYear : ""));
        if (years.Count <= MostYearsShown)
            return each;
        double[] weights = WeatherWeights.SharesOf(system, years.Count);
        var mean = new double[each.Min(course => course.Mean.Length)];
        for (int day = 0; day < mean.Length; day++)
            mean[day] = each.Zip(weights, (course, weight) => course.Mean[day] * weight).Sum();

        // Several years may run empty, and then the one that stays low for longest is the hardest.
        var lowest = each.OrderBy(course => course.Mean.Min()).ThenBy(course => course.Mean.Average()).First();
        return
        [
            new Course(lowest.Store, $"mean of {years.Count}", mean, Least: []),
            lowest with
            {
                Name = $"{lowest.Name} (lowest)",
            },
        ];
    }

    private string Lowest()
    {
        var year = stores[0].OrderBy(LowestShareOf).First();
        int day = year.MeanMwh.Index().MinBy(level => level.Item).Index + 1;
        string which = stores[0].Count > 1 ? $" of weather year “{year.WeatherYear}”" : "";
        string verb = stores.Count > 1 ? "runs lowest" : "is at its lowest";
        double fullPct = 100 * LowestShareOf(year);
        return $"“{NameOf(year)}” {verb} on day {day}{which}, when it is {fullPct:0.#}% full on average.";
    }

    private IEnumerable<string> Omissions(int mostShown) =>
        stores.Count > mostShown ? [$"These are the {mostShown} of {stores.Count:N0} stores that run lowest."] : [];

    /// <summary>One line of a chart or a table: a store's levels by day, as shares of full.</summary>
    /// <param name="Name">Which weather years it stands for; empty if there is only one.</param>
    /// <param name="Least">The lowest in any simulated year; empty if it is not shown.</param>
    private sealed record Course(string Store, string Name, double[] Mean, double[] Least);
}
