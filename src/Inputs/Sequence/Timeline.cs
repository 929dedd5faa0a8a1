using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>What the time columns, once checked, show about a series.</summary>
/// <param name="Start">The first stamp, if the series has dates.</param>
internal sealed record Timeline(int StepMinutes, DateTime? Start = null)
{
    public const int DayMinutes = 24 * 60;

    /// <summary>False if the file gives months and days only, so that the year of <see cref="Start"/> is a stand-in.</summary>
    public bool HasRealYears { get; init; }

    /// <summary>Leap years whose 29 February the file leaves out.</summary>
    public IReadOnlySet<int> YearsWithoutLeapDay { get; init; } = new HashSet<int>();

    /// <summary>How far <see cref="Start"/> is ahead of UTC, if the file says.</summary>
    public int? StartOffsetMinutes { get; init; }

    /// <summary>False if the step is only the study's word, or the default of an hour.</summary>
    public bool IsStepShown { get; init; } = true;

    /// <summary>Where each year starts, in a file that has a year column but no dates.</summary>
    public IReadOnlyList<(int Year, int FirstStep)> NumberedYears { get; init; } = [];

    public int StepsPerDay => DayMinutes / StepMinutes;

    /// <summary>The commonest distance forward between neighbours (the least, in a tie); 0 if there is none.</summary>
    public static long UsualMove(int count, Func<int, long> position) =>
        Enumerable
            .Range(1, Math.Clamp(count - 1, 0, 2000))
            .Select(i => position(i) - position(i - 1))
            .Where(move => move > 0)
            .CountBy(move => move)
            .OrderByDescending(each => each.Value)
            .ThenBy(each => each.Key)
            .FirstOrDefault()
            .Key;

    public static bool IsNewestFirst(int count, Func<int, long> position) =>
        Enumerable.Range(1, Math.Clamp(count - 1, 0, 2000)).Sum(i => Math.Sign(position(i) - position(i - 1))) < 0;

    /// <summary>The step that the stamps show (0 if they show none), reconciled with the one that the study gives.</summary>
    public static int Step(long shownMinutes, int? givenMinutes, int line, string? column, Findings findings)
    {
        if (shownMinutes == 0)
            return givenMinutes ?? 60;
        if (DayMinutes % shownMinutes != 0)
        {
            throw findings.Fatal(
                line,
                column,
                $"rows are {Describe(shownMinutes)} apart, but the step must divide 24 hours"
            );
        }

        if (givenMinutes is { } given && given != shownMinutes)
        {
            throw findings.Fatal(
                line,
                column,
                $"rows are {Describe(shownMinutes)} apart, but `step_minutes` is {given}; remove it"
            );
        }

        return (int)shownMinutes;
    }

    public static string Describe(long minutes)
    {
        (long count, string unit) =
            minutes % DayMinutes == 0 ? (minutes / DayMinutes, "day")
            : minutes % 60 == 0 ? (minutes / 60, "hour")
            : (minutes, "minute");
        return $"{count} {unit}{(count == 1 ? "" : "s")}";
    }
}
