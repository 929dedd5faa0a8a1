namespace GenBatch.Inputs.Diagnostics;

/// <summary>Finds the word that a user probably meant.</summary>
public static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>The known word that is fewest edits away; null only if none is known.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) =>
        known.MinBy(candidate => Distance(word, candidate));

    /// <summary>
    /// The fewest insertions, deletions, changes and swaps that make one word the other, in any case.
    /// </summary>
    public static int Distance(string first, string second)
    {
        string a = Comparable(first);
        string b = Comparable(second);

        // edits[i, j] is the distance between the first i letters of a and the first j of b.
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
            edits[i, 0] = i;
        for (int j = 0; j <= b.Length; j++)
            edits[0, j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                int byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                int byChanging = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertingOrDeleting, byChanging);
                bool areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (areSwapped)
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }

    private static string Comparable(string word) => word[..Math.Min(word.Length, LongestCompared)].ToLowerInvariant();
}
