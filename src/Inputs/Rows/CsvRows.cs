using System.Text;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Text;
using Sylvan.Data.Csv;

namespace GenBatch.Inputs.Rows;

/// <summary>Streams the rows of delimited text, each with the line on which it starts.</summary>
internal static class CsvRows
{
    private const int LongestRow = 1 << 20;
    private const string UnclosedQuote = "a quote (\") opens here and is not closed on this row; close or remove it";

    /// <summary>
    /// The library needs a delimiter even for a single column, so it gets one that text does not hold.
    /// </summary>
    private const char NoDelimiter = '\x1F';

    public static IEnumerable<Row> Read(Stream stream, Encoding? encoding, char? delimiter, Findings findings)
    {
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = delimiter ?? NoDelimiter,
            CsvStyle = CsvStyle.Lax,

            // The default would drop, unseen, any row that starts with "#N/A" or with a unit named "#1".
            Comment = '\0',
            BufferSize = InputFile.BufferSize,
            MaxBufferSize = LongestRow,
        };
        int line = 1;
        using var text = PlainText.Open(stream, encoding, isTable: true, findings);
        using var csv = Guard(() => CsvDataReader.Create(text, options), line, findings);
        var row = new Row();
        Func<bool> advance = csv.Read;
        while (Guard(advance, line, findings))
        {
            if (csv.RowFieldCount > Row.MostColumns)
                throw findings.Fatal(line, $"has more than the limit of {Row.MostColumns:N0} columns");
            row.Begin(line);
            for (int column = 0; column < csv.RowFieldCount; column++)
                row.Add(csv.GetFieldSpan(column));

            int lineBreaks = csv.GetRawRecordSpan().TrimEnd('\n').Count('\n');
            if (lineBreaks > 0 && (HasOddQuotes(csv) || SwallowsRows(row, delimiter ?? NoDelimiter)))
                throw findings.Fatal(line, UnclosedQuote);
            line += 1 + lineBreaks;
            yield return row;
        }
    }

    private static bool HasOddQuotes(CsvDataReader csv) => csv.GetRawRecordSpan().Count('"') % 2 == 1;

    /// <summary>
    /// Two stray quotes make one cell of all the rows between them. Such a cell holds a whole row's delimiters, which
    /// a heading or a remark of two lines does not.
    /// </summary>
    private static bool SwallowsRows(Row row, char delimiter)
    {
        int delimitersPerRow = Math.Max(1, row.Width - 1);
        for (int column = 0; column < row.Width; column++)
        {
            if (row[column].Contains('\n') && row[column].Count(delimiter) >= delimitersPerRow)
                return true;
        }
        return false;
    }

    /// <summary>Turns the library's exceptions into errors that give the line.</summary>
    private static T Guard<T>(Func<T> step, int line, Findings findings)
    {
        try
        {
            return step();
        }
        catch (CsvRecordTooLargeException)
        {
            string message = $"the row is longer than the limit of {LongestRow:N0} characters; is a quote left open?";
            throw findings.Fatal(line, message);
        }
        catch (CsvFormatException)
        {
            throw findings.Fatal(line, UnclosedQuote);
        }
    }
}
