namespace GenBatch.Studies.Nodes;

/// <summary>Names in which <c>*</c> stands for any run of characters.</summary>
internal static class Wildcard
{
    private const char Star = '*';

    public static bool IsIn(string? name) => name?.Contains(Star) == true;

    public static bool Matches(string pattern, string? name, bool ignoresCase = false)
    {
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        if (name is null || !IsIn(pattern))
            return pattern.Equals(name, comparison);
        string[] parts = pattern.Split(Star);
        if (!name.StartsWith(parts[0], comparison))
            return false;

        // Taking each part as early as it comes leaves the most room for those after it.
        var rest = name.AsSpan(parts[0].Length);
        foreach (string part in parts[1..^1])
        {
            int start = rest.IndexOf(part, comparison);
            if (start < 0)
                return false;
            rest = rest[(start + part.Length)..];
        }
        return rest.EndsWith(parts[^1], comparison);
    }
}
