namespace GenBatch.Inputs.Dates;

/// <summary>The English names of months and weekdays, whole or cut short.</summary>
internal static class MonthNames
{
    private const int ShortestAbbreviation = 3;

    private static readonly string[] Months =
        "january february march april may june july august september october november december".Split(' ');

    private static readonly string[] Weekdays = "monday tuesday wednesday thursday friday saturday sunday".Split(' ');

    /// <summary>The month, from 1, that a word such as "Sep", "Sept" or "September" names; else 0.</summary>
    public static int Number(ReadOnlySpan<char> word) => Position(Months, word);

    public static bool IsWeekday(ReadOnlySpan<char> word) => Position(Weekdays, word) > 0;

    private static int Position(string[] names, ReadOnlySpan<char> word)
    {
        if (word.Length < ShortestAbbreviation)
            return 0;
        for (int i = 0; i < names.Length; i++)
        {
            if (names[i].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                return i + 1;
        }
        return 0;
    }
}
