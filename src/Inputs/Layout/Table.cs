using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>A table file with its header found: its columns, a sample to judge them by, and a stream of rows.</summary>
internal sealed class Table(TableSource source, bool isSeries, Findings findings) : IDisposable
{
    /// <summary>How many rows are searched for the header, and how many the heuristics judge a column by.</summary>
    private const int SampleRows = 300;

    private const int MostNotes = 2 * SampleRows;
    private readonly RowSource file = new(source, findings);
    private readonly List<Row> notes = [];
    private IEnumerator<Row>? reader;
    private RowFilter? filter;
    private Header header = new(null, null, 1);

    public TableSource Source => source;

    /// <summary>Whether it holds load or a profile, not a list of things.</summary>
    public bool IsSeries => isSeries;

    /// <summary>What separates the cells of a text file; null for a single column or a workbook.</summary>
    public char? Delimiter => file.Delimiter;

    /// <summary>The line of the headings, or 0.</summary>
    public int HeaderLine => header.Headings?.Line ?? 0;

    public bool HasHeader => HeaderLine > 0;

    public IReadOnlyList<Column> Columns { get; private set; } = [];

    /// <summary>The columns that <c>where</c> names.</summary>
    public IReadOnlyList<Column> Filtered { get; private set; } = [];

    /// <summary>The first rows of data that <c>where</c> keeps, without blank rows, notes and totals.</summary>
    public IReadOnlyList<Row> Sample { get; private set; } = [];

    /// <summary>The rows below the header, or those that <c>where</c> keeps. They can be enumerated once.</summary>
    public IEnumerable<Row> Rows { get; private set; } = [];

    /// <summary>The titles, and the footnotes met so far. Any of them may say what unit the table is in.</summary>
    public IReadOnlyList<Row> Notes => notes;

    /// <summary>Reads the start of the file, which gives the columns and the sample.</summary>
    /// <param name="findHeader">It is given the first rows that are not blank.</param>
    /// <param name="names">The columns that the user names, which any row above the data may head.</param>
    public void Open(Func<List<Row>, Header> findHeader, IEnumerable<string> names)
    {
        reader = file.Read().GetEnumerator();
        var head = TakeSample(reader);
        var filled = head.FindAll(row => !row.IsBlank);
        if (filled.Count == 0)
            throw findings.Fatal(0, "has no rows");
        header = findHeader(filled);

        int usualWidth = UsualWidth(filled.FindAll(IsBelowHeader));
        int width = header.Headings?.Width ?? usualWidth;
        HeadColumns(width, filled.FindAll(row => !IsBelowHeader(row)), [.. names, .. source.Where.Keys]);
        filter = new RowFilter(this, findings);
        Filtered = filter.Columns;

        var alignment = new RowAlignment(header.Headings, width, Math.Max(width, usualWidth), Delimiter, findings);
        var body = head.Where(IsBelowHeader).Concat(RestOf(reader));
        var kept = filter.Apply(alignment.Check(body)).GetEnumerator();
        var firstKept = TakeSample(kept);
        Sample = firstKept.FindAll(HoldsData);
        Rows = firstKept.Concat(RestOf(kept));
    }

    /// <summary>
    /// Samples only the rows that agree with the first in these columns. In a table in long format, time shows in the
    /// rows of one zone or year as it would in a table of their own.
    /// </summary>
    public void SampleOneGroup(IReadOnlyList<Column> keys)
    {
        var first = Sample[0];
        var group = ReadAgain().Where(row => IsOfGroup(row) && filter?.Keeps(row) != false && HoldsData(row));
        Sample = [.. group.Take(SampleRows).Select(row => row.Keep())];

        bool IsOfGroup(Row row) => keys.All(key => row[key.Index].SequenceEqual(first[key.Index]));
    }

    /// <summary>Every row below the header, from a second reading of the file.</summary>
    public IEnumerable<Row> ReadAgain() => file.Read().Where(IsBelowHeader);

    /// <summary>The one column that the user means by a name, or null after an error.</summary>
    public Column? Find(string name) => ColumnSearch.Find(name, Columns, HeaderLine, findings);

    public void KeepNote(Row row)
    {
        if (notes.Count < MostNotes)
            notes.Add(row.Keep());
    }

    /// <summary>Closes the file and lets go of its buffers. The columns, the sample and the notes stay.</summary>
    public void Dispose()
    {
        reader?.Dispose();
        reader = null;
        Rows = [];
    }

    private static bool HoldsData(Row row) => !row.IsBlank && !Remarks.IsNote(row) && !Remarks.IsSummary(row);

    /// <summary>Copies of the next rows. One blank row stands for a run of them, which may be millions long.</summary>
    private static List<Row> TakeSample(IEnumerator<Row> rows)
    {
        var taken = new List<Row>();
        int filled = 0;
        while (filled < SampleRows && rows.MoveNext())
        {
            var row = rows.Current;
            if (!row.IsBlank)
                filled++;
            else if (taken.Count > 0 && taken[^1].IsBlank)
                continue;
            taken.Add(row.Keep());
        }
        return taken;
    }

    private static IEnumerable<Row> RestOf(IEnumerator<Row> rows)
    {
        while (rows.MoveNext())
            yield return rows.Current;
    }

    private static int UsualWidth(List<Row> rows)
    {
        if (rows.Count == 0)
            return 0;
        return rows.CountBy(row => row.Width).MaxBy(tally => tally.Value).Key;
    }

    private bool IsBelowHeader(Row row) => row.Line >= header.FirstLine;

    private void HeadColumns(int width, List<Row> aboveData, List<string> names)
    {
        List<Column> columns = [.. Enumerable.Range(0, width).Select(header.ColumnAt)];
        var used = UpperHeadings.Apply(columns, aboveData.FindAll(row => row != header.Headings), names);
        Columns = columns;
        var titles = aboveData.FindAll(row => row.Line < (header.Headings?.Line ?? header.FirstLine));
        notes.AddRange(titles);
        WarnOfTitles([.. titles.Except(used)]);
    }

    private void WarnOfTitles(List<Row> titles)
    {
        if (titles.Count == 0)
            return;
        string what = titles.Count == 1 ? "this row is" : $"lines {titles[0].Line} to {titles[^1].Line} are";
        string where = HasHeader ? $"the header on line {HeaderLine}" : "the values";
        findings.Warn(titles[0].Line, $"{what} left out as a title above {where}");
    }
}
