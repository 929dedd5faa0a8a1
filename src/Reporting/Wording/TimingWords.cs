using GenBatch.Contracts.Campaigns;

namespace GenBatch.Reporting.Wording;

/// <summary>How a simulation counts time, in plain words.</summary>
public static class TimingWords
{
    /// <summary>Why figures of the two timings cannot be read against each other as they stand.</summary>
    internal const string Gap =
        "Timing alone changes LOLE, loss days and LOLF: with steps any loss counts as a whole step, "
        + "and in continuous time only for as long as it lasts.";

    internal const string Mixed = $"Some cases were simulated in steps and some in continuous time. {Gap}";

    /// <param name="timing">One of <see cref="Timings"/>.</param>
    public static string Meaning(string timing) =>
        timing == Timings.Steps
            ? "a step with any unserved energy is a whole step of loss"
            : "a loss counts for as long as it lasts";

    /// <summary>"in steps", or "in continuous time".</summary>
    internal static string Phrase(string? timing) => timing == Timings.Steps ? "in steps" : "in continuous time";

    /// <summary>What to say of figures that have these timings: one remark, or none if nothing was simulated.</summary>
    internal static IEnumerable<string> Notes(IEnumerable<string?> timings) =>
        timings.OfType<string>().Distinct().ToList() switch
        {
            [] => [],
            [var only] => [$"Simulated {Phrase(only)}: {Meaning(only)}."],
            _ => [Mixed],
        };

    internal static bool AreMixed(IEnumerable<CaseRow?> rows) =>
        rows.Select(row => row?.Timing).OfType<string>().Distinct().Count() > 1;
}
