namespace GenBatch.Inputs.Rows;

/// <summary>
/// The trimmed cells of one row. A reader refills a single instance, so that a long file costs no string per cell.
/// </summary>
internal sealed class Row
{
    /// <summary>As many as a sheet has in Excel.</summary>
    public const int MostColumns = 16_384;

    /// <summary>Files joined end to end keep their byte-order marks, and web pages leave spaces of no width.</summary>
    private const string Invisibles = "\uFEFF\u200B";

    private char[] text = new char[256];
    private (int End, CellKind Kind)[] cells = new (int, CellKind)[16];

    /// <summary>The line of the file on which the row starts, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The number of cells, empty or not.</summary>
    public int Width { get; private set; }

    /// <summary>The number of cells that are not empty.</summary>
    public int Filled { get; private set; }

    public bool IsBlank => Filled == 0;

    /// <summary>The first column that is not empty, or -1.</summary>
    public int FirstFilled { get; private set; } = -1;

    /// <summary>The last column that is not empty, or -1.</summary>
    public int LastFilled { get; private set; } = -1;

    /// <summary>The first cell that is not empty, which is where a note or a total has its label.</summary>
    public ReadOnlySpan<char> Label => this[FirstFilled];

    /// <summary>A cell's text; empty outside the row.</summary>
    public ReadOnlySpan<char> this[int column] => Has(column) ? text.AsSpan(StartOf(column)..cells[column].End) : [];

    public CellKind Kind(int column) => Has(column) ? cells[column].Kind : CellKind.Text;

    /// <summary>Empties the row, to be filled from another line.</summary>
    public void Begin(int line)
    {
        Line = line;
        Width = 0;
        Filled = 0;
        FirstFilled = -1;
        LastFilled = -1;
    }

    public void Add(ReadOnlySpan<char> cell, CellKind kind = CellKind.Text)
    {
        cell = cell.Trim().Trim(Invisibles).Trim();
        int start = StartOf(Width);
        int end = start + cell.Length;
        if (end > text.Length)
            Array.Resize(ref text, 2 * end);
        if (Width == cells.Length)
            Array.Resize(ref cells, 2 * Width + 1);
        cell.CopyTo(text.AsSpan(start));
        if (!cell.IsEmpty)
        {
            if (IsBlank)
                FirstFilled = Width;
            LastFilled = Width;
            Filled++;
        }
        cells[Width++] = (end, kind);
    }

    /// <summary>A copy that outlives the reader's next move.</summary>
    public Row Keep()
    {
        var copy = (Row)MemberwiseClone();
        copy.text = text[..StartOf(Width)];
        copy.cells = cells[..Width];
        return copy;
    }

    private bool Has(int column) => (uint)column < (uint)Width;

    private int StartOf(int column) => column == 0 ? 0 : cells[column - 1].End;
}
