using System.Buffers;
using System.Globalization;
using System.Text;

namespace GenBatch.Reporting.Results;

/// <summary>Writes CSV as RFC 4180 has it, with numbers in full and text that a spreadsheet will not run.</summary>
public static class CsvRows
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\r\n\t");

    public static void Write(Stream output, IEnumerable<string> headings, IEnumerable<IEnumerable<object?>> rows)
    {
        using var writer = new StreamWriter(output, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        Span<char> digits = stackalloc char[32];
        foreach (var row in rows.Prepend(headings))
        {
            bool isFirst = true;
            foreach (object? value in row)
            {
                if (!isFirst)
                    writer.Write(',');
                isFirst = false;
                if (
                    value is ISpanFormattable number
                    && number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture)
                )
                {
                    writer.Write(digits[..length]);
                }
                else if (value is not null)
                {
                    writer.Write(
                        value is bool flag
                            ? flag
                                ? "true"
                                : "false"
                            : Quoted(value.ToString() ?? "")
                    );
                }
            }
            writer.Write('\n');
        }
    }

    private static string Quoted(string text)
    {
        // A spreadsheet takes these for the start of a formula, and an apostrophe for a sign that the rest is text.
        if (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
            text = "'" + text;
        return text.AsSpan().IndexOfAny(Separators) < 0
            ? text
            : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
