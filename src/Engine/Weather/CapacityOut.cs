using GenBatch.Engine.Demand;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>What the steps of a period are sorted by.</summary>
public enum CapacityOutAxis
{
    /// <summary>The value of a weather series.</summary>
    Weather,

    /// <summary>The month, from 1 for January.</summary>
    Month,

    /// <summary>The hour of the day in which a step starts, from 0.</summary>
    HourOfDay,
}

/// <summary>The mean capacity out over the steps in one range of the weather, one month or one hour.</summary>
/// <param name="From">The lowest value that falls in it.</param>
/// <param name="To">Where the next bin would start. The last bin of a weather holds this value too.</param>
/// <param name="Hours">How long it lasts in a period, by the weights of the weather years.</param>
/// <param name="ForcedOutMw">Lost to full and partial forced outages, from the capacity that ratings leave.</param>
/// <param name="LostToRatingsMw">Installed less rated capacity; negative where ratings are over 1.</param>
public sealed record CapacityOutBin(double From, double To, double Hours, double ForcedOutMw, double LostToRatingsMw);

/// <summary>
/// The mean capacity out in one area, against the weather or the calendar. It is worked out from the units' odds, with
/// no simulation. Planned outages and energy limits are left out.
/// </summary>
/// <param name="Area">The area's name.</param>
/// <param name="Axis">What the bins are of.</param>
/// <param name="Weather">The name of the weather series; null for the other axes.</param>
/// <param name="Bins">In rising order, without those that never occur.</param>
/// <param name="IsSampled">So many units vary in ways of their own that an even sample of them stands for all.</param>
public sealed record CapacityOut(
    string Area,
    CapacityOutAxis Axis,
    string? Weather,
    IReadOnlyList<CapacityOutBin> Bins,
    bool IsSampled
)
{
    private const int MonthsPerYear = 12;
    private const int HoursPerDay = 24;

    private static readonly Varying MonthNumbers = new() { ByMonth = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] };

    /// <summary>
    /// For each area, one for each weather series that its units follow; one by month if any follows the months or a
    /// series of its own; and one by hour if any follows the hours. A fleet that never varies has none.
    /// </summary>
    /// <param name="system">One that has passed its checks.</param>
    /// <param name="mostBins">Into how many bins of a round width a weather may be cut; 2 or more.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IReadOnlyList<CapacityOut> Of(
        PowerSystem system,
        int mostBins = 12,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mostBins, 2);
        int varyingAreas = system.Areas.Count(area => FollowedIn(area).Any());
        if (varyingAreas == 0)
            return [];
        var timeline = new Timeline(Period.Of(system));
        var found = new List<CapacityOut>();
        foreach (var (area, settled) in system.Areas.Zip(Settling.Apply(system).Areas))
        {
            var tallies = TalliesFor(system, area, timeline, mostBins);
            if (tallies.Count == 0)
                continue;
            var fleet = new MeanOutages(settled, area.InstalledMw(), timeline, varyingAreas);
            for (int year = 0; year < timeline.Period.WeatherYears; year++)
            {
                cancellation.ThrowIfCancellationRequested();
                fleet.Fill(year);
                foreach (var tally in tallies)
                    tally.Add(fleet, timeline.Period, year);
            }
            found.AddRange(tallies.Select(one => one.ToResult(area.Name, fleet.IsSampled)));
        }
        return found;
    }

    /// <summary>The ratings and outage figures of an area's units that change from step to step.</summary>
    private static IEnumerable<Varying> FollowedIn(Area area) =>
        area.AllUnits()
            .Where(unit => unit.Count > 0 && unit.HasVaryingKeys())
            .SelectMany(unit => VaryingOutages.KeysOf(unit.VaryingOutages).Select(key => key.Value).Append(unit.Rating))
            .OfType<Varying>()
            .Where(quantity => quantity.OnlyValue() is null);

    private static List<Tally> TalliesFor(PowerSystem system, Area area, Timeline timeline, int mostBins)
    {
        List<Varying> followed = [.. FollowedIn(area)];
        List<Tally> tallies = [];
        foreach (string name in followed.Select(quantity => quantity.Of).OfType<string>().Distinct())
        {
            var series = Settling.WeatherNamed(name, system, area)
                ?? throw AdequacyException.Of("of", Settling.NoSuchWeather(name, system, area));
            var bins = Binning.Covering(series.LowestMw, series.HighestMw, mostBins);
            tallies.Add(new Tally(CapacityOutAxis.Weather, name, bins, year => timeline.Of(series, year)));
        }
        if (followed.Exists(quantity => quantity.Of is null && quantity.ByHour is null))
        {
            var months = new Binning(First: 1, Width: 1, MonthsPerYear);
            tallies.Add(new Tally(CapacityOutAxis.Month, null, months, year => timeline.Of(MonthNumbers, year)));
        }
        if (followed.Exists(quantity => quantity.ByHour is not null))
        {
            var hours = HoursOfDay(timeline.Period);
            var bins = new Binning(First: 0, Width: 1, HoursPerDay);
            tallies.Add(new Tally(CapacityOutAxis.HourOfDay, null, bins, _ => hours));
        }
        return tallies;
    }

    private static StepValues HoursOfDay(Period period)
    {
        long firstMinute = (long)(period.Start?.TimeOfDay.TotalMinutes ?? 0);
        var hours = new double[period.MostSteps];
        for (int step = 0; step < hours.Length; step++)
            hours[step] = (firstMinute + (long)step * period.StepMinutes) / 60 % HoursPerDay;
        return new StepValues(hours, slotOfStep: null, points: null, scale: 1);
    }

    /// <summary>So many bins of one width, the first of which starts at a multiple of that width.</summary>
    private sealed record Binning(double First, double Width, int Count)
    {
        // A value that is written on an edge must not fall below it in the division.
        private const double Slack = 1e-9;

        /// <summary>The narrowest of 1, 2, 5, 10 and so on that needs no more bins than allowed.</summary>
        public static Binning Covering(double lowest, double highest, int mostBins)
        {
            double span = highest > lowest ? highest - lowest : 1;
            for (double power = Math.Floor(Math.Log10(span / mostBins)); ; power++)
            {
                foreach (double digit in (double[])[1, 2, 5])
                {
                    double width = digit * Math.Pow(10, power);
                    double first = Math.Floor(lowest / width + Slack);
                    double count = Math.Max(1, Math.Ceiling(highest / width - Slack) - first);
                    if (count <= mostBins)
                        return new Binning(first, width, (int)count);
                }
            }
        }

        public int PlaceOf(double value) => (int)Math.Clamp(Math.Floor(value / Width + Slack) - First, 0, Count - 1);

        public double StartOf(int place) => Math.Round((First + place) * Width, 12);
    }

    /// <summary>Adds up the hours, and the energy that is out, in each bin of one axis.</summary>
    private sealed class Tally(CapacityOutAxis axis, string? weather, Binning bins, Func<int, StepValues> valuesIn)
    {
        private readonly double[] hours = new double[bins.Count];
        private readonly double[] forcedMwh = new double[bins.Count];
        private readonly double[] ratedAwayMwh = new double[bins.Count];

        public void Add(MeanOutages fleet, Period period, int weatherYear)
        {
            double stepH = period.StepHours * period.WeightOf(weatherYear) / period.WeatherYears;
            var values = valuesIn(weatherYear);
            int steps = period.Steps(weatherYear);
            for (int step = 0; step < steps; step++)
            {
                int place = bins.PlaceOf(values[step]);
                hours[place] += stepH;
                forcedMwh[place] += stepH * fleet.ForcedOutMw[step];
                ratedAwayMwh[place] += stepH * fleet.LostToRatingsMw[step];
            }
        }

        public CapacityOut ToResult(string area, bool isSampled)
        {
            var occurring = Enumerable.Range(0, bins.Count).Where(place => hours[place] > 0);
            return new CapacityOut(area, axis, weather, [.. occurring.Select(BinAt)], isSampled);
        }

        private CapacityOutBin BinAt(int place) =>
            new(
                bins.StartOf(place),
                bins.StartOf(place + 1),
                hours[place],
                forcedMwh[place] / hours[place],
                ratedAwayMwh[place] / hours[place]
            );
    }
}
