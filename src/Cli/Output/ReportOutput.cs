using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Reports;

namespace GenBatch.Cli.Output;

/// <summary>Prints a report's words and tables. Its cautions are left to the caller, since they belong on standard error.</summary>
internal static class ReportOutput
{
    public static void Print(Report report)
    {
        Paragraph($"{report.Title} ({report.Subtitle})", isHeading: true);
        if (report.Answer.Count > 0)
        {
            Console.Out.Write('\n');
            Paragraph(string.Join(' ', report.Answer));
        }
        foreach (var section in report.Sections)
        {
            Console.Out.Write('\n');
            Paragraph(section.Title, isHeading: true);
            Paragraph(section.Lead);
            List<string> notes = [.. section.Notes];
            if (section.Table is { Columns: [{ Cells.Count: > 0 }, ..] } table && Print(table).Count > 0)
                notes.Add("More figures are in --format csv or json.");
            Console.Out.Write(notes.Count > 0 ? "\n" : "");
            notes.ForEach(note => Paragraph(note));
        }
    }

    private static List<string> Print(Grid table) =>
        TextTable.Print(
            [
                .. table.Columns.Select(column => new TextColumn(
                    column.Heading,
                    column.Cells,
                    column.IsText,
                    column.Spare
                )),
            ],
            table.Marked.ToHashSet().Contains
        );

    private static void Paragraph(string? text, bool isHeading = false)
    {
        foreach (string line in string.IsNullOrEmpty(text) ? [] : TextTable.Wrapped(text, TextTable.Width))
            Console.Out.Write(isHeading && TextTable.IsColoured ? $"\e[1m{line}\e[0m\n" : $"{line}\n");
    }
}
