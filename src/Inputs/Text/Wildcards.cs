namespace GenBatch.Inputs.Text;

/// <summary>Matches text against a pattern in which * stands for any run of characters, in any letter case.</summary>
internal static class Wildcards
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    public static bool Match(string pattern, ReadOnlySpan<char> text)
    {
        string[] parts = pattern.Split('*');
        if (parts.Length == 1)
            return text.Equals(pattern, AnyCase);
        if (!text.StartsWith(parts[0], AnyCase))
            return false;
        text = text[parts[0].Length..];
        foreach (string part in parts[1..^1])
        {
            int at = text.IndexOf(part, AnyCase);
            if (at < 0)
                return false;
            text = text[(at + part.Length)..];
        }
        return text.EndsWith(parts[^1], AnyCase);
    }
}
