using System.Text;

namespace GenBatch.Cli.Terminal;

/// <summary>A table for people, laid out to fit the page on standard output.</summary>
/// <param name="markedRows">Rows that stand out where there is colour, from 0.</param>
internal sealed class TextTable(IReadOnlyList<TextColumn> columns, IEnumerable<int> markedRows)
{
    private static readonly string Gap = new(' ', TableLayout.Gap);

    private readonly TableLayout layout = new(columns, TextWidth.OfPage);
    private readonly HashSet<int> marked = [.. markedRows];

    /// <summary>Whether some spare columns do not fit, and are left out.</summary>
    public bool DropsColumns => layout.DropsColumns;

    public void Print() => Console.Out.Write(string.Join('\n', layout.Blocks.Select(TextOf)));

    private string TextOf(List<SizedColumn> block)
    {
        var text = new StringBuilder();
        AppendRow(text, block, block.ConvertAll(WrappedHeading), Colour.Bold);
        text.Append('─', TableLayout.WidthOf(block)).Append('\n');
        int rows = block[0].Column.Cells.Count;
        for (int row = 0; row < rows; row++)
        {
            var cells = block.ConvertAll(sized => TextWidth.Wrapped(sized.Column.Cells[row], sized.Width));
            string? colour = marked.Contains(row) ? Colour.Green : null;
            AppendRow(text, block, cells, colour);
        }
        return text.ToString();
    }

    private static List<string> WrappedHeading(SizedColumn sized) =>
        [.. sized.Column.HeadingLines.SelectMany(line => TextWidth.Wrapped(line, sized.Width))];

    /// <param name="cells">The lines of each cell. The row is as high as the cell with the most.</param>
    private static void AppendRow(StringBuilder text, List<SizedColumn> block, List<List<string>> cells, string? colour)
    {
        int height = cells.Max(cell => cell.Count);
        for (int line = 0; line < height; line++)
        {
            var parts = block.Zip(cells, (sized, cell) => Padded(cell.ElementAtOrDefault(line) ?? "", sized));
            string joined = string.Join(Gap, parts).TrimEnd();
            if (colour is not null)
                joined = Colour.ForOutput(joined, colour);
            text.Append(joined).Append('\n');
        }
    }

    private static string Padded(string text, SizedColumn sized)
    {
        string padding = new(' ', Math.Max(0, sized.Width - TextWidth.Of(text)));
        return sized.Column.IsText ? text + padding : padding + text;
    }
}
