using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.SeriesLayout;
using GenBatch.Inputs.Years;

namespace GenBatch.Inputs.Steps;

/// <summary>Fills in, or refuses with one error, the empty steps that no clock change or leap day explains.</summary>
internal sealed class MissingValues(
    StepRows steps,
    SeriesColumns columns,
    Timeline timeline,
    SeriesRequest request,
    Findings findings
)
{
    public const string Message = "the value is missing, and is never taken as zero";

    private TimeOptions Options => request.Time;

    private bool AreTracksYears => request.Use == ColumnUse.Years && steps.Mw.Length > 1;

    public void Settle()
    {
        var runs = Enumerable.Range(0, steps.Mw.Length).SelectMany(RunsIn).ToList();
        if (runs.Count == 0)
            return;
        var longest = runs.MaxBy(run => run.Count)!;
        bool isTooLong = MinutesOf(longest) > Options.MaxGapH * Minutes.PerHour;
        if (!Options.Interpolates || isTooLong || longest.Count == steps.Count)
            throw Refuse(runs, longest);
        foreach (var run in runs)
            Fill(run);
    }

    private long MinutesOf(Run run) => (long)run.Count * timeline.StepMinutes;

    private IEnumerable<Run> RunsIn(int track)
    {
        var mw = steps.Mw[track];
        int start = mw.FindIndex(double.IsNaN);
        while (start >= 0)
        {
            int end = mw.FindIndex(start, value => !double.IsNaN(value));
            var run = new Run(track, start, (end < 0 ? mw.Count : end) - start);
            if (!AreTracksYears || !LeapDays.IsSpareDay(run.Start, run.Count, mw.Count, timeline))
                yield return run;
            start = end < 0 ? -1 : mw.FindIndex(end, double.IsNaN);
        }
    }

    /// <summary>
    /// Draws a straight line between the neighbours. At either end of the series, the one neighbour holds.
    /// </summary>
    private void Fill(Run run)
    {
        var mw = steps.Mw[run.Track];
        double before = mw[run.Start > 0 ? run.Start - 1 : run.End];
        double after = run.End < mw.Count ? mw[run.End] : before;
        for (int i = 0; i < run.Count; i++)
            mw[run.Start + i] = before + (after - before) * (i + 1) / (run.Count + 1);
        findings.Count("filled", PlaceOf(run), run.Count, values =>
            $"{Findings.Counted(values, "missing value is", "missing values are")} filled in "
            + "from those on either side, the first here"
        );
    }

    private ReadingStoppedException Refuse(List<Run> runs, Run longest)
    {
        if (longest.Count == steps.Count)
            return findings.Fatal(PlaceOf(longest), $"{Message}; no row has one");
        if (AreTracksYears && longest.End == steps.Count && longest.Count > 1 && !steps.IsEmpty(longest.Start))
        {
            string stop = $"the values stop here: this year has {longest.Start} steps and the table {steps.Count}";
            return findings.Fatal(PlaceOf(longest), $"{stop}, but {YearCuts.EqualLengthRule}");
        }
        string fault = Message;
        string length = Minutes.Describe(MinutesOf(longest));
        long missing = runs.Sum(run => (long)run.Count);
        if (missing > 1)
            fault += $" ({missing:N0} in all; the longest run starts here and lasts {length})";
        return findings.Fatal(
            PlaceOf(longest),
            fault,
            [.. OtherRemedies(longest), Gaps.Filling(MinutesOf(longest), Options)]
        );
    }

    /// <summary>Ways to do without the rows: a longer step, or a series that starts later or ends sooner.</summary>
    private IEnumerable<Remedy> OtherRemedies(Run longest)
    {
        if (timeline.Start is null)
            yield break;
        if (
            columns.Time.Ticks == Time.Ticks.Clock
            && EmptyRowsBetween.LongerStep(steps, timeline.StepMinutes) is { } minutes
        )
        {
            yield return new Remedy($"step_minutes: {minutes}", "if that is the step of the values")
            {
                IsLikely = true,
            };
        }
        if (!timeline.HasRealYears || MinutesOf(longest) <= TimeOptions.UsualMaxGapH * Minutes.PerHour)
            yield break;
        if (longest.End == steps.Count)
        {
            yield return StampWords.To(steps.Stamps[longest.Start - 1], "to stop at the last value") with
            {
                IsLikely = true,
            };
        }
        if (longest.Start == 0)
        {
            yield return StampWords.From(steps.Stamps[longest.End], "to start at the first value") with
            {
                IsLikely = true,
            };
        }
    }

    private Location PlaceOf(Run run)
    {
        var stamp = steps.Stamps[run.Start];
        return findings.At(stamp.Line, ColumnOf(stamp, run.Track).Name);
    }

    /// <summary>With one row a day, the tick gives the column. Beside dates it is in minutes by now.</summary>
    private Column ColumnOf(Stamp stamp, int track)
    {
        if (columns.Hours is null)
            return columns.Values[track];
        int place = columns.Time.HasDates ? stamp.Tick / timeline.StepMinutes : stamp.Tick - 1;
        return columns.Values[Math.Min(place, columns.Values.Count - 1)];
    }

    private sealed record Run(int Track, int Start, int Count)
    {
        public int End => Start + Count;
    }
}
