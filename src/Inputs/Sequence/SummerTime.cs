using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks that clock changes come in pairs. One alone is a real gap that fell on a likely night.</summary>
/// <param name="column">The time column, to which messages point.</param>
internal sealed class SummerTime(string? column, Findings findings)
{
    /// <summary>Two changes in the same direction are about a year apart.</summary>
    private const int FewestDaysBetweenLikeChanges = 300;

    private const int MostLinesShown = 4;
    private const string NameTheZone = "if the clocks changed then, name the `time_zone`";
    private static readonly Remedy Filling = new("missing: interpolate", "to fill it in") { IsLikely = true };
    private readonly List<Change> changes = [];

    /// <param name="step">The step that follows the change.</param>
    public void Note(DateOnly date, int line, int step, bool isSpring) =>
        changes.Add(new Change(date, line, step, isSpring));

    /// <summary>Forgets the skipped hours that no repeated one follows, and gives the step after each.</summary>
    public List<int> TakeLoneSprings(DateOnly firstDay, DateOnly lastDay)
    {
        var lone = changes.Where((change, i) => change.IsSpring && IsLoneSpring(i)).ToList();
        changes.RemoveAll(lone.Contains);
        return lone.ConvertAll(change => change.Step);

        bool IsLoneSpring(int i) =>
            changes.ElementAtOrDefault(i + 1)?.IsSpring == true || !HasLikelySeasons(i, firstDay, lastDay);
    }

    /// <summary>Refuses a change whose partner should be within the series but is not, and warns of the rest.</summary>
    public void Report(DateOnly firstDay, DateOnly lastDay)
    {
        if (changes.Count == 0)
            return;
        foreach (var (earlier, change) in changes.Zip(changes.Skip(1)))
        {
            bool isSoon = DaysBetween(earlier.Date, change.Date) < FewestDaysBetweenLikeChanges;
            if (earlier.IsSpring == change.IsSpring && isSoon)
                throw RefuseSecond(earlier, change);
        }
        for (int i = 0; i < changes.Count; i++)
        {
            if (!HasLikelySeasons(i, firstDay, lastDay))
                throw RefuseLone(changes[i]);
        }
        string lines = Findings.Abridge(
            changes.ConvertAll(change => $"{findings.At(change.Line).Line}"),
            MostLinesShown
        );
        findings.Warn(changes[0].Line, column, $"a skipped or repeated hour is taken as a clock change (line {lines})");
    }

    private static int DaysBetween(DateOnly first, DateOnly second) => second.DayNumber - first.DayNumber;

    private bool HasLikelySeasons(int at, DateOnly firstDay, DateOnly lastDay)
    {
        var change = changes[at];
        int daysBefore = DaysBetween(changes.ElementAtOrDefault(at - 1)?.Date ?? firstDay, change.Date);
        int daysAfter = DaysBetween(change.Date, changes.ElementAtOrDefault(at + 1)?.Date ?? lastDay);
        int summerDays = change.IsSpring ? daysAfter : daysBefore;
        int winterDays = change.IsSpring ? daysBefore : daysAfter;
        bool isInFirstHalfOfYear = change.Date.Month <= 6;
        bool isNorthern = change.IsSpring == isInFirstHalfOfYear;
        return summerDays <= ClockChanges.LongestSummerDays && winterDays <= ClockChanges.LongestWinterDays(isNorthern);
    }

    private ReadingStoppedException RefuseSecond(Change earlier, Change change)
    {
        string fault = change.IsSpring ? "an hour is missing" : "an hour is repeated";
        string both = $"{fault} here and also at {findings.NameLine(earlier.Line)}";
        string message = $"{both}; only one of them can be a clock change";
        if (change.IsSpring)
            return findings.Fatal(change.Line, column, message, Filling);
        return findings.Fatal(change.Line, column, $"{message}, so name the `time_zone`");
    }

    private ReadingStoppedException RefuseLone(Change change)
    {
        if (change.IsSpring)
        {
            const string Gap = "an hour is skipped here but none is repeated in autumn, so there is a gap of 1 hour";
            return findings.Fatal(change.Line, column, $"{Gap} ({NameTheZone})", Filling);
        }
        const string Extra = "an hour is repeated here but none is skipped in spring, so there is an hour too many";
        return findings.Fatal(change.Line, column, $"{Extra}; {NameTheZone}, or a fixed one such as UTC+01:00 if not");
    }

    private sealed record Change(DateOnly Date, int Line, int Step, bool IsSpring);
}
