using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Text;
using Sylvan.Data.Csv;

namespace GenBatch.Inputs.Rows;

/// <summary>Streams the rows of delimited text, each with the line on which it starts.</summary>
internal static class CsvRows
{
    private const int LongestRow = 1 << 20;
    private const char NoDelimiter = '\x1F';

    public static IEnumerable<Row> Read(Stream stream, char? delimiter, Findings findings)
    {
        using var text = PlainText.Open(stream, findings);
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = delimiter ?? NoDelimiter,
            CsvStyle = CsvStyle.Lax,

            // The default would drop, unseen, any row that starts with "#N/A" or with a unit named "#1".
            Comment = '\0',
            BufferSize = 1 << 16,
            MaxBufferSize = LongestRow,
        };
        var row = new Row();
        CsvDataReader? csv = null;
        try
        {
            for (int line = 1; Advance(ref csv, text, options, line, findings); )
            {
                int breaks = csv!.GetRawRecordSpan().TrimEnd('\n').Count('\n');
                if (csv.RowFieldCount > Row.MostColumns)
                    throw findings.Fatal(line, null, $"has more than the limit of {Row.MostColumns:N0} columns");
                if (breaks > 0 && csv.GetRawRecordSpan().Count('"') % 2 == 1)
                    throw UnclosedQuote(line, findings);
                row.Begin(line);
                for (int column = 0; column < csv.RowFieldCount; column++)
                    row.Add(csv.GetFieldSpan(column));
                if (breaks > 0 && SwallowsRows(row, delimiter ?? NoDelimiter))
                    throw UnclosedQuote(line, findings);
                line += 1 + breaks;
                yield return row;
            }
        }
        finally
        {
            csv?.Dispose();
        }
    }

    private static bool Advance(
        ref CsvDataReader? csv,
        TextReader text,
        CsvDataReaderOptions options,
        int line,
        Findings findings
    )
    {
        try
        {
            csv ??= CsvDataReader.Create(text, options);
            return csv.Read();
        }
        catch (CsvRecordTooLargeException)
        {
            throw findings.Fatal(
                line,
                null,
                $"the row is longer than the limit of {LongestRow:N0} characters; is a quote left open?"
            );
        }
        catch (CsvFormatException)
        {
            throw UnclosedQuote(line, findings);
        }
    }

    /// <summary>Two stray quotes make one cell of all the rows between them.</summary>
    private static bool SwallowsRows(Row row, char delimiter)
    {
        for (int column = 0; column < row.Width; column++)
        {
            if (row[column].Contains('\n') && row[column].Count(delimiter) >= Math.Max(1, row.Width - 1))
                return true;
        }
        return false;
    }

    private static ReadingStoppedException UnclosedQuote(int line, Findings findings) =>
        findings.Fatal(line, null, "a quote (\") opens here and is not closed on this row; close or remove it");
}
