using GenBatch.Inputs.Dates;

namespace GenBatch.Studies.Pairing;

/// <summary>The times of the year at which the steps of one weather year begin.</summary>
/// <param name="SkipsLeapDay">Whether 29 February has no steps, even in a year that has it.</param>
internal sealed record StepCalendar(DateTime Begin, int Steps, int StepMinutes, bool SkipsLeapDay)
{
    private const int LeapYear = 2004;
    private const int PlaceOfLeapDay = 59;

    public int StepsPerDay => Minutes.PerDay / StepMinutes;

    /// <summary>The day, from 0, that is 29 February in a year of 366 days.</summary>
    public int LeapDay => (int)(new DateTime(LeapYear, 2, 29, 12, 0, 0) - Begin).TotalDays;

    /// <summary>A whole year has 29 February if it has 366 days, whichever year its stamps name.</summary>
    public static StepCalendar Of(DateTime begin, int steps, int stepMinutes, bool lacksLeapDay)
    {
        if (!PlacedSeries.IsYear(steps, stepMinutes))
            return new StepCalendar(begin, steps, stepMinutes, lacksLeapDay);
        begin = begin.AddYears((begin.Month <= 2 ? LeapYear : LeapYear - 1) - begin.Year);
        return new StepCalendar(
            begin,
            steps,
            stepMinutes,
            SkipsLeapDay: (long)steps * stepMinutes == 365 * Minutes.PerDay
        );
    }

    public IEnumerable<DateTime> Times()
    {
        var time = Begin;
        for (int step = 0; step < Steps; step++)
        {
            if (SkipsLeapDay && time is { Month: 2, Day: 29 })
                time = time.AddDays(1);
            yield return time;
            time = time.AddMinutes(StepMinutes);
        }
    }

    /// <summary>
    /// For each step of another calendar, the step of this one at that time of the year; -1 if none is.
    /// </summary>
    public int[] StepsFor(StepCalendar other)
    {
        int[] stepsByPlace = new int[366 * StepsPerDay];
        Array.Fill(stepsByPlace, -1);
        foreach (var (step, time) in Times().Index())
        {
            // Where more than a year is on offer, the very dates of the other come first.
            bool isSameYear = time >= other.Begin && time < other.Begin.AddYears(1) && Steps > stepsByPlace.Length;
            if (stepsByPlace[PlaceOf(time)] < 0 || isSameYear)
                stepsByPlace[PlaceOf(time)] = step;
        }
        for (int place = PlaceOfLeapDay * StepsPerDay; place < (PlaceOfLeapDay + 1) * StepsPerDay; place++)
        {
            if (stepsByPlace[place] < 0)
                stepsByPlace[place] = stepsByPlace[place - StepsPerDay];
        }
        return [.. other.Times().Select(time => stepsByPlace[PlaceOf(time)])];
    }

    /// <summary>The number that a step would have in a leap year that starts on 1 January.</summary>
    private int PlaceOf(DateTime time)
    {
        int day = new DateOnly(LeapYear, time.Month, time.Day).DayOfYear - 1;
        return day * StepsPerDay + (int)time.TimeOfDay.TotalMinutes / StepMinutes;
    }
}
