using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// Gives every stamp a real date: it settles day-first against month-first, and supplies any missing year.
/// </summary>
internal static class DateSettling
{
    // What each new date scores for an order of day and month.
    private const int ImpossibleDateScore = -4;
    private const int NextDayScore = 2;
    private const int ClockChangeScore = 1;

    private const int StandInLeapYear = 2004;

    public static void Settle(Span<Stamp> stamps, TimeColumns time, DateOrder? given, Findings findings)
    {
        if (!time.HasYears)
            SupplyYears(stamps);
        var order = given ?? OrderShown(stamps);
        foreach (ref var stamp in stamps)
        {
            if (order == DateOrder.MonthFirst)
                stamp = stamp.MonthFirst();
            if (!stamp.IsRealDate)
                throw findings.Fatal(stamp.Line, time.DateName, DescribeImpossible(stamp, order, given is not null));
        }
    }

    private static string DescribeImpossible(Stamp stamp, DateOrder order, bool isOrderGiven)
    {
        string fault = $"there is no day {stamp.Day} in month {stamp.Month} of {stamp.Year}";
        if (!stamp.IsOrderOpen)
            return fault;
        string first = order == DateOrder.MonthFirst ? "month" : "day";
        string reason = isOrderGiven ? "`date_order` says" : "the other rows show (`date_order` overrides this)";
        return $"{fault}; dates are read {first} first, as {reason}";
    }

    /// <summary>
    /// The order in which one day follows another most often. The two can tie only on dates that have gaps either way,
    /// or on a single day. There the order matters only to a clock change, so such a day wins.
    /// </summary>
    private static DateOrder OrderShown(ReadOnlySpan<Stamp> stamps)
    {
        long dayFirst = 0;
        long monthFirst = 0;
        for (int i = 0; i < stamps.Length; i++)
        {
            var before = stamps[Math.Max(0, i - 1)];
            bool startsDay = i == 0 || !stamps[i].IsSameDay(before);
            if (startsDay && stamps[i].IsOrderOpen)
            {
                dayFirst += Score(before, stamps[i]);
                monthFirst += Score(before.MonthFirst(), stamps[i].MonthFirst());
            }
        }
        return monthFirst > dayFirst ? DateOrder.MonthFirst : DateOrder.DayFirst;
    }

    /// <param name="before">For the first stamp, that stamp itself.</param>
    private static int Score(Stamp before, Stamp stamp)
    {
        if (!stamp.IsRealDate)
            return ImpossibleDateScore;
        bool isFirst = stamp.Line == before.Line && stamp.IsSameDay(before);
        if (isFirst && (ClockChanges.IsSpringDay(stamp.Date) || ClockChanges.IsAutumnDay(stamp.Date)))
            return ClockChangeScore;
        if (before.IsRealDate && Math.Abs(stamp.Date.DayNumber - before.Date.DayNumber) == 1)
            return NextDayScore;
        return 0;
    }

    /// <summary>Rows with no year that are out of order can only be taken as those of one year.</summary>
    private static bool HasLeapsOfMonths(ReadOnlySpan<Stamp> stamps)
    {
        for (int i = 1; i < stamps.Length; i++)
        {
            if (Math.Abs(stamps[i].Month - stamps[i - 1].Month) is > 1 and < 11)
                return true;
        }
        return false;
    }

    /// <summary>Any years will do, so long as the first 29 February falls in a leap year.</summary>
    private static void SupplyYears(Span<Stamp> stamps)
    {
        bool isShuffled = HasLeapsOfMonths(stamps);
        int yearsFromStart = 0;
        int? leapYearInCycle = null;
        for (int i = 0; i < stamps.Length; i++)
        {
            bool turnsYear = i > 0 && !isShuffled && Math.Abs(stamps[i].Month - stamps[i - 1].Month) == 11;
            if (turnsYear)
                yearsFromStart += stamps[i].Month == 1 ? 1 : -1;
            stamps[i].Year = (short)yearsFromStart;

            // Unlike % 4, the mask is never negative for rows that run newest first.
            if (stamps[i] is { Month: 2, Day: 29 })
                leapYearInCycle ??= yearsFromStart & 3;
        }

        // With no 29 February, the series starts just after a leap year.
        int firstYear = StandInLeapYear - (leapYearInCycle ?? -1);
        foreach (ref var stamp in stamps)
            stamp.Year += (short)firstYear;
    }
}
