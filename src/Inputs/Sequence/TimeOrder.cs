using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Sorts rows by their stamps. Rows of the same time keep their order.</summary>
internal static class TimeOrder
{
    /// <summary>Enough for the place of any step, beneath its time in one key.</summary>
    private const int PlaceBits = 26;

    /// <summary>More than the minutes of any day, so that a 25th hour comes before the next day's first.</summary>
    private const int TicksPerDate = 2048;

    /// <summary>Sorts dated rows, unless they go back only where the clocks do.</summary>
    /// <param name="isLocalTime">Whether an hour may be repeated in autumn.</param>
    public static void SortDated(StepRows steps, bool isLocalTime, string? column, Findings findings)
    {
        var stamps = steps.Stamps;
        bool needsSorting = false;
        for (int i = 1; i < stamps.Length; i++)
        {
            long backMinutes = PositionOf(stamps[i - 1]) - PositionOf(stamps[i]);
            if (backMinutes <= 0)
                continue;
            if (isLocalTime && backMinutes < Minutes.PerHour && ClockChanges.MayRepeat(stamps[i - 1], stamps[i]))
                continue;
            needsSorting = true;

            // Files may come in any order.
            if (findings.AreInOneFile(stamps[i - 1].Line, stamps[i].Line))
                CountOutOfOrder(stamps[i].Line, column, findings);
        }
        if (needsSorting)
            Sort(steps, PositionOf);
    }

    public static void CountOutOfOrder(int line, string? column, Findings findings) =>
        findings.Count("sorted", findings.At(line, column), 1, rows =>
            $"{Findings.Counted(rows, "row is", "rows are")} out of order, so the rows are sorted by time"
        );

    /// <summary>Where a dated row belongs among others that have an offset, or have none, as it does.</summary>
    public static long PositionOf(Stamp stamp)
    {
        if (stamp.HasOffset)
            return stamp.TotalMinutes;
        return (long)stamp.Date.DayNumber * TicksPerDate + Math.Clamp(stamp.Tick, 0, TicksPerDate - 1);
    }

    public static void Sort(StepRows steps, Func<Stamp, long> position)
    {
        var stamps = steps.Stamps;
        int inOrder = 1;
        while (inOrder < stamps.Length && position(stamps[inOrder - 1]) <= position(stamps[inOrder]))
            inOrder++;
        if (inOrder >= stamps.Length)
            return;

        var keys = new long[stamps.Length];
        for (int i = 0; i < keys.Length; i++)
            keys[i] = (position(stamps[i]) << PlaceBits) + i;
        Array.Sort(keys);
        steps.Rearrange(Array.ConvertAll(keys, key => (int)(key & ((1 << PlaceBits) - 1))));
    }

    /// <summary>
    /// Sorting leaves the steps of the autumn hour in pairs: 02:00, 02:00, 02:15, 02:15. This puts the first of each
    /// pair before all the seconds.
    /// </summary>
    public static void SeparateAutumnHours(StepRows steps, int stepMinutes)
    {
        int perHour = Minutes.PerHour / stepMinutes;
        var stamps = steps.Stamps;
        int[]? order = null;
        for (int first = 0; perHour > 1 && first + 2 * perHour <= stamps.Length; first++)
        {
            var hour = stamps.Slice(first, 2 * perHour);
            if (!AreInPairs(hour, stepMinutes) || !ClockChanges.MayRepeat(hour[^1], hour[0]))
                continue;
            order ??= [.. Enumerable.Range(0, stamps.Length)];
            for (int i = 0; i < hour.Length; i++)
                order[first + i / 2 + i % 2 * perHour] = first + i;
            first += hour.Length - 1;
        }
        if (order is not null)
            steps.Rearrange(order);
    }

    private static bool AreInPairs(ReadOnlySpan<Stamp> stamps, int stepMinutes)
    {
        for (int i = 1; i < stamps.Length; i++)
        {
            if (stamps[i].Tick != stamps[0].Tick + i / 2 * stepMinutes || !stamps[i].IsSameDay(stamps[0]))
                return false;
        }
        return true;
    }
}
