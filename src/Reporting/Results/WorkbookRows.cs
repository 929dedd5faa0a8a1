using System.Xml;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace GenBatch.Reporting.Results;

internal sealed record Sheet(string Name, IReadOnlyList<string> Headings, IEnumerable<object?[]> Rows);

/// <summary>Streams sheets into an .xlsx file. A cell is a number, a flag or text, and never a formula.</summary>
internal static class WorkbookRows
{
    // Excel's own limits. Rows past them go on in "Cases 2", and so on.
    private const int MostRows = 1_048_575,
        MostCharacters = 32_767;

    public static async Task WriteAsync(Stream output, IEnumerable<Sheet> sheets, int rowsPerSheet = MostRows)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(output);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        foreach (var sheet in sheets)
        {
            await StartAsync(sheet, sheet.Name);
            long written = 0;
            foreach (object?[] row in sheet.Rows)
            {
                if (written > 0 && written % rowsPerSheet == 0)
                    await StartAsync(sheet, $"{sheet.Name} {written / rowsPerSheet + 1}");
                await workbook.AddRowAsync(Array.ConvertAll(row, CellOf));
                written++;
            }
        }
        await workbook.FinishAsync();

        async Task StartAsync(Sheet sheet, string name)
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            for (int column = 0; column < sheet.Headings.Count; column++)
                options.Column(column + 1).Width = Math.Clamp(sheet.Headings[column].Length + 3, 14, 40);
            await workbook.StartWorksheetAsync(name, options);
            await workbook.AddHeaderRowAsync(sheet.Headings.Select(Storable).ToArray(), bold);
        }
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
        text = text.Length > MostCharacters ? text[..(MostCharacters - 2)] + "…" : text;
        return text.All(IsStorable)
            ? text
            : string.Concat(text.Select(letter => IsStorable(letter) ? letter : '\uFFFD'));

        static bool IsStorable(char letter) => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter);
    }
}
