namespace GenBatch.Inputs.Diagnostics;

/// <summary>Finds the words that a user probably meant. A poor guess misleads, so there may be none.</summary>
public static class Spelling
{
    private const int LongestCompared = 100;
    private const int MostSuggested = 3;
    private const int MostListed = 30;

    /// <summary>The known words that fit best; none if none is close, or if too many fit equally.</summary>
    public static IReadOnlyList<string> Likely(string word, IEnumerable<string> known)
    {
        var written = new Term(Comparable(word));
        if (written.Letters.Length == 0)
            return [];
        var terms = known.Distinct().Select(text => new Term(text)).ToList();
        Func<IEnumerable<Term>>[] surestFirst =
        [
            () => terms.Where(term => term.Letters == written.Letters),
            () => Synonyms.Of(written).SelectMany(meant => terms.Where(term => term.Text == meant)),
            () => terms.Where(term => term.Stem == written.Stem),
            () => Mistyped(written, terms),
            () => terms.Where(written.IsShortFor),
        ];
        var best = surestFirst.Select(find => find().ToList()).FirstOrDefault(found => found.Count > 0) ?? [];
        return best.Count > MostSuggested ? [] : best.ConvertAll(term => term.Text);
    }

    /// <summary>Such as "lole_h, lole_d or loss_days"; null if nothing is likely.</summary>
    public static string? Guess(string word, IEnumerable<string> known) =>
        Likely(word, known) switch
        {
            [] => null,
            [var only] => only,
            var several => $"{string.Join(", ", several.SkipLast(1))} or {several[^1]}",
        };

    /// <summary>A sentence that suggests what was meant, or else lists what is allowed.</summary>
    /// <param name="plural">What the known words are, such as "keys".</param>
    public static string Advice(string word, IEnumerable<string> known, string plural)
    {
        List<string> allowed = [.. known.Distinct()];
        if (Guess(word, allowed) is { } guess)
            return $"Did you mean {guess}?";
        return $"The {plural} are {Findings.Abridge(allowed, MostListed)}.";
    }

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

    /// <summary>The end of a message about a table: the names that it has, led by any that is likely.</summary>
    internal static string Offer(string word, IReadOnlyCollection<string> names)
    {
        if (Likely(word, names) is [var nearest, ..])
            return $"the nearest is \"{nearest}\", of {Findings.List(names)}";
        return names.Count == 0 ? "there are none" : $"the choices are {Findings.List(names)}";
    }

    private static IEnumerable<Term> Mistyped(Term written, List<Term> terms)
    {
        var close = terms.Where(term => SlipsBetween(written, term) <= MostSlips(written, term));
        return close.GroupBy(term => SlipsBetween(written, term)).MinBy(equals => equals.Key)?.AsEnumerable() ?? [];
    }

    /// <summary>A unit of measure may have been left off as well.</summary>
    private static int SlipsBetween(Term written, Term known) =>
        Math.Min(Distance(written.Letters, known.Letters), Distance(written.Letters, known.Stem));

    /// <summary>A shared unit of measure makes no two words alike, so only their stems earn slips.</summary>
    private static int MostSlips(Term written, Term known)
    {
        int letters = Math.Max(written.Stem.Length, known.Stem.Length);
        if (letters <= 2)
            return 0;
        if (letters <= 5 || !known.Letters.StartsWith(written.Letters[0]))
            return 1;
        return letters <= 12 ? 2 : 3;
    }

    private static string Comparable(string word) => word[..Math.Min(word.Length, LongestCompared)].ToLowerInvariant();
}
