using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Years;

/// <summary>The steps of a long series that make one weather year.</summary>
/// <param name="Name">The year that the file gives, or else its number from 1.</param>
/// <param name="Start">Its first stamp, if the series has dates.</param>
internal sealed record YearCut(int Name, int FirstStep, int Steps, DateTime? Start = null);

/// <summary>Finds the whole years in a series.</summary>
internal static class YearCuts
{
    public const string EqualLengthRule = "weather years must be of equal length, a leap day aside";

    /// <summary>
    /// A year that starts in this one or later would end too near the limit of <see cref="DateTime"/>.
    /// </summary>
    private const int YearLimit = 9998;

    /// <summary>No zone is further ahead of UTC.</summary>
    private const int MostHoursAhead = 14;

    /// <summary>The years by the dates, or else by a column of years. There are none if the file has neither.</summary>
    public static List<YearCut> Find(StepRows steps, Timeline timeline, Findings findings)
    {
        if (timeline.Start is { } start)
            return AtAnniversaries(start, steps.Count, timeline);
        return ByYearColumn(steps, timeline, findings);
    }

    /// <summary>
    /// It counts steps, so the cuts are the same whether a stamp marks the start or the end of its step.
    /// </summary>
    private static List<YearCut> AtAnniversaries(DateTime start, int allSteps, Timeline timeline)
    {
        var cuts = new List<YearCut>();
        int firstStep = 0;
        for (int year = 0; start.Year + year < YearLimit; year++)
        {
            var from = start.AddYears(year);
            int steps = DaysBetween(from, start.AddYears(year + 1), timeline) * timeline.StepsPerDay;
            if (firstStep + steps > allSteps)
                break;

            // East of Greenwich, a calendar year stamped in UTC starts on 31 December.
            int name = timeline.HasRealYears ? from.AddHours(MostHoursAhead).Year : year + 1;
            cuts.Add(new YearCut(name, firstStep, steps, from));
            firstStep += steps;
        }
        return cuts;
    }

    /// <summary>The days of a year that the file has rows for.</summary>
    private static int DaysBetween(DateTime from, DateTime to, Timeline timeline)
    {
        int days = (to - from).Days;
        if (LeapDays.NoonBetween(from, to) is { } leapDay && timeline.YearsWithoutLeapDay.Contains(leapDay.Year))
            return days - 1;
        return days;
    }

    private static List<YearCut> ByYearColumn(StepRows steps, Timeline timeline, Findings findings)
    {
        bool IsYearLong(int count) => count == timeline.StepsInCommonYear || count == timeline.StepsInLeapYear;

        var cuts = RunsOfYears(timeline.NumberedYears, steps.Count);
        var seen = new HashSet<int>();
        foreach (var cut in cuts)
        {
            int line = steps.Stamps[cut.FirstStep].Line;
            if (!seen.Add(cut.Name))
                throw findings.Fatal(line, $"the year {cut.Name} starts again here; sort the rows by year");
            var first = cuts[0];
            if (cut.Steps == first.Steps || (IsYearLong(cut.Steps) && IsYearLong(first.Steps)))
                continue;

            // A single year from July to June has two unequal parts.
            if (cuts.Count == 2 && IsYearLong(steps.Count))
                return [];
            string fault = $"the year {cut.Name} has {cut.Steps} steps and {first.Name} has {first.Steps}";
            throw findings.Fatal(line, $"{fault}, but {EqualLengthRule}");
        }
        return cuts;
    }

    private static List<YearCut> RunsOfYears(IReadOnlyList<(int Year, int FirstStep)> starts, int allSteps)
    {
        var cuts = new List<YearCut>();
        for (int i = 0; i < starts.Count; i++)
        {
            var (year, firstStep) = starts[i];
            int end = i + 1 < starts.Count ? starts[i + 1].FirstStep : allSteps;
            cuts.Add(new YearCut(year, firstStep, end - firstStep));
        }
        return cuts;
    }
}
