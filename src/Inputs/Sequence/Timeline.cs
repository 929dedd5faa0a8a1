using GenBatch.Inputs.Dates;

namespace GenBatch.Inputs.Sequence;

/// <summary>What the time columns, once checked, show about a series.</summary>
/// <param name="Start">The first stamp, if the series has dates.</param>
internal sealed record Timeline(int StepMinutes, DateTime? Start = null)
{
    /// <summary>
    /// False if the file gives only months and days. The year of <see cref="Start"/> is then made up.
    /// </summary>
    public bool HasRealYears { get; init; }

    /// <summary>Leap years whose 29 February the file leaves out.</summary>
    public IReadOnlySet<int> YearsWithoutLeapDay { get; init; } = new HashSet<int>();

    /// <summary>How far <see cref="Start"/> is ahead of UTC, if the file says.</summary>
    public int? StartOffsetMinutes { get; init; }

    /// <summary>How long after its step begins each stamp is.</summary>
    public int LateMinutes { get; init; }

    /// <summary>The first stamp is like 01:00+01:00, which need not be the end of its first hour.</summary>
    public bool StartsAtUtcMidnight { get; init; }

    /// <summary>False if the step is only the user's word, or the default of an hour.</summary>
    public bool IsStepShown { get; init; } = true;

    /// <summary>Where each year starts, in a file that has a year column but no dates.</summary>
    public IReadOnlyList<(int Year, int FirstStep)> NumberedYears { get; init; } = [];

    public int StepsPerDay => Minutes.PerDay / StepMinutes;

    public int StepsInCommonYear => 365 * StepsPerDay;

    public int StepsInLeapYear => 366 * StepsPerDay;
}
