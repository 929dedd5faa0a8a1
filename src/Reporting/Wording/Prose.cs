namespace GenBatch.Reporting.Wording;

/// <summary>Fits phrases into sentences. An empty phrase leaves no trace.</summary>
internal static class Prose
{
    /// <summary>In brackets, after a space.</summary>
    public static string Bracketed(string text) => text.Length == 0 ? "" : $" ({text})";

    public static string Capitalized(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>With a small first letter, for a sentence that now follows other words.</summary>
    public static string Lowered(string text) => text.Length == 0 ? text : char.ToLowerInvariant(text[0]) + text[1..];

    /// <summary>With commas between.</summary>
    public static string Joined(params string[] parts) => string.Join(", ", parts.Where(part => part.Length > 0));
}
