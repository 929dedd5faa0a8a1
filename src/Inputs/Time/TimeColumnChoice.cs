using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Time;

/// <summary>Chooses, among all the columns that tell the time, the few that make each row's stamp.</summary>
internal sealed class TimeColumnChoice(IReadOnlyDictionary<Column, TimeRole> roles, IReadOnlyList<Row> sample)
{
    private const int MostDaysInMonth = 31;

    public TimeColumns Choose()
    {
        if (Best(TimeRole.DateAndTime) is { } stamps)
            return FromDates(stamps) with { Ticks = Ticks.Clock };

        var time = Best(TimeRole.Date) is { } dates ? FromDates(dates) : FromPartsOfDates();
        if (Best(TimeRole.TimeOfDay) is { } clock)
            return time with { Clock = clock, Ticks = Ticks.Clock };

        time = WithHoursAndPeriods(time);
        if (time is { HasDates: false, Hour: null, Minute: null, Period: null } && Best(TimeRole.Index) is { } index)
            time = time with { Period = index, IsRowNumber = true };
        time = time with { Ticks = TicksOf(time) };

        // The last of some monthly files may have one row, whose time cannot be seen to vary.
        if (time is { Ticks: Ticks.None, Date: { } date } && sample is [var only] && only[date.Index].Contains(':'))
            return time with { Ticks = Ticks.Clock };
        if (time is { Ticks: Ticks.Periods, Period: { } period })
            time = time with { PeriodMinutes = TimeHeadings.MinutesNamedBy(period) };
        return time;
    }

    private static Ticks TicksOf(TimeColumns time) =>
        time switch
        {
            { IsHhmm: true } => Ticks.Clock,
            { Hour: not null } => Ticks.Hours,
            { Minute: not null } => Ticks.Clock,
            { Period: not null } => Ticks.Periods,
            _ => Ticks.None,
        };

    /// <summary>Whether each hour stands on several rows, so that something else must tell those apart.</summary>
    private static bool Repeat(List<double> hours)
    {
        int repeats = Cadence.MovesOf(hours).Count(move => move == 0);
        return 2 * repeats >= hours.Count - 1;
    }

    private static bool AreQuarterHoursWithoutColon(List<double> hours) =>
        hours.Count > 1
        && hours.Max() is >= 100 and <= Cadence.LatestHhmm
        && hours.TrueForAll(hhmm => hhmm % 100 is 0 or 15 or 30 or 45);

    private TimeColumns FromDates(Column dates) =>
        new() { Date = dates, IsUnix = NumericStamp.AreUnixSeconds(dates.CellsIn(sample)) };

    /// <summary>A month is of use only beside the day of the month, not beside the day of the year or alone.</summary>
    private TimeColumns FromPartsOfDates()
    {
        var day = Best(TimeRole.Day);
        bool isDayOfMonth = day is not null && NumbersIn(day).TrueForAll(number => number <= MostDaysInMonth);
        return new TimeColumns
        {
            Year = Best(TimeRole.Year),
            Month = isDayOfMonth ? Best(TimeRole.Month) : null,
            Day = day,
        };
    }

    private TimeColumns WithHoursAndPeriods(TimeColumns time)
    {
        time = time with { Minute = Best(TimeRole.Minute), Period = Best(TimeRole.Period) };
        if (Best(TimeRole.Hour) is { } hour)
            time = WithHour(time, hour);
        return time.Period is null ? time : time with { Minute = null };
    }

    private TimeColumns WithHour(TimeColumns time, Column hour)
    {
        var hours = NumbersIn(hour);
        bool isPadded = Cadence.IsPadded(hour.CellsIn(sample));
        time = time with { IsHhmm = AreQuarterHoursWithoutColon(hours) || Cadence.IsHhmm(hours, isPadded) };

        // Beside dates, hours that run on past the day only number the rows. A single one may be a typing error.
        bool runPastDay = hours.Count(number => number > TimeRoles.MostHoursInDay) > 1;
        if (time.HasDates && !time.IsHhmm && runPastDay)
            return time;

        // The period is not needed if the hour, or the hour and the minute, tell the rows apart.
        if (time.Period is null || time.Minute is not null || !Repeat(hours))
            return time with { Hour = hour, Period = null };

        // Periods that go up to 2, 4, 6 or 12 count within the hour. Any others count through the day, and suffice.
        double lastPeriod = NumbersIn(time.Period).DefaultIfEmpty().Max();
        if (lastPeriod is 2 or 4 or 6 or 12)
            return time with { Hour = hour, PeriodsPerHour = (int)lastPeriod };
        return time;
    }

    /// <summary>
    /// Of several columns, the best has few repeats (unlike "published at") and then no clock changes (unlike local
    /// time). In a tie, it is the first.
    /// </summary>
    private Column? Best(TimeRole role)
    {
        var candidates = roles.Keys.Where(column => roles[column] == role);
        return candidates.MaxBy(column => (HasFewRepeats(column), TimeHeadings.IsUtc(column)));
    }

    private bool HasFewRepeats(Column column) =>
        Cadence.IsMost(column.CellsIn(sample).Distinct().Count(), sample.Count);

    private List<double> NumbersIn(Column column) =>
        [.. sample.Select(row => TimeNumber.Parse(row[column.Index], roles[column])).OfType<double>()];
}
