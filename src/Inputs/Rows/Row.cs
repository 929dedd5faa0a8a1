namespace GenBatch.Inputs.Rows;

/// <summary>What a workbook knows about a cell. Every cell of a text file is <see cref="Text"/>.</summary>
internal enum CellKind : byte
{
    Text,

    /// <summary>Written with a decimal point, whatever the text cells around it use.</summary>
    Number,

    /// <summary>A number shown as a percentage. It is stored as the fraction.</summary>
    Percent,

    /// <summary>A date or time, written in ISO form.</summary>
    Date,
}

/// <summary>The trimmed cells of one row. A reader refills a single instance, so that a long file costs no string per cell.</summary>
internal sealed class Row
{
    public const int MostColumns = 16_384;
    private char[] text = new char[256];
    private (int End, CellKind Kind)[] cells = new (int, CellKind)[16];

    public int Line { get; private set; }

    public int Width { get; private set; }

    /// <summary>The number of cells that are not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>The first column that is not empty, or -1.</summary>
    public int FirstFilled { get; private set; } = -1;

    /// <summary>The last column that is not empty, or -1.</summary>
    public int LastFilled { get; private set; } = -1;

    /// <summary>A cell's text; empty outside the row.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < (uint)Width ? text.AsSpan(Start(column)..cells[column].End) : [];

    public CellKind Kind(int column) => (uint)column < (uint)Width ? cells[column].Kind : CellKind.Text;

    public void Begin(int line) => (Line, Width, Filled, FirstFilled, LastFilled) = (line, 0, 0, -1, -1);

    public void Add(ReadOnlySpan<char> cell, CellKind kind = CellKind.Text)
    {
        // Files joined end to end keep their byte-order marks, and web pages leave spaces of no width.
        cell = cell.Trim().Trim("\uFEFF\u200B").Trim();
        int start = Start(Width);
        if (start + cell.Length > text.Length)
            Array.Resize(ref text, 2 * (start + cell.Length));
        if (Width == cells.Length)
            Array.Resize(ref cells, 2 * Width + 1);
        cell.CopyTo(text.AsSpan(start));
        if (!cell.IsEmpty)
            (FirstFilled, LastFilled, Filled) = (Filled == 0 ? Width : FirstFilled, Width, Filled + 1);
        cells[Width++] = (start + cell.Length, kind);
    }

    /// <summary>A copy that outlives the reader's next move.</summary>
    public Row Keep()
    {
        var copy = (Row)MemberwiseClone();
        (copy.text, copy.cells) = (text[..Start(Width)], cells[..Width]);
        return copy;
    }

    private int Start(int column) => column == 0 ? 0 : cells[column - 1].End;
}
