namespace GenBatch.Inputs.Diagnostics;

/// <summary>
/// Holds the warnings of one reading until it ends. A series may have hundreds of parts, such as monthly files, and
/// what is true of one is mostly true of all.
/// </summary>
internal sealed class WarningDigest
{
    private readonly List<Entry> entries = [];
    private readonly Dictionary<string, Entry> firstOfKind = [];
    private int part;

    public void BeginPart() => part++;

    /// <summary>Whether an earlier part had such a warning, which will then stand for this one too.</summary>
    public bool Absorbs(Problem warning)
    {
        if (!firstOfKind.TryGetValue(KindOf(warning), out var first) || first.FirstPart == part)
            return false;
        first.Count++;
        return true;
    }

    public void Add(Problem warning)
    {
        var entry = new Entry(part, likes => WithLikes(warning, likes));
        entries.Add(entry);
        firstOfKind.TryAdd(KindOf(warning), entry);
    }

    /// <summary>Adds to a count that earns one warning in all, which is worded by the first to count.</summary>
    public void Count(string kind, long count, Func<long, Problem> describe)
    {
        if (!firstOfKind.TryGetValue(kind, out var entry))
        {
            entry = new Entry(part, describe);
            entries.Add(entry);
            firstOfKind.Add(kind, entry);
        }
        entry.Count += count;
    }

    public void GiveTo(Problems problems)
    {
        foreach (var entry in entries)
            problems.Warn(entry.Describe(entry.Count));
    }

    /// <summary>Warnings are alike if they differ only in their numbers.</summary>
    private static string KindOf(Problem warning) =>
        string.Concat(warning.Message.Where(letter => !char.IsAsciiDigit(letter)));

    private static Problem WithLikes(Problem warning, long likes)
    {
        if (likes == 0)
            return warning;
        return warning with { Message = $"{warning.Message} (and {likes:N0} more like it in this series)" };
    }

    private sealed record Entry(int FirstPart, Func<long, Problem> Describe)
    {
        public long Count { get; set; }
    }
}
