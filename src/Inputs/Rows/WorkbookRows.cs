using System.Globalization;
using System.Text;
using ExcelDataReader;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Rows;

/// <summary>Streams the rows of one sheet of an .xlsx workbook.</summary>
internal static class WorkbookRows
{
    private const long MostCells = 100_000_000;
    private const int LongestDouble = 32;

    /// <summary>
    /// Excel keeps a time of day alone as a fraction of its day zero, and 24:00 as this, its day one.
    /// </summary>
    private static readonly DateTime DayOne = new(1900, 1, 1);

    public static IEnumerable<Row> Read(Stream stream, TableSource source, Findings findings)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var survey = Guard(() => SheetChoice.Survey(stream, source.Sheet, findings), findings);
        findings.File = $"{source.Name}, sheet \"{survey.Name}\"";
        Check(survey, findings);

        stream.Position = 0;
        using var reader = Guard(() => OpenAt(stream, survey.Name), findings);
        var row = new Row();
        Func<bool> advance = () => TryReadNext(row, reader, survey);
        while (Guard(advance, findings))
            yield return row;
    }

    private static void Check(SheetSurvey survey, Findings findings)
    {
        if ((long)survey.Rows * survey.Columns > MostCells)
        {
            string message =
                $"spans more than the limit of {MostCells:N0} cells; delete stray cells far from the table";
            throw findings.Fatal(0, message);
        }
        if (survey.FirstHiddenLine is { } line)
            findings.Warn(line, "rows that are hidden or filtered out in the workbook are read like any other");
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

    private static bool TryReadNext(Row row, IExcelDataReader reader, SheetSurvey survey)
    {
        if (row.Line >= survey.Rows || !reader.Read())
            return false;
        row.Begin(row.Line + 1);
        for (int column = 0; column < survey.Columns; column++)
        {
            if (survey.BrokenCells.TryGetValue((row.Line, column), out string? error))
                row.Add(error);
            else if (column < reader.FieldCount)
                AddCell(row, reader, column);
            else
                row.Add("");
        }
        return true;
    }

    private static void AddCell(Row row, IExcelDataReader reader, int column)
    {
        object? value = reader.GetValue(column);
        switch (value)
        {
            case double number:
                AddNumber(row, number, reader.GetNumberFormatString(column));
                break;
            case DateTime time:
                row.Add(AsIso(time), CellKind.Date);
                break;
            case TimeSpan span:
                row.Add(AsClock(span), CellKind.Date);
                break;
            default:
                row.Add(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    private static void AddNumber(Row row, double number, string? format)
    {
        Span<char> digits = stackalloc char[LongestDouble];
        number.TryFormat(digits, out int length, "R", CultureInfo.InvariantCulture);
        row.Add(digits[..length], ShowsPercent(format) ? CellKind.Percent : CellKind.Number);
    }

    /// <summary>A quoted or escaped sign is only a label: it does not scale the number.</summary>
    private static bool ShowsPercent(ReadOnlySpan<char> format)
    {
        int signAt = format.IndexOf('%');
        if (signAt < 0)
            return false;
        var before = format[..signAt];
        bool isQuoted = before.Count('"') % 2 == 1;
        return !isQuoted && !before.EndsWith('\\');
    }

    private static string AsIso(DateTime time)
    {
        if (time < DayOne)
            return AsClock(time.TimeOfDay);
        if (time.Date == DayOne)
            return AsClock(TimeSpan.FromDays(1) + time.TimeOfDay);
        string format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    private static string AsClock(TimeSpan span) => $"{(long)span.TotalHours:00}:{span.Minutes:00}:{span.Seconds:00}";

    /// <summary>The libraries answer a damaged workbook with exceptions of almost any type.</summary>
    private static T Guard<T>(Func<T> step, Findings findings)
    {
        try
        {
            return step();
        }
        catch (Exception e) when (e is not ReadingStoppedException)
        {
            throw findings.Fatal(0, $"is not a readable .xlsx workbook ({e.Message}); save it again, or as CSV");
        }
    }
}
