using System.Text;

namespace GenBatch.Inputs.Diagnostics;

/// <summary>Writes a user's text so that it stays that text wherever it is pasted into a study.</summary>
public static class YamlText
{
    public static string Of(string text) => IsPlain(text) ? text : Quoted(text);

    public static string ListOf(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Of))}]";

    /// <summary>Whether a character may stand in a line of YAML, and does not end it.</summary>
    public static bool IsPrintable(char letter) =>
        !char.IsControl(letter) && letter is not ('\u2028' or '\u2029' or >= '\uFFFE');

    private static bool IsPlain(string text) =>
        text is [var first, ..]
        && char.IsLetterOrDigit(first)
        && !text.EndsWith(' ')
        && !text.Equals("null", StringComparison.OrdinalIgnoreCase)
        && text.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '_' or '-' or '.' or '/');

    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (char letter in text)
        {
            // A backtick would seem to end the line that a message offers.
            if (letter == '`' || !IsPrintable(letter))
                quoted.Append("\\u").Append(((int)letter).ToString("X4", provider: null));
            else if (letter is '"' or '\\')
                quoted.Append('\\').Append(letter);
            else
                quoted.Append(letter);
        }
        return quoted.Append('"').ToString();
    }
}
