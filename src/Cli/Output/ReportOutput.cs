using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Reports;

namespace GenBatch.Cli.Output;

/// <summary>
/// Prints a report's words and tables. Its cautions are left to the caller, since they belong on standard error.
/// </summary>
internal static class ReportOutput
{
    public static void Print(Report report)
    {
        PrintHeading($"{report.Title} ({report.Subtitle})");
        if (report.Answer.Count > 0)
        {
            PrintLine("");
            PrintParagraph(string.Join(' ', report.Answer));
        }
        foreach (var section in report.Sections)
            PrintSection(section);
    }

    public static void PrintSection(Section section)
    {
        PrintLine("");
        PrintHeading(section.Title);
        PrintParagraph(section.Lead);

        List<string> notes = [.. section.Notes];
        if (section.Table is { } grid && HasRows(grid))
        {
            var table = new TextTable([.. grid.Columns.Select(TextColumnOf)], grid.Marked);
            table.Print();
            if (table.DropsColumns)
                notes.Add("More figures are in --format csv or json.");
        }
        if (notes.Count > 0)
            PrintLine("");
        foreach (string note in notes)
            PrintParagraph(note);
    }

    private static bool HasRows(Grid grid) => grid.Columns.Count > 0 && grid.Columns[0].Cells.Count > 0;

    private static TextColumn TextColumnOf(GridColumn column) =>
        new(column.Heading, column.Cells, column.IsText, column.Spare);

    private static void PrintHeading(string text)
    {
        foreach (string line in LinesOf(text))
            PrintLine(Colour.ForOutput(line, Colour.Bold));
    }

    private static void PrintParagraph(string? text)
    {
        foreach (string line in LinesOf(text))
            PrintLine(line);
    }

    private static List<string> LinesOf(string? text) =>
        string.IsNullOrEmpty(text) ? [] : TextWidth.Wrapped(text, TextWidth.OfPage);

    private static void PrintLine(string line) => Console.Out.Write(line + "\n");
}
