using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>Turns hours and periods that are numbered within each day into minutes from midnight.</summary>
internal static class DayPeriods
{
    /// <summary>The periods in a day are counted in this many rows, which is two days even of single minutes.</summary>
    private const int RowsJudged = 3000;

    private const int ExtraHourTick = 25 * Minutes.PerHour;
    private const int LatestTickBeforeExtraHour = 3 * Minutes.PerHour;
    private static readonly int[] UsualPeriodsPerDay = [24, 48, 96, 144, 288, 1440];

    /// <returns>The step that the numbering implies, or 0 if only the distance between rows can show it.</returns>
    public static int ToMinutes(Span<Stamp> stamps, Ticks ticks, int? givenStepMinutes)
    {
        switch (ticks)
        {
            case Ticks.Clock:
                CloseDays(stamps);
                return 0;
            case Ticks.Hours:
                StartHoursAtZero(stamps);
                return 0;
            case Ticks.Periods:
                return PeriodsToMinutes(stamps, givenStepMinutes);
            case Ticks.None when DatesRepeat(stamps):
                NumberWithinDays(stamps);
                return PeriodsToMinutes(stamps, givenStepMinutes);
            default:
                return 0;
        }
    }

    /// <summary>A spreadsheet shows 24:00 as 00:00, which then ends its date rather than begins it.</summary>
    private static void CloseDays(Span<Stamp> stamps)
    {
        for (int i = 1; i < stamps.Length; i++)
        {
            bool followsLastHour = stamps[i - 1].Tick is >= Minutes.PerDay - Minutes.PerHour and < Minutes.PerDay;
            if (stamps[i].Tick == 0 && followsLastHour && stamps[i].IsSameDay(stamps[i - 1]) && IsInOrder(stamps, i))
                stamps[i].Tick = Minutes.PerDay;
        }
    }

    /// <summary>Whether the rows around a midnight lead up to it and on from it, as shuffled rows seldom do.</summary>
    private static bool IsInOrder(ReadOnlySpan<Stamp> stamps, int midnight)
    {
        bool leadsUp =
            midnight < 2 || stamps[midnight - 1].Tick - stamps[midnight - 2].Tick is > 0 and <= Minutes.PerHour;
        bool leadsOn = midnight + 1 == stamps.Length || !stamps[midnight + 1].IsSameDay(stamps[midnight]);
        return leadsUp && leadsOn;
    }

    /// <summary>Hours 1 to 24, as IESO numbers them, each start an hour before their number.</summary>
    private static void StartHoursAtZero(Span<Stamp> stamps)
    {
        bool startAtOne = LeastTick(stamps) >= Minutes.PerHour;
        for (int i = 0; i < stamps.Length; i++)
        {
            if (i > 0 && IsExtraHourInPlace(stamps[i - 1], stamps[i]))
                stamps[i].Tick = stamps[i - 1].Tick;
            else if (startAtOne)
                stamps[i].Tick -= Minutes.PerHour;
        }
    }

    /// <summary>Some markets call the repeated hour 25 and list it in its place, after hour 2.</summary>
    private static bool IsExtraHourInPlace(in Stamp before, in Stamp stamp) =>
        stamp.Tick == ExtraHourTick && before.Tick <= LatestTickBeforeExtraHour && stamp.IsSameDay(before);

    private static int PeriodsToMinutes(Span<Stamp> stamps, int? givenStepMinutes)
    {
        int firstPeriod = Math.Min(LeastTick(stamps), 1);
        int stepMinutes = givenStepMinutes ?? Minutes.PerDay / PeriodsPerDay(stamps, firstPeriod);
        foreach (ref var stamp in stamps)
        {
            long minutes = (long)(stamp.Tick - firstPeriod) * stepMinutes;
            stamp.Tick = (int)Math.Min(minutes, int.MaxValue);
        }
        return stepMinutes;
    }

    /// <summary>The least usual count that holds the periods seen, with an hour to spare for a clock change.</summary>
    private static int PeriodsPerDay(ReadOnlySpan<Stamp> stamps, int firstPeriod)
    {
        int lastPeriod = 0;
        foreach (var stamp in stamps[..Math.Min(stamps.Length, RowsJudged)])
            lastPeriod = Math.Max(lastPeriod, stamp.Tick);
        int seen = lastPeriod - firstPeriod + 1;
        return UsualPeriodsPerDay.FirstOrDefault(usual => seen <= usual + usual / 24, defaultValue: 24);
    }

    private static int LeastTick(ReadOnlySpan<Stamp> stamps)
    {
        int least = int.MaxValue;
        foreach (var stamp in stamps)
            least = Math.Min(least, stamp.Tick);
        return least;
    }

    /// <summary>
    /// Whether at least half the rows repeat the date before. A few repeats are faults in a daily series.
    /// </summary>
    private static bool DatesRepeat(ReadOnlySpan<Stamp> stamps)
    {
        int repeats = 0;
        for (int i = 1; i < stamps.Length; i++)
        {
            if (stamps[i].IsSameDay(stamps[i - 1]))
                repeats++;
        }
        return 2 * repeats >= stamps.Length;
    }

    /// <summary>Rows that repeat a date, with no time, are its periods in order.</summary>
    private static void NumberWithinDays(Span<Stamp> stamps)
    {
        for (int i = 0; i < stamps.Length; i++)
        {
            bool startsDay = i == 0 || !stamps[i].IsSameDay(stamps[i - 1]);
            stamps[i].Tick = startsDay ? 1 : stamps[i - 1].Tick + 1;
        }
    }
}
