using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Drafts;

/// <summary>
/// The keys beside one file in a first study, with comments and with alternatives that are commented out.
/// </summary>
internal sealed class DraftKeys
{
    private const int WidestComment = 100;
    private readonly List<Line> lines = [];

    /// <summary>What the user must decide before the study can run or be trusted.</summary>
    public List<string> OpenChoices { get; } = [];

    /// <summary>Words in lines that start with #. A user's text cannot end such a line early.</summary>
    public static IEnumerable<string> Comment(string text)
    {
        string line = "#";
        string printable = string.Concat(text.Select(letter => YamlText.IsPrintable(letter) ? letter : ' '));
        foreach (string word in printable.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 1 && line.Length + word.Length >= WidestComment)
            {
                yield return line;
                line = "#";
            }
            line += $" {word}";
        }
        yield return line;
    }

    /// <summary>Whether a line, such as <c>columns: {name: A}</c>, would give a key that is there already.</summary>
    public bool HasKeyOf(string written)
    {
        var wanted = Parse(written);
        return lines.Exists(line => line.IsSet && line.Parent == wanted.Parent && line.Key == wanted.Key);
    }

    /// <summary>Gives a key, in place of any value that it has.</summary>
    public void Set(string written, string remark = "")
    {
        var line = Parse(written) with { Remark = remark };
        lines.RemoveAll(old => old.IsSet && old.Parent == line.Parent && old.Key == line.Key);
        lines.Add(line);
    }

    public void Note(string text, string? parent = null) =>
        lines.AddRange(Comment(text).Select(comment => new Line(parent, comment)));

    /// <summary>Explains a problem, takes one of its remedies if one is given, and shows the others.</summary>
    public void Answer(string fault, IReadOnlyList<Remedy> remedies, Remedy? taken)
    {
        var parents = remedies
            .SelectMany(remedy => remedy.Lines)
            .Select(line => Parse(line).Parent)
            .Distinct()
            .ToList();
        Note(fault, parents is [var only] ? only : null);
        foreach (string line in taken?.Lines ?? [])
            Set(line, taken?.When ?? "");
        foreach (var other in remedies.Where(remedy => remedy != taken))
        {
            lines.AddRange(
                other.Lines.Select(Parse).Select(line => line with { Text = $"# {line.Text}", Remark = other.When })
            );
        }
    }

    /// <summary>Each map's keys are together under it, so that taking the # off one never gives a key twice.</summary>
    public IEnumerable<string> ToYaml()
    {
        foreach (var group in lines.GroupBy(line => line.Parent).OrderBy(group => group.Key is not null))
        {
            if (group.Key is not null)
                yield return $"{group.Key}:";
            foreach (var line in group)
            {
                yield return (group.Key is null ? "" : "  ")
                    + line.Text
                    + (line.Remark.Length > 0 ? $"  # {line.Remark}" : "");
            }
        }
    }

    private static Line Parse(string written) =>
        written.Split(": ", 2) is [var key, ['{', .. var inner, '}']] ? new Line(key, inner) : new Line(null, written);

    /// <param name="Parent">The key of the map that it stands in, such as <c>columns</c>.</param>
    private sealed record Line(string? Parent, string Text)
    {
        public string Remark { get; init; } = "";

        public bool IsSet => !Text.StartsWith('#');

        public string Key => Text.Split(':')[0];
    }
}
