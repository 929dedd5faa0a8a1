namespace GenBatch.Inputs.Diagnostics;

/// <summary>Finds the word that a user probably meant.</summary>
public static class Spelling
{
    private const int LongestCompared = 100;

    public static string? Nearest(string word, IEnumerable<string> known) =>
        known.MinBy(candidate => Distance(word, candidate));

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours between two words, in any letter case.</summary>
    public static int Distance(string first, string second)
    {
        string a = Comparable(first),
            b = Comparable(second);
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }

    private static string Comparable(string word) => word[..Math.Min(word.Length, LongestCompared)].ToLowerInvariant();
}
