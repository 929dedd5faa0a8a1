using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>Gives every stamp a real date: settles day-first against month-first, and supplies a year where rows give none.</summary>
internal static class DateSettling
{
    public static void Settle(Span<Stamp> stamps, TimeColumns time, DateOrder? given, Findings findings)
    {
        if (!time.HasYears)
            SupplyYears(stamps);
        var order = given ?? OrderShown(stamps);
        foreach (ref var stamp in stamps)
        {
            if (order == DateOrder.MonthFirst)
                stamp = stamp.MonthFirst();
            if (stamp.IsRealDate)
                continue;
            string reading = !stamp.IsOrderOpen
                ? ""
                : $"; dates are read {(order == DateOrder.MonthFirst ? "month" : "day")} first, as "
                    + (given is null ? "the other rows show (`date_order` overrides this)" : "`date_order` says");
            throw findings.Fatal(
                stamp.Line,
                time.DateName,
                $"there is no day {stamp.Day} in month {stamp.Month} of {stamp.Year}{reading}"
            );
        }
    }

    /// <summary>
    /// The order in which one day follows another most often. The two can tie only on a single day, where the order matters
    /// just to a clock change, or on dates that have gaps either way.
    /// </summary>
    private static DateOrder OrderShown(ReadOnlySpan<Stamp> stamps)
    {
        long dayFirst = 0,
            monthFirst = 0;
        for (int i = 0; i < stamps.Length; i++)
        {
            var before = stamps[Math.Max(0, i - 1)];
            if (stamps[i].IsOrderOpen && (i == 0 || !stamps[i].IsSameDay(before)))
            {
                dayFirst += Merit(before, stamps[i]);
                monthFirst += Merit(before.MonthFirst(), stamps[i].MonthFirst());
            }
        }
        return monthFirst > dayFirst ? DateOrder.MonthFirst : DateOrder.DayFirst;
    }

    private static int Merit(Stamp before, Stamp stamp)
    {
        if (!stamp.IsRealDate)
            return -4;
        if (stamp.Line == before.Line && stamp.IsSameDay(before))
            return ClockChanges.IsSpringDay(stamp.Date) || ClockChanges.IsAutumnDay(stamp.Date) ? 1 : 0;
        return before.IsRealDate && Math.Abs(stamp.Date.DayNumber - before.Date.DayNumber) == 1 ? 2 : 0;
    }

    /// <summary>Any years will do, so long as 29 February falls in a leap year.</summary>
    private static void SupplyYears(Span<Stamp> stamps)
    {
        int year = 0,
            leapYear = -1;
        for (int i = 0; i < stamps.Length; i++)
        {
            if (i > 0 && Math.Abs(stamps[i].Month - stamps[i - 1].Month) == 11)
                year += stamps[i].Month == 1 ? 1 : -1;
            stamps[i].Year = (short)year;
            if (leapYear == -1 && stamps[i] is { Month: 2, Day: 29 })
                leapYear = year & 3;
        }
        foreach (ref var stamp in stamps)
            stamp.Year += (short)(2004 - leapYear);
    }
}
