namespace GenBatch.Inputs.Diagnostics;

/// <summary>What is wrong at one place, and what would be right.</summary>
public sealed record Problem(Location Location, string Message)
{
    public override string ToString() => $"{Location}: {Message}";
}

/// <summary>Gathers what is wrong with a user's files, so that one attempt shows it all. Repeats are dropped.</summary>
public sealed class Problems
{
    private const int MostKept = 100;
    private readonly List<Problem> errors = [];
    private readonly List<Problem> warnings = [];

    public IReadOnlyList<Problem> Errors => errors;

    public IReadOnlyList<Problem> Warnings => warnings;

    /// <summary>
    /// The errors reported so far, kept or not. Compare it before and after a step to see if that failed.
    /// </summary>
    public long ErrorCount { get; private set; }

    public void Error(Location location, string message)
    {
        ErrorCount++;
        Keep(errors, new Problem(location, message));
    }

    public void Warn(Location location, string message) => Keep(warnings, new Problem(location, message));

    private static void Keep(List<Problem> list, Problem problem)
    {
        if (list.Count < MostKept && !list.Contains(problem))
            list.Add(problem);
    }
}
