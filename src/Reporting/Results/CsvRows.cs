using System.Buffers;
using System.Globalization;
using System.Text;

namespace GenBatch.Reporting.Results;

/// <summary>Writes CSV as RFC 4180 has it, with numbers in full and text that a spreadsheet will not run.</summary>
public static class CsvRows
{
    private const int LongestNumber = 32;
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\r\n\t");

    public static void Write(Stream output, IEnumerable<string> headings, IEnumerable<IEnumerable<object?>> rows)
    {
        using var writer = new StreamWriter(output, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        Span<char> digits = stackalloc char[LongestNumber];
        foreach (var row in rows.Prepend(headings))
        {
            bool isFirst = true;
            foreach (object? value in row)
            {
                if (!isFirst)
                    writer.Write(',');
                isFirst = false;
                writer.Write(CellOf(value, digits));
            }
            writer.Write('\n');
        }
    }

    /// <param name="digits">Room to write a number in, which spares making a string of each.</param>
    private static ReadOnlySpan<char> CellOf(object? value, Span<char> digits)
    {
        if (value is null)
            return [];
        if (value is bool flag)
            return flag ? "true" : "false";
        var invariant = CultureInfo.InvariantCulture;
        if (value is ISpanFormattable number && number.TryFormat(digits, out int length, default, invariant))
            return digits[..length];
        return Quoted(value.ToString() ?? "");
    }

    private static string Quoted(string text)
    {
        // A spreadsheet takes these for the start of a formula, and an apostrophe for a sign that the rest is text.
        if (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
            text = "'" + text;
        if (!text.AsSpan().ContainsAny(Separators))
            return text;
        return $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
