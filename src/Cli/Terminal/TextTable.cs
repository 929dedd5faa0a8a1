using System.Text;
using Spectre.Console;

namespace GenBatch.Cli.Terminal;

/// <param name="Heading">A name, with its unit on a second line.</param>
/// <param name="IsText">Text is set left and may wrap; numbers are set right.</param>
/// <param name="Spare">If the table is too wide, the column with the highest goes first. 0 always stays.</param>
internal sealed record TextColumn(string Heading, IReadOnlyList<string> Cells, bool IsText = false, int Spare = 0);

/// <summary>
/// A table on standard output that fits 100 columns, or the terminal if that is narrower. It drops spare columns, then wraps text,
/// and as a last resort goes on in further blocks, each led by the first column.
/// </summary>
internal static class TextTable
{
    private const int MostWidth = 100,
        Gap = 2,
        ComfortableText = 24,
        LeastText = 12,
        WidestHeading = 22;

    public static int Width =>
        !Console.IsOutputRedirected && Console.WindowWidth >= 60 ? Math.Min(MostWidth, Console.WindowWidth) : MostWidth;

    public static bool IsColoured => !Console.IsOutputRedirected && Messages.IsColourAllowed;

    /// <param name="isMarked">Picks rows to stand out, where there is colour.</param>
    /// <returns>The headings of the columns that did not fit.</returns>
    public static List<string> Print(IReadOnlyList<TextColumn> columns, Func<int, bool>? isMarked = null)
    {
        int width = Width;
        var natural = columns.Select(column => (Column: column, Width: NaturalWidth(column, width))).ToList();
        List<string> hidden = [];
        while (
            WidthOf(Squeezed(natural, ComfortableText)) > width
            && natural.MaxBy(one => one.Column.Spare) is { Column.Spare: > 0 } spare
        )
        {
            natural.Remove(spare);
            hidden.Add(spare.Column.Heading.Split('\n')[0]);
        }
        int mostText = Enumerable
            .Range(LeastText, width)
            .LastOrDefault(most => WidthOf(Squeezed(natural, most)) <= width, ComfortableText);
        var (sized, text) = (Squeezed(natural, mostText), new StringBuilder());
        for (int next = 1; next == 1 || next < sized.Count; )
        {
            var block = sized[..1];
            while (next < sized.Count && (block.Count == 1 || WidthOf([.. block, sized[next]]) <= width))
                block.Add(sized[next++]);
            AppendBlock(text.Append(text.Length > 0 ? "\n" : ""), block, isMarked);
            next += sized.Count == 1 ? 1 : 0;
        }
        Console.Out.Write(text.ToString());
        return hidden;
    }

    /// <summary>Breaks a user's text into lines, at spaces or dots where it can.</summary>
    public static List<string> Wrapped(string text, int width)
    {
        var lines = new List<string>();
        for (text = Messages.Printable(text); CellsOf(text) > width; )
        {
            int fits = 0,
                cells = 0;
            foreach (
                var letter in text.EnumerateRunes().TakeWhile(letter => (cells += CellsOf(letter.ToString())) <= width)
            )
            {
                fits += letter.Utf16SequenceLength;
            }

            int space = text.LastIndexOf(' ', fits),
                end = space > 0 ? space : text.LastIndexOf('.', fits - 1) + 1;
            lines.Add(text[..(end > 0 ? end : fits)]);
            text = text[(end > 0 ? end : fits)..].TrimStart(' ');
        }
        return [.. lines, text];
    }

    // Measuring other scripts loads a library, which most tables can do without.
    private static int CellsOf(string text) =>
        text.All(letter => letter is < '\u0300' or 'Δ' or '–' or '≥' or '≈') ? text.Length : WideCellsOf(text);

    private static int WideCellsOf(string text) => text.GetCellWidth();

    private static int NaturalWidth(TextColumn column, int width) =>
        Math.Clamp(
            Math.Max(
                column.Cells.Select(cell => CellsOf(Messages.Printable(cell))).DefaultIfEmpty().Max(),
                Math.Min(WidestHeading, column.Heading.Split('\n').Max(line => CellsOf(Messages.Printable(line))))
            ),
            2,
            column.IsText ? width : width / 2 - Gap
        );

    private static List<(TextColumn Column, int Width)> Squeezed(
        List<(TextColumn Column, int Width)> columns,
        int mostText
    ) => columns.ConvertAll(one => one.Column.IsText ? (one.Column, Math.Min(one.Width, mostText)) : one);

    private static int WidthOf(List<(TextColumn Column, int Width)> columns) =>
        columns.Sum(one => one.Width + Gap) - Gap;

    private static void AppendBlock(
        StringBuilder text,
        List<(TextColumn Column, int Width)> block,
        Func<int, bool>? isMarked
    )
    {
        AppendRow(
            block.ConvertAll(one =>
                one.Column.Heading.Split('\n').SelectMany(line => Wrapped(line, one.Width)).ToList()
            ),
            "1"
        );
        text.Append('─', WidthOf(block)).Append('\n');
        for (int row = 0; row < block[0].Column.Cells.Count; row++)
        {
            AppendRow(
                block.ConvertAll(one => Wrapped(one.Column.Cells[row], one.Width)),
                isMarked?.Invoke(row) == true ? "1;32" : null
            );
        }

        void AppendRow(List<List<string>> cells, string? style)
        {
            for (int line = 0; line < cells.Max(cell => cell.Count); line++)
            {
                var parts = block.Zip(cells, (one, cell) =>
                    Padded(cell.ElementAtOrDefault(line) ?? "", one.Width, one.Column.IsText)
                );
                string joined = string.Join(new string(' ', Gap), parts).TrimEnd();
                text.Append(style is not null && IsColoured ? $"\e[{style}m{joined}\e[0m" : joined).Append('\n');
            }
        }
    }

    private static string Padded(string text, int width, bool isLeft) =>
        new string(' ', Math.Max(0, width - CellsOf(text))) is var padding && isLeft ? text + padding : padding + text;
}
