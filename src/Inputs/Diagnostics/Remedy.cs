namespace GenBatch.Inputs.Diagnostics;

/// <summary>What to add to a study to settle a problem. Messages show each of its lines between backticks.</summary>
/// <param name="Lines">Each is a key and its value in YAML, such as <c>missing: skip</c>.</param>
/// <param name="When">Follows the lines in a message, such as "to leave them out".</param>
public sealed record Remedy(IReadOnlyList<string> Lines, string When = "")
{
    public Remedy(string line, string when = "")
        : this([line], when) { }

    /// <summary>It is so likely to be right that a first study may take it unasked.</summary>
    public bool IsLikely { get; init; }

    /// <summary>Its lines go at the top level of the study, and not beside the file's name.</summary>
    public bool IsAtTop { get; init; }

    private string Place => IsAtTop ? "at the top level" : "beside `file`";

    /// <summary>The line that names the column of a key or, with no heading, switches the key off.</summary>
    public static Remedy ForColumn(string key, string? heading, string when = "") =>
        new($"columns: {{{key}: {(heading is null ? "null" : YamlText.Of(heading))}}}", when);

    /// <summary>The end of a message that offers these as alternatives; empty if there are none.</summary>
    public static string Offer(IReadOnlyList<Remedy> remedies)
    {
        string offer = "";
        string? place = null;
        foreach (var remedy in remedies)
        {
            offer += place is null ? "; " : ", or ";
            if (remedy.Place != place)
                offer += $"{remedy.Place}, add ";
            place = remedy.Place;
            string lines = string.Join(" and ", remedy.Lines.Select(line => $"`{line}`"));
            offer += $"{lines} {remedy.When}".TrimEnd();
        }
        return offer;
    }
}
