using System.Xml;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace GenBatch.Reporting.Results;

/// <summary>A sheet of a workbook, whose rows are read only as they are written.</summary>
internal sealed record Sheet(string Name, IReadOnlyList<string> Headings, IEnumerable<object?[]> Rows);

/// <summary>Streams sheets into an .xlsx file. A cell is a number, a flag or text, and never a formula.</summary>
internal static class WorkbookRows
{
    // These are Excel's own limits. Rows past the last go on in "Cases 2", and so on.
    private const int MostRows = 1_048_575;
    private const int MostCharacters = 32_767;

    public static async Task WriteAsync(Stream output, IEnumerable<Sheet> sheets, int rowsPerSheet = MostRows)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(output);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        foreach (var sheet in sheets)
        {
            await StartAsync(workbook, sheet.Name, sheet.Headings, bold);
            long written = 0;
            foreach (object?[] row in sheet.Rows)
            {
                if (written > 0 && written % rowsPerSheet == 0)
                    await StartAsync(workbook, $"{sheet.Name} {written / rowsPerSheet + 1}", sheet.Headings, bold);
                await workbook.AddRowAsync(Array.ConvertAll(row, CellOf));
                written++;
            }
        }
        await workbook.FinishAsync();
    }

    private static async Task StartAsync(
        Spreadsheet workbook,
        string name,
        IReadOnlyList<string> headings,
        StyleId style
    )
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (int column = 0; column < headings.Count; column++)
            options.Column(column + 1).Width = Math.Clamp(headings[column].Length + 3, 14, 40);
        await workbook.StartWorksheetAsync(name, options);
        await workbook.AddHeaderRowAsync(headings.Select(Storable).ToArray(), style);
    }

    private static DataCell CellOf(object? value) =>
        value switch
        {
            double number => new DataCell(number),
            long whole => new DataCell(whole),
            bool flag => new DataCell(flag),
            string text => new DataCell(Storable(text)),
            _ => default,
        };

    private static string Storable(string text)
    {
        if (text.Length > MostCharacters)
            text = text[..(MostCharacters - 2)] + "…";
        if (text.All(IsStorable))
            return text;
        return string.Concat(text.Select(letter => IsStorable(letter) ? letter : '\uFFFD'));
    }

    private static bool IsStorable(char letter) => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter);
}
