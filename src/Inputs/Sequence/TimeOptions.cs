namespace GenBatch.Inputs;

/// <summary>Which value counts where rows have the same time.</summary>
public enum RepeatRule
{
    Refuse,
    First,
    Last,
    Mean,
}

/// <summary>One end of the part of a file that is wanted, which is included.</summary>
/// <param name="IsWholeDay">It is a date, and stands for all of that day.</param>
public sealed record TimeBound(DateTime At, bool IsWholeDay);

/// <summary>What a user has said about the time of a series.</summary>
public sealed record TimeOptions
{
    public const double UsualMaxGapH = 6;

    /// <summary>The columns to go by; none to choose among all.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public Zone? Zone { get; init; }

    public TimeBound? From { get; init; }

    public TimeBound? To { get; init; }

    /// <summary>Whether missing values and rows are filled in.</summary>
    public bool Interpolates { get; init; }

    /// <summary>The longest run that is filled in.</summary>
    public double MaxGapH { get; init; } = UsualMaxGapH;

    public RepeatRule Repeats { get; init; }

    internal bool HasWindow => (From ?? To) is not null;
}
