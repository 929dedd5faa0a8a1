using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Gives local stamps their offsets from UTC, after which a clock change is no gap and no repeat.</summary>
/// <param name="steps">Sorted by their local time, with ticks in minutes.</param>
/// <param name="isNumbered">Whether the file numbers its hours or periods, rather than giving times of day.</param>
internal sealed class ZoneOffsets(StepRows steps, Zone zone, int stepMinutes, bool isNumbered)
{
    /// <summary>Stands for the offset of a time that the clocks skip.</summary>
    private const short Skipped = short.MinValue;

    /// <summary>
    /// How files label the steps of a day on which the clocks change. The stamps show which one does.
    /// </summary>
    private enum Labels
    {
        ByClock,

        /// <summary>The clock at the step's start, plus a step. ERCOT's spring day has 02:00 and no 03:00.</summary>
        ByClockPlusStep,

        /// <summary>The time since midnight, so that days have 23 or 25 hours.</summary>
        ByTimeElapsed,
    }

    /// <summary>Rewrites stamps that are in UTC, or have offsets, as the zone's clocks would show them.</summary>
    public static void ShowInZone(Span<Stamp> stamps, Zone zone)
    {
        foreach (ref var stamp in stamps)
        {
            int offset = zone.OffsetAt(stamp.TotalMinutes);
            stamp = stamp.Plus(offset - stamp.OffsetMinutes) with { HasOffset = true, OffsetMinutes = (short)offset };
        }
    }

    /// <param name="dropsSkipped">Whether a value at a time that never was is left out, and not refused.</param>
    public void Add(bool dropsSkipped, string? column, Findings findings)
    {
        var days = DaysOfChange();
        var possible = Enum.GetValues<Labels>().Where(labels => isNumbered || labels != Labels.ByTimeElapsed);
        var labels = possible.MinBy(labels => days.Sum(day => FaultsIn(day, labels)));
        var stamps = steps.Stamps;
        var offsets = days.SelectMany(day => day.Zip(OffsetsIn(day, labels))).ToDictionary();
        int usual = 0;
        for (int i = 0; i < stamps.Length; i++)
        {
            if (i == 0 || !stamps[i].IsSameDay(stamps[i - 1]))
                usual = zone.OffsetAt(stamps[i].WallMinutes);
            stamps[i].OffsetMinutes = offsets.GetValueOrDefault(i, (short)usual);
            stamps[i].HasOffset = true;
            if (stamps[i].OffsetMinutes == Skipped && !steps.IsEmpty(i) && !dropsSkipped)
                throw RefuseSkipped(stamps[i], column, findings);
        }

        var first = stamps[0];
        int removed = steps.Remove(step => steps.Stamps[step].OffsetMinutes == Skipped);
        if (steps.Count == 0)
            throw RefuseSkipped(first, column, findings);
        findings.Count("skipped", findings.At(0), removed, rows =>
            $"{Findings.Counted(rows, "row is", "rows are")} left out, for a time that clocks skip in {zone.Name}"
        );
        TimeOrder.Sort(steps, stamp => stamp.TotalMinutes);
    }

    /// <summary>The steps of each run of days near a clock change. On any other day, one offset serves.</summary>
    private List<List<int>> DaysOfChange()
    {
        var runs = new List<List<int>>();
        var stamps = steps.Stamps;
        bool isNear = false;
        for (int i = 0; i < stamps.Length; i++)
        {
            if (i == 0 || !stamps[i].IsSameDay(stamps[i - 1]))
            {
                bool wasNear = isNear;
                long midnight = stamps[i].WallMinutes - stamps[i].Tick;
                isNear = zone.OffsetAt(midnight - Minutes.PerDay) != zone.OffsetAt(midnight + 2 * Minutes.PerDay);
                if (isNear && !wasNear)
                    runs.Add([]);
            }
            if (isNear)
                runs[^1].Add(i);
        }
        return runs;
    }

    /// <summary>The values at times that never were, and the moves that are not one step.</summary>
    private int FaultsIn(List<int> days, Labels labels)
    {
        var placed = days.Zip(OffsetsIn(days, labels), (step, offset) => (Step: step, Offset: offset)).ToList();
        int skipped = placed.Count(one => one.Offset == Skipped && !steps.IsEmpty(one.Step));
        var real = placed.Where(one => one.Offset != Skipped);
        var instants = real.Select(one => steps.Stamps[one.Step].WallMinutes - one.Offset).Order().ToList();
        return skipped + instants.Zip(instants.Skip(1)).Count(pair => pair.Second - pair.First != stepMinutes);
    }

    private List<short> OffsetsIn(List<int> days, Labels labels)
    {
        var offsets = new List<short>();
        var seen = new HashSet<long>();
        foreach (int step in days)
        {
            var stamp = steps.Stamps[step];
            long wall = stamp.WallMinutes - (labels == Labels.ByClockPlusStep ? stepMinutes : 0);
            if (labels == Labels.ByTimeElapsed)
                offsets.Add(OffsetOfDay(wall - stamp.Tick));
            else
                offsets.Add(OffsetOf(wall, isRepeat: !seen.Add(wall)));
        }
        return offsets;
    }

    /// <summary>Where midnight itself is skipped, the day starts when it would have been.</summary>
    private short OffsetOfDay(long midnight)
    {
        short offset = OffsetOf(midnight, isRepeat: false);
        return offset == Skipped ? (short)zone.OffsetAt(midnight - Minutes.PerDay) : offset;
    }

    private short OffsetOf(long wallMinutes, bool isRepeat)
    {
        int before = zone.OffsetAt(wallMinutes - Minutes.PerDay);
        int after = zone.OffsetAt(wallMinutes + Minutes.PerDay);
        bool fitsBefore = zone.OffsetAt(wallMinutes - before) == before;
        bool fitsAfter = zone.OffsetAt(wallMinutes - after) == after;
        if (fitsAfter && (isRepeat || !fitsBefore))
            return (short)after;
        return fitsBefore ? (short)before : Skipped;
    }

    private ReadingStoppedException RefuseSkipped(Stamp stamp, string? column, Findings findings)
    {
        string standard = Minutes.AsZone(zone.OffsetAt(stamp.WallMinutes - Minutes.PerDay));
        return findings.Fatal(
            stamp.Line,
            column,
            $"clocks in {zone.Name} skipped {StampWords.Of(stamp.WallTime, hasRealYear: true)}",
            new Remedy($"time_zone: {standard}", "in its place if the stamps have no summer time"),
            new Remedy("missing: interpolate", "to leave the row out")
        );
    }
}
