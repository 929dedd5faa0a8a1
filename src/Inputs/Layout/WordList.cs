namespace GenBatch.Inputs.Layout;

/// <summary>The words that a heuristic knows, written with white space between them.</summary>
internal sealed class WordList(string words)
{
    private readonly HashSet<string> known = [.. words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];

    public bool Contains(string word) => known.Contains(word);

    public bool ContainsAny(IEnumerable<string> candidates) => candidates.Any(known.Contains);
}
