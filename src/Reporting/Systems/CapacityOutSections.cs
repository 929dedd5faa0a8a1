using System.Globalization;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Systems;

/// <summary>The mean capacity out against the weather or the calendar, for a fleet that varies.</summary>
internal static class CapacityOutSections
{
    public const int TableBins = 10;
    private const int ChartBins = 40;
    private const int MostTables = 3;
    private const int MostViews = 60;

    private const string Basis = "These are means, from the units' odds. Planned outages are not counted.";
    private const string Sampling = "So many units vary in ways of their own that an even sample stands for them all.";

    /// <summary>A small table for each of the first few, for a terminal.</summary>
    public static IEnumerable<Section> Tables(PowerSystem system, CancellationToken cancellation)
    {
        var all = CapacityOut.Of(system, TableBins, cancellation);
        var shown = all.Take(MostTables).ToList();
        foreach (var (place, one) in shown.Index())
        {
            var table = new GridBuilder<CapacityOutBin>(one.Bins);
            table.AddText(AxisTitle(one), bin => LabelOf(one, bin));
            table.AddNumbers("Hours", bin => Tenths(bin.Hours));
            table.AddNumbers("Forced out\nMW", bin => Tenths(bin.ForcedOutMw));
            if (HasRatings(one))
                table.AddNumbers("Lost to ratings\nMW", bin => Tenths(bin.LostToRatingsMw));
            yield return new Section($"Capacity out {Against(one)}")
            {
                Lead = Overall(one),
                Table = table.ToGrid(),
                Notes = place == shown.Count - 1 ? [.. Notes(all, MostTables)] : [],
            };
        }
    }

    public static Section? Charts(PowerSystem system, CancellationToken cancellation)
    {
        var all = CapacityOut.Of(system, ChartBins, cancellation);
        if (all.Count == 0)
            return null;
        bool followsWeather = all.Any(one => one.Axis == CapacityOutAxis.Weather);
        bool isOneArea = all.All(one => one.Area == all[0].Area);
        return new Section(followsWeather ? "Capacity out against the weather" : "Capacity out by the calendar")
        {
            Lead = isOneArea ? Overall(all[0]) : null,
            Views = [.. all.Take(MostViews).Select(ViewOf)],
            Notes = [.. Notes(all, MostViews)],
        };
    }

    private static IEnumerable<string> Notes(IReadOnlyList<CapacityOut> all, int mostShown)
    {
        yield return Basis;
        if (all.Any(one => one.IsSampled))
            yield return Sampling;
        if (all.Count > mostShown)
            yield return $"These are the first {mostShown} of {all.Count:N0}; check --format json has all.";
    }

    private static string Overall(CapacityOut one)
    {
        double hours = one.Bins.Sum(bin => bin.Hours);
        string forcedMw = Tenths(one.Bins.Sum(bin => bin.Hours * bin.ForcedOutMw) / hours);
        double ratedAwayMw = one.Bins.Sum(bin => bin.Hours * bin.LostToRatingsMw) / hours;
        string verb = ratedAwayMw < 0 ? "add" : "take";
        string ratings = HasRatings(one) ? $", and ratings {verb} {Tenths(Math.Abs(ratedAwayMw))} MW" : "";
        return $"Over the whole period, {forcedMw} MW is on forced outage on average{ratings}.";
    }

    private static ChartView ViewOf(CapacityOut one)
    {
        var x = XAxis(one);
        List<ChartSeries> lines = [Line("On forced outage", bin => bin.ForcedOutMw)];
        if (HasRatings(one))
            lines.Add(Line("Lost to ratings", bin => bin.LostToRatingsMw));
        List<Chart> charts = [new(x, new ChartAxis("Mean capacity out (MW)"), lines)];

        // The rare ends of the weather matter most, and only a logarithmic axis shows how rare they are.
        if (one.Axis == CapacityOutAxis.Weather)
        {
            var hours = one.Bins.Select(bin => MarkOf(bin, bin.Hours, $"{Tenths(bin.Hours)} hours"));
            charts.Add(Plot.Logarithmic(x, "Hours of such weather", [Plot.Series("", SeriesStyle.Dots, hours)]));
        }
        return new ChartView(Prose.Capitalized(Against(one)), charts);

        ChartSeries Line(string name, Func<CapacityOutBin, double> mwOf)
        {
            var marks = one.Bins.Select(bin => MarkOf(bin, mwOf(bin), $"{name}: {Tenths(mwOf(bin))} MW"));
            return Plot.Series(name, SeriesStyle.Line, marks);
        }

        Mark MarkOf(CapacityOutBin bin, double y, string text) =>
            new(XOf(one, bin), y, $"{AxisTitle(one)} {LabelOf(one, bin)}\n{text}");
    }

    private static ChartAxis XAxis(CapacityOut one)
    {
        if (one.Axis == CapacityOutAxis.Month)
            return Plot.Named(one.Bins.Select(bin => LabelOf(one, bin)), AxisTitle(one));
        return new ChartAxis(AxisTitle(one), IsWhole: one.Axis == CapacityOutAxis.HourOfDay);
    }

    private static double XOf(CapacityOut one, CapacityOutBin bin) =>
        one.Axis switch
        {
            CapacityOutAxis.Month => one.Bins.Count(other => other.From < bin.From),
            CapacityOutAxis.HourOfDay => bin.From,
            _ => (bin.From + bin.To) / 2,
        };

    private static string LabelOf(CapacityOut one, CapacityOutBin bin) =>
        one.Axis switch
        {
            CapacityOutAxis.Month => DateTimeFormatInfo.InvariantInfo.GetAbbreviatedMonthName((int)bin.From),
            CapacityOutAxis.HourOfDay => $"{bin.From:00}:00",
            _ => QuantityText.Range(bin.From, bin.To),
        };

    private static string AxisTitle(CapacityOut one) =>
        one.Weather ?? (one.Axis == CapacityOutAxis.Month ? "Month" : "Hour of the day");

    private static string Against(CapacityOut one)
    {
        string axis = one.Weather is null ? $"by {Prose.Lowered(AxisTitle(one))}" : $"against {one.Weather}";
        return one.Area.Length == 0 ? axis : $"{axis} in {one.Area}";
    }

    private static bool HasRatings(CapacityOut one) => one.Bins.Any(bin => bin.LostToRatingsMw != 0);

    private static string Tenths(double value) =>
        Math.Abs(value) is > 0 and < 1 ? NumberText.Roughly(value) : $"{value:N1}";
}
