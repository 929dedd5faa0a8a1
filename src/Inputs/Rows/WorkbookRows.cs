using System.Globalization;
using System.Text;
using ExcelDataReader;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Rows;

/// <summary>Streams the rows of one sheet of an .xlsx workbook.</summary>
internal static class WorkbookRows
{
    private const long MostCells = 100_000_000;

    public static IEnumerable<Row> Read(Stream stream, TableSource source, Findings findings)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var survey = Guard(findings, () => WorkbookSurvey.Of(stream, source, findings));
        findings.File = $"{source.Name}, sheet \"{survey.Sheet}\"";
        if ((long)survey.Rows * survey.Columns > MostCells)
        {
            throw findings.Fatal(
                0,
                null,
                $"spans more than the limit of {MostCells:N0} cells; delete stray cells far from the table"
            );
        }

        if (survey.FirstHiddenLine > 0)
        {
            findings.Warn(
                survey.FirstHiddenLine,
                null,
                "rows that are hidden or filtered out in the workbook are read like any other"
            );
        }

        stream.Position = 0;
        using var reader = Guard(findings, () => OpenAt(stream, survey.Sheet));
        var row = new Row();
        Func<bool> advance = () => row.Line < survey.Rows && reader.Read() && Fill(row, reader, survey);
        while (Guard(findings, advance))
            yield return row;
    }

    private static IExcelDataReader OpenAt(Stream stream, string sheet)
    {
        var reader = ExcelReaderFactory.CreateOpenXmlReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        while (reader.Name != sheet)
        {
            if (!reader.NextResult())
                throw new InvalidDataException("A listed sheet is missing.");
        }
        return reader;
    }

    private static bool Fill(Row row, IExcelDataReader reader, WorkbookSurvey survey)
    {
        row.Begin(row.Line + 1);
        Span<char> digits = stackalloc char[32];
        for (int column = 0; column < survey.Columns; column++)
        {
            if (survey.BrokenCells.TryGetValue((row.Line, column), out string? fault))
            {
                row.Add(fault);
                continue;
            }
            switch (column < reader.FieldCount ? reader.GetValue(column) : null)
            {
                case double number:
                    number.TryFormat(digits, out int length, "R", CultureInfo.InvariantCulture);
                    row.Add(
                        digits[..length],
                        ShowsPercent(reader.GetNumberFormatString(column)) ? CellKind.Percent : CellKind.Number
                    );
                    break;
                case DateTime time:
                    row.Add(Iso(time), CellKind.Date);
                    break;
                case TimeSpan span:
                    row.Add(Clock(span), CellKind.Date);
                    break;
                case var other:
                    row.Add(Convert.ToString(other, CultureInfo.InvariantCulture));
                    break;
            }
        }
        return true;
    }

    /// <summary>A quoted or escaped sign is only a label: it does not scale the number.</summary>
    private static bool ShowsPercent(string? format) =>
        format?.IndexOf('%') is >= 0 and int at
        && format.AsSpan(0, at).Count('"') % 2 == 0
        && (at == 0 || format[at - 1] != '\\');

    private static string Iso(DateTime time)
    {
        // A time of day alone is a fraction of Excel's day zero; 24:00 is its day one.
        if (time < new DateTime(1900, 1, 2))
            return Clock(time.Year == 1900 ? TimeSpan.FromDays(1) + time.TimeOfDay : time.TimeOfDay);
        return time.ToString(
            time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );
    }

    private static string Clock(TimeSpan span) => $"{(long)span.TotalHours:00}:{span.Minutes:00}:{span.Seconds:00}";

    /// <summary>The libraries answer a damaged workbook with exceptions of almost any type.</summary>
    private static T Guard<T>(Findings findings, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception e) when (e is not ReadingStoppedException)
        {
            throw findings.Fatal(0, null, $"is not a readable .xlsx workbook ({e.Message}); save it again, or as CSV");
        }
    }
}
