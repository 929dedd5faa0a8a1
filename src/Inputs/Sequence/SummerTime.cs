using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks that clock changes come in pairs. One that stands alone is a real gap that fell on a likely night.</summary>
internal sealed class SummerTime(string? column, Findings findings)
{
    private readonly List<(DateOnly Date, int Line, bool IsSpring)> changes = [];

    public void Note(DateOnly date, int line, bool isSpring)
    {
        if (changes is [.., var last] && last.IsSpring == isSpring && date.DayNumber - last.Date.DayNumber < 300)
        {
            findings.Error(
                line,
                column,
                $"an hour is {(isSpring ? "missing" : "repeated")} here and also at line {last.Line}; "
                    + "only one of them can be a clock change"
            );
        }
        changes.Add((date, line, isSpring));
    }

    public void Report(DateOnly first, DateOnly last)
    {
        if (changes.Count == 0)
            return;
        for (int i = 0; i < changes.Count; i++)
        {
            var (date, line, isSpring) = changes[i];
            int daysBefore = date.DayNumber - (i > 0 ? changes[i - 1].Date : first).DayNumber;
            int daysAfter = (i + 1 < changes.Count ? changes[i + 1].Date : last).DayNumber - date.DayNumber;
            var (summerDays, winterDays) = isSpring ? (daysAfter, daysBefore) : (daysBefore, daysAfter);
            if (
                summerDays <= ClockChanges.LongestSummerDays
                && winterDays <= ClockChanges.LongestWinterDays(isSpring == (date.Month <= 6))
            )
            {
                continue;
            }

            string fault = isSpring
                ? "an hour is skipped here but none is repeated in autumn, so there is a gap of 1 hour; add the missing hour"
                : "an hour is repeated here but none is skipped in spring, so there is an hour too many; remove the extra hour";
            throw findings.Fatal(line, column, $"{fault}, or give the stamps in UTC or with offsets");
        }
        string lines =
            string.Join(", ", changes.Take(4).Select(change => change.Line))
            + (changes.Count > 4 ? $" and {changes.Count - 4} more" : "");
        findings.Warn(changes[0].Line, column, $"a skipped or repeated hour is taken as a clock change (line {lines})");
    }
}
