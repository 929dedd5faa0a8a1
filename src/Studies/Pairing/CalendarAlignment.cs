using System.Globalization;
using GenBatch.Engine;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Pairing;

/// <summary>Rearranges a series so that each of its steps has the month, day and time of the lead's.</summary>
/// <param name="lead">It has the same step as the series.</param>
internal sealed class CalendarAlignment(PlacedSeries placed, PlacedSeries lead, Problems problems)
{
    private readonly int stepMinutes = lead.Series.StepMinutes;
    private readonly int leadSteps = lead.Series.Years[0].Mw.Length;

    /// <summary>By the length of a weather year, of which a series has one or two.</summary>
    private readonly Dictionary<int, int[]> orders = [];

    /// <returns>Null, with the reason reported, if the series lacks a time that the lead has.</returns>
    public Series? Align()
    {
        var begin = BeginOnWholeStep();
        var years = new List<WeatherYear>();
        foreach (var year in placed.Series.Years)
        {
            // A year keeps its own length beside the lead's, since the engine sees to a leap day that only one has.
            int steps = year.Mw.Length;
            var wanted = CalendarOf(lead, lead.Begin, placed.IsYearLong && lead.IsYearLong ? steps : leadSteps);
            if (!orders.ContainsKey(steps))
                orders.Add(steps, OrderFor(CalendarOf(placed, begin, steps), wanted));
            int[] order = orders[steps];
            if (Array.IndexOf(order, -1) is >= 0 and var lacking)
                return Refuse(wanted.Times().ElementAt(lacking), begin);
            int leapDay =
                order.Length == 366 * wanted.StepsPerDay ? wanted.LeapDay : new WeatherYear("", default).LeapDay;
            years.Add(new WeatherYear(year.Name, Array.ConvertAll(order, step => year.Mw.Span[step]), leapDay));
        }
        return new Series(years, stepMinutes);
    }

    private static string Words(DateTime time) => time.ToString("d MMM HH:mm", CultureInfo.InvariantCulture);

    /// <summary>Two series of the very same dates need no calendar, even if they are longer than a year.</summary>
    private static int[] OrderFor(StepCalendar own, StepCalendar wanted)
    {
        double stepsAhead = (wanted.Begin - own.Begin).TotalMinutes / own.StepMinutes;
        bool holdsWanted =
            stepsAhead >= 0 && stepsAhead + wanted.Steps <= own.Steps && own.SkipsLeapDay == wanted.SkipsLeapDay;
        bool skipsNothing = !own.SkipsLeapDay || stepsAhead == 0;
        return holdsWanted && skipsNothing
            ? [.. Enumerable.Range((int)stepsAhead, wanted.Steps)]
            : own.StepsFor(wanted);
    }

    private StepCalendar CalendarOf(PlacedSeries series, DateTime begin, int steps) =>
        StepCalendar.Of(begin, steps, stepMinutes, series.Stamp?.LacksLeapDay == true);

    /// <summary>A zone such as India's is half a step from the hours of UTC.</summary>
    private DateTime BeginOnWholeStep()
    {
        var begin = Clocks.BeginOf(placed, lead);
        double oddMinutes = Math.IEEERemainder((begin - lead.Begin).TotalMinutes, stepMinutes);
        if (oddMinutes != 0)
        {
            string moved = Minutes.Describe((long)Math.Abs(oddMinutes));
            problems.Warn(placed.Location, $"{placed.Name} is moved by {moved}, to meet the steps of {lead.Name}.");
        }
        return begin.AddMinutes(-oddMinutes);
    }

    private Series? Refuse(DateTime lacking, DateTime begin)
    {
        string span = $"It covers {placed.Series.Hours:#,0.##} hours from {Words(begin)}, on that series' clock.";
        problems.Error(
            placed.Location,
            $"{placed.Name} has no value for {Words(lacking)}, which {lead.Name} has. {span}"
        );
        return null;
    }
}
