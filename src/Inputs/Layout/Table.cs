using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>A table file with its header found: its columns, a sample to judge them by, and its rows as a stream.</summary>
internal sealed class Table(TableSource source, bool isSeries, Findings findings) : IDisposable
{
    private const int SampleRows = 300;
    private readonly RowSource file = new(source, findings);
    private readonly List<Row> notes = [];
    private IEnumerator<Row>? reader;
    private IEnumerable<Row> rows = [];
    private Header header = new(null, null, 1);

    public TableSource Source => source;

    public bool IsSeries => isSeries;

    public char? Delimiter => file.Delimiter;

    public bool IsWorkbook => file.IsWorkbook;

    /// <summary>The line of the headings, or 0.</summary>
    public int HeaderLine => header.Headings?.Line ?? 0;

    public IReadOnlyList<Column> Columns { get; private set; } = [];

    /// <summary>The columns that <c>where</c> names.</summary>
    public IReadOnlyList<Column> Filtered { get; private set; } = [];

    /// <summary>The first rows of data that <c>where</c> keeps, without blank rows, notes and totals.</summary>
    public IReadOnlyList<Row> Sample { get; private set; } = [];

    /// <summary>The rows below the header that <c>where</c> keeps, and blank ones. They can be enumerated once.</summary>
    public IEnumerable<Row> Rows => rows;

    /// <summary>The titles, and the footnotes met so far. Any of them may say what unit the table is in.</summary>
    public IReadOnlyList<Row> Notes => notes;

    /// <param name="findHeader">Given the first rows that are not blank.</param>
    public void Open(Func<List<Row>, Header> findHeader)
    {
        reader = file.Read().GetEnumerator();
        var head = Take(reader);
        var filled = head.FindAll(row => row.Filled > 0);
        if (filled.Count == 0)
            throw findings.Fatal(0, null, "has no rows");
        header = findHeader(filled);
        var body = filled.FindAll(row => row.Line >= header.FirstLine);
        ReportTitles(filled.FindAll(row => row.Line < (header.Headings?.Line ?? header.FirstLine)));

        int usualWidth = body.Count == 0 ? 0 : body.CountBy(row => row.Width).MaxBy(each => each.Value).Key;
        int width = header.Headings?.Width ?? usualWidth;
        Columns =
        [
            .. Enumerable
                .Range(0, width)
                .Select(at => new Column(at, Cell(header.Headings, at), Cell(header.Units, at))),
        ];
        var filter = new RowFilter(this, findings);
        Filtered = filter.Columns;

        var below = head.Where(row => row.Line >= header.FirstLine).Concat(Rest(reader));
        var kept = filter.Apply(Aligned(below, Math.Max(width, usualWidth))).GetEnumerator();
        var first = Take(kept);
        Sample = first.FindAll(row => row.Filled > 0 && !Remarks.IsNote(row) && !Remarks.IsSummary(row));
        rows = first.Concat(Rest(kept));
    }

    /// <summary>Every row below the header, from a second reading of the file.</summary>
    public IEnumerable<Row> ReadAgain() => file.Read().Where(row => row.Line >= header.FirstLine);

    /// <summary>The one column that the study means by a name, or null after an error.</summary>
    public Column? Find(string name)
    {
        var wanted = new Column(0, name);
        Func<Column, bool>[] tests =
        [
            column => column.Name == wanted.Heading,
            column => column.Name.Equals(wanted.Heading, StringComparison.OrdinalIgnoreCase),
            column => wanted.Key.Length > 0 && column.Key == wanted.Key,
            column => wanted.Key.Length > 0 && (column.Stem == wanted.Key || column.UnitBelow == name),
        ];
        var found = tests.Select(test => Columns.Where(test).ToList()).FirstOrDefault(matches => matches.Count > 0);
        if (found is [var only])
            return only;
        var names = Columns
            .Where(column => column.Heading.Length > 0 || HeaderLine == 0)
            .Select(column => column.Name)
            .ToList();
        string places = string.Join(" or ", (found ?? []).Take(5).Select(column => column.Index + 1));
        findings.Error(
            HeaderLine,
            null,
            found is null
                ? $"there is no column \"{name}\"; the nearest is \"{Spelling.Nearest(name, names)}\", of {Findings.List(names)}"
                : $"\"{name}\" could be column {places}; give each its own heading"
        );
        return null;
    }

    public void KeepNote(Row row)
    {
        if (notes.Count < 2 * SampleRows)
            notes.Add(row.Keep());
    }

    public void Dispose() => reader?.Dispose();

    private static string Cell(Row? row, int column) => row is null ? "" : row[column].ToString();

    private static List<Row> Take(IEnumerator<Row> from)
    {
        var taken = new List<Row>();
        for (int filled = 0; filled < SampleRows && from.MoveNext(); )
        {
            // One blank row stands for a run of them, which may be millions long.
            if (from.Current.Filled > 0 || taken is not [.., { Filled: 0 }])
                taken.Add(from.Current.Keep());
            filled += Math.Sign(from.Current.Filled);
        }
        return taken;
    }

    private static IEnumerable<Row> Rest(IEnumerator<Row> from)
    {
        while (from.MoveNext())
            yield return from.Current;
    }

    private void ReportTitles(List<Row> titles)
    {
        if (titles.Count == 0)
            return;
        string what = titles.Count == 1 ? "this row is" : $"lines {titles[0].Line} to {titles[^1].Line} are";
        string where = HeaderLine > 0 ? $"the header on line {HeaderLine}" : "the values";
        findings.Warn(titles[0].Line, null, $"{what} left out as a title above {where}");
        notes.AddRange(titles);
    }

    /// <summary>A stray delimiter moves every later cell under the wrong heading, so this comes before any cell is believed.</summary>
    private IEnumerable<Row> Aligned(IEnumerable<Row> all, int usualWidth)
    {
        foreach (var row in all)
        {
            if (RepeatsHeader(row))
            {
                findings.WarnOfRow(row.Line, null, "the header is repeated here; the row is left out");
                continue;
            }
            if (row.LastFilled >= Columns.Count && !Remarks.IsNote(row))
            {
                throw findings.Fatal(
                    row.Line,
                    null,
                    $"the row has {row.LastFilled + 1} cells, but the table has {Columns.Count}; "
                        + $"put quotes around any cell that holds \"{Delimiter}\", or add the missing heading"
                );
            }
            if (row.Width > usualWidth && row.Filled > 0 && !Remarks.IsNote(row))
            {
                findings.WarnOfRow(
                    row.Line,
                    null,
                    "the row has more cells than the others; check that its values are under the right headings"
                );
            }

            yield return row;
        }
    }

    private bool RepeatsHeader(Row row)
    {
        if (
            header.Headings is not { } headings
            || row.Filled != headings.Filled
            || Numeral.IsNumber(headings[headings.FirstFilled])
        )
        {
            return false;
        }

        for (int column = 0; column < headings.Width; column++)
        {
            if (!row[column].SequenceEqual(headings[column]))
                return false;
        }
        return true;
    }
}
