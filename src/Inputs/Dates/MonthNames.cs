namespace GenBatch.Inputs.Dates;

internal static class MonthNames
{
    private static readonly string[] English =
    [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];

    private static readonly string[] Days =
    [
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];

    /// <summary>The month, from 1, whose English name starts with these three or more letters; else 0.</summary>
    public static int Number(ReadOnlySpan<char> word) => Position(English, word);

    public static bool IsWeekday(ReadOnlySpan<char> word) => Position(Days, word) > 0;

    private static int Position(string[] names, ReadOnlySpan<char> word)
    {
        for (int i = 0; i < names.Length && word.Length >= 3; i++)
        {
            if (names[i].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                return i + 1;
        }
        return 0;
    }
}
