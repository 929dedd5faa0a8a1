namespace GenBatch.Inputs.Diagnostics;

/// <summary>What is wrong at one place, and what would be right.</summary>
public sealed record Problem(Location Location, string Message)
{
    /// <summary>The message without what it offers.</summary>
    public string Fault { get; private init; } = Message;

    /// <summary>The alternatives that the message offers.</summary>
    public IReadOnlyList<Remedy> Remedies { get; private init; } = [];

    /// <summary>Lines to paste into the study, which are shown under the message.</summary>
    public IReadOnlyList<string> Block { get; init; } = [];

    /// <summary>The place and the message, without the block.</summary>
    public string Heading => $"{Location}: {Message}";

    /// <summary>A problem whose message ends by offering what settles it.</summary>
    public static Problem Offering(Location location, string fault, params Remedy[] remedies) =>
        new(location, fault + Remedy.Offer(remedies)) { Fault = fault, Remedies = remedies };

    public override string ToString() => string.Join('\n', [Heading, .. Block]);
}

/// <summary>Gathers what is wrong with a user's files, so that one attempt shows it all. Repeats are dropped.</summary>
public sealed class Problems
{
    public const int MostErrorsForOneFile = 10;
    private const int MostWarningsForOneFile = 40;

    private readonly ProblemList errors = new("errors", MostErrorsForOneFile);
    private readonly ProblemList warnings = new("warnings", MostWarningsForOneFile);

    public IReadOnlyList<Problem> Errors => errors.Kept;

    public IReadOnlyList<Problem> Warnings => warnings.Kept;

    /// <summary>
    /// The errors reported so far, kept or not. Compare it before and after a step to see if that failed.
    /// </summary>
    public long ErrorCount { get; private set; }

    public void Error(Location location, string message) => Error(new Problem(location, message));

    public void Error(Problem problem)
    {
        ErrorCount++;
        errors.Add(problem);
    }

    public void Warn(Location location, string message) => Warn(new Problem(location, message));

    public void Warn(Problem problem) => warnings.Add(problem);

    /// <summary>The path of each file that has been opened, in order.</summary>
    public List<string> FilesRead { get; } = [];
}
