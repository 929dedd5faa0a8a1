namespace GenBatch.Cli.Terminal;

/// <summary>A column with the width, in cells, at which it is printed.</summary>
internal sealed record SizedColumn(TextColumn Column, int Width);

/// <summary>
/// Fits a table to a page. It drops spare columns, then narrows the columns of text, and as a last resort cuts the
/// table into blocks that are printed one below another, each led by the first column.
/// </summary>
internal sealed class TableLayout
{
    /// <summary>The cells between two columns.</summary>
    public const int Gap = 2;

    private const int NarrowestColumn = 2;
    private const int NarrowestText = 12;
    private const int ComfortableText = 24;
    private const int WidestHeading = 22;

    private readonly int pageWidth;
    private readonly List<SizedColumn> kept;

    public TableLayout(IReadOnlyList<TextColumn> columns, int pageWidth)
    {
        this.pageWidth = pageWidth;
        kept = [.. columns.Select(column => new SizedColumn(column, NaturalWidth(column)))];
        DropSpareColumns();
        DropsColumns = kept.Count < columns.Count;
        Blocks = CutIntoBlocks(WithTextAtMost(WidestTextThatFits()));
    }

    public bool DropsColumns { get; }

    public List<List<SizedColumn>> Blocks { get; }

    public static int WidthOf(List<SizedColumn> columns) => columns.Sum(column => column.Width + Gap) - Gap;

    private static int WidestOf(IEnumerable<string> texts) =>
        texts.Select(text => TextWidth.Of(Messages.Printable(text))).DefaultIfEmpty().Max();

    private int NaturalWidth(TextColumn column)
    {
        int headingWidth = Math.Min(WidestHeading, WidestOf(column.HeadingLines));
        int wanted = Math.Max(headingWidth, WidestOf(column.Cells));
        // Numbers are not narrowed later, so they must leave room for the column that leads their block.
        int most = column.IsText ? pageWidth : pageWidth / 2 - Gap;
        return Math.Clamp(wanted, NarrowestColumn, most);
    }

    private void DropSpareColumns()
    {
        while (!Fits(WithTextAtMost(ComfortableText)))
        {
            int mostSpare = kept.Max(sized => sized.Column.Spare);
            if (mostSpare <= 0)
                return;
            kept.RemoveAt(kept.FindIndex(sized => sized.Column.Spare == mostSpare));
        }
    }

    /// <summary>If even the narrowest text needs several blocks, the text may as well be comfortable.</summary>
    private int WidestTextThatFits()
    {
        for (int textWidth = pageWidth; textWidth >= NarrowestText; textWidth--)
        {
            if (Fits(WithTextAtMost(textWidth)))
                return textWidth;
        }
        return ComfortableText;
    }

    private List<SizedColumn> WithTextAtMost(int textWidth) =>
        kept.ConvertAll(sized => sized.Column.IsText ? sized with { Width = Math.Min(sized.Width, textWidth) } : sized);

    private List<List<SizedColumn>> CutIntoBlocks(List<SizedColumn> columns)
    {
        var leader = columns[0];
        List<SizedColumn> block = [leader];
        List<List<SizedColumn>> blocks = [block];
        foreach (var column in columns.Skip(1))
        {
            bool isFull = block.Count > 1 && !Fits([.. block, column]);
            if (isFull)
            {
                block = [leader];
                blocks.Add(block);
            }
            block.Add(column);
        }
        return blocks;
    }

    private bool Fits(List<SizedColumn> columns) => WidthOf(columns) <= pageWidth;
}
