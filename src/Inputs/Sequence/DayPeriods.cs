using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>Turns hours and periods that are numbered within each day into minutes from midnight.</summary>
internal static class DayPeriods
{
    private static readonly int[] UsualCounts = [24, 48, 96, 144, 288, 1440];

    /// <returns>The step that the numbering implies, or 0 if only the distance between rows can show it.</returns>
    public static int ToMinutes(Span<Stamp> stamps, Ticks ticks, int? givenStepMinutes)
    {
        if (ticks == Ticks.Clock)
        {
            CloseDays(stamps);
            return 0;
        }
        if (ticks == Ticks.None && !NumberByPosition(stamps))
            return 0;

        int least = int.MaxValue,
            most = 0;
        for (int i = 0; i < stamps.Length; i++)
        {
            least = Math.Min(least, stamps[i].Tick);
            most = i < 3000 ? Math.Max(most, stamps[i].Tick) : most;
        }
        if (ticks == Ticks.Hours)
        {
            for (int i = 0; i < stamps.Length; i++)
            {
                // Some markets call the repeated hour 25 and list it in its place, after hour 2.
                if (
                    i > 0
                    && stamps[i].Tick == 25 * 60
                    && stamps[i - 1].Tick <= 3 * 60
                    && stamps[i].IsSameDay(stamps[i - 1])
                )
                {
                    stamps[i].Tick = stamps[i - 1].Tick;
                }
                else if (least >= 60)
                {
                    stamps[i].Tick -= 60;
                }
            }
            return 0;
        }

        int first = Math.Min(least, 1),
            count = most - first + 1;
        int stepMinutes = givenStepMinutes
            ?? Timeline.DayMinutes / UsualCounts.FirstOrDefault(usual => count <= usual + usual / 24, 24);
        foreach (ref var stamp in stamps)
            stamp.Tick = (int)Math.Min((long)(stamp.Tick - first) * stepMinutes, int.MaxValue);
        return stepMinutes;
    }

    /// <summary>A spreadsheet shows 24:00 as 00:00, which then ends its date rather than begins it.</summary>
    private static void CloseDays(Span<Stamp> stamps)
    {
        for (int i = 1; i < stamps.Length; i++)
        {
            if (
                stamps[i].Tick == 0
                && stamps[i - 1].Tick is >= 23 * 60 and < Timeline.DayMinutes
                && stamps[i].IsSameDay(stamps[i - 1])
            )
            {
                stamps[i].Tick = Timeline.DayMinutes;
            }
        }
    }

    /// <summary>Rows that repeat a date, with no time, are its periods in order.</summary>
    private static bool NumberByPosition(Span<Stamp> stamps)
    {
        int repeats = 0;
        for (int i = 1; i < stamps.Length; i++)
            repeats += stamps[i].IsSameDay(stamps[i - 1]) ? 1 : 0;
        if (2 * repeats < stamps.Length)
            return false;
        for (int i = 0; i < stamps.Length; i++)
            stamps[i].Tick = i > 0 && stamps[i].IsSameDay(stamps[i - 1]) ? stamps[i - 1].Tick + 1 : 1;
        return true;
    }
}
