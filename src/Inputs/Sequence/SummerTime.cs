using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks that clock changes come in pairs. One alone is a real gap that fell on a likely night.</summary>
/// <param name="column">The time column, to which messages point.</param>
internal sealed class SummerTime(string? column, Findings findings)
{
    /// <summary>Two changes in the same direction are about a year apart.</summary>
    private const int FewestDaysBetweenLikeChanges = 300;

    private const int MostLinesShown = 4;
    private readonly List<Change> changes = [];

    public void Note(DateOnly date, int line, bool isSpring)
    {
        var last = changes.LastOrDefault();
        if (last?.IsSpring == isSpring && DaysBetween(last.Date, date) < FewestDaysBetweenLikeChanges)
        {
            string fault = isSpring ? "an hour is missing" : "an hour is repeated";
            string message = $"{fault} here and also at line {last.Line}; only one of them can be a clock change";
            findings.Error(line, column, message);
        }
        changes.Add(new Change(date, line, isSpring));
    }

    /// <summary>Refuses a change whose partner should be within the series but is not, and warns of the rest.</summary>
    public void Report(DateOnly firstDay, DateOnly lastDay)
    {
        if (changes.Count == 0)
            return;
        for (int i = 0; i < changes.Count; i++)
        {
            var previous = changes.ElementAtOrDefault(i - 1)?.Date ?? firstDay;
            var next = changes.ElementAtOrDefault(i + 1)?.Date ?? lastDay;
            if (!HasLikelySeasons(changes[i], previous, next))
                throw findings.Fatal(changes[i].Line, column, DescribeLone(changes[i]));
        }
        string lines = Findings.Abridge(changes.ConvertAll(change => $"{change.Line}"), MostLinesShown);
        findings.Warn(changes[0].Line, column, $"a skipped or repeated hour is taken as a clock change (line {lines})");
    }

    private static bool HasLikelySeasons(Change change, DateOnly previous, DateOnly next)
    {
        int daysBefore = DaysBetween(previous, change.Date);
        int daysAfter = DaysBetween(change.Date, next);
        int summerDays = change.IsSpring ? daysAfter : daysBefore;
        int winterDays = change.IsSpring ? daysBefore : daysAfter;
        bool isInFirstHalfOfYear = change.Date.Month <= 6;
        bool isNorthern = change.IsSpring == isInFirstHalfOfYear;
        return summerDays <= ClockChanges.LongestSummerDays && winterDays <= ClockChanges.LongestWinterDays(isNorthern);
    }

    private static string DescribeLone(Change change)
    {
        if (change.IsSpring)
        {
            return "an hour is skipped here but none is repeated in autumn, so there is a gap of 1 hour; "
                + "add the missing hour, or give the stamps in UTC or with offsets";
        }
        return "an hour is repeated here but none is skipped in spring, so there is an hour too many; "
            + "remove the extra hour, or give the stamps in UTC or with offsets";
    }

    private static int DaysBetween(DateOnly first, DateOnly second) => second.DayNumber - first.DayNumber;

    private sealed record Change(DateOnly Date, int Line, bool IsSpring);
}
