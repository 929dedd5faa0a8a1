using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>
/// Finds a series' header by climbing from the first row that is shaped like the bulk of the data. A damaged row on
/// the way stays data, to be refused: taken for the header, it would cost a step unseen.
/// </summary>
internal sealed class SeriesHeader
{
    // A row's shape has one of these for each cell.
    private const char Datum = 'n';
    private const char OtherText = 't';
    private const char Missing = ' ';

    private readonly List<Row> head;

    /// <summary>The columns in which the usual row has a number or a time.</summary>
    private readonly int[] dataColumns;

    private bool IsWeather { get; init; }

    private SeriesHeader(List<Row> head, string usualShape)
    {
        this.head = head;
        dataColumns = [.. Enumerable.Range(0, usualShape.Length).Where(column => usualShape[column] == Datum)];
    }

    /// <param name="head">The first rows that are not blank.</param>
    /// <param name="request">Has the headings that the user asks for.</param>
    public static Header Find(List<Row> head, SeriesRequest request, Findings findings)
    {
        var shapes = head.ConvertAll(ShapeOf);
        if (UsualShape(shapes) is not { } usual)
            throw findings.Fatal(head[^1].Line, "no row down to here has a number in a cell of its own");
        var finder = new SeriesHeader(head, usual) { IsWeather = request.Measure == SeriesMeasure.Weather };
        return finder.Climb(shapes.IndexOf(usual), request.Columns ?? [], findings);
    }

    private static string ShapeOf(Row row) =>
        string.Concat(Enumerable.Range(0, row.LastFilled + 1).Select(column => ShapeOf(row[column])));

    private static char ShapeOf(ReadOnlySpan<char> cell)
    {
        if (Placeholders.IsMissing(cell))
            return Missing;
        return HeaderCells.IsDatum(cell) ? Datum : OtherText;
    }

    /// <summary>The shape whose rows hold most data. In a tie it is the later, since a preamble comes first.</summary>
    private static string? UsualShape(List<string> shapes)
    {
        var tallies = shapes.Where(shape => shape.Contains(Datum)).CountBy(shape => shape).ToList();
        if (tallies.Count == 0)
            return null;
        tallies.Reverse();
        return tallies.MaxBy(tally => tally.Value * tally.Key.AsSpan().Count(Datum)).Key;
    }

    private static bool IsUnitOfWeather(string cell) =>
        CellText.WordsOf(cell) is ["c" or "f" or "k" or "degc" or "degf"] or ["deg", "c" or "f"] or ["m", "s"]
        && cell.Trim('(', ')', '[', ']') is not ("C" or "F");

    private Header Climb(int firstData, IReadOnlyList<string> named, Findings findings)
    {
        for (int at = firstData - 1; at >= 0; at--)
        {
            var row = head[at];
            if (at > 0 && IsRowOfDashes(row, head[at - 1], head[firstData]))
                return new Header(head[at - 1], Units: row, row.Line + 1);
            if (IsDamagedData(row))
            {
                firstData = at;
                continue;
            }

            // A comment is passed over if there are headings above it. Otherwise it may be the header: "# hour,load".
            bool isComment = Remarks.IsComment(row);
            bool isUnderHeadings = IsUnderHeadings(at);
            if (isComment && isUnderHeadings)
                continue;
            if (isUnderHeadings && IsRowOfUnits(row) && !Remarks.IsComment(head[at - 1]))
                return new Header(head[at - 1], Units: row, row.Line + 1);
            if (!IsTitle(row))
                return new Header(row, Units: null, row.Line + 1);
            if (!isComment)
                break;
        }
        return WithoutHeadingsInWords(firstData, named, findings);
    }

    /// <summary>
    /// The first row of numbers is the header if it reads like "2019,2020", or holds every name asked for.
    /// </summary>
    private Header WithoutHeadingsInWords(int firstData, IReadOnlyList<string> named, Findings findings)
    {
        var top = head[firstData];
        var cells = DataCellsOf(top);
        bool hasRowsBelow = firstData + 1 < head.Count;
        bool holdsNames = named.Count > 0 && named.All(cells.Contains);
        if (hasRowsBelow && (holdsNames || HeaderCells.AreNumericHeadings(cells)))
        {
            findings.Warn(top.Line, "this row of numbers is taken as the header");
            return new Header(top, Units: null, top.Line + 1);
        }
        return new Header(Headings: null, Units: null, top.Line);
    }

    /// <summary>A row's cells in the data columns, without the empty ones.</summary>
    private List<string> DataCellsOf(Row row) =>
        [.. dataColumns.Select(column => row[column].ToString()).Where(cell => cell.Length > 0)];

    /// <summary>Whether the nearest row above, comments aside, has a cell over each data column.</summary>
    private bool IsUnderHeadings(int at)
    {
        var above = head.Take(at).LastOrDefault(row => !Remarks.IsComment(row));
        if (above is null)
            return false;

        // The first of several columns may do without a heading, as an index does.
        int[] headed = dataColumns.Length > 1 ? dataColumns[1..] : dataColumns;
        return headed.All(column => !above[column].IsEmpty);
    }

    /// <summary>The fence of a pasted code block, or a lone cell at the left of several data columns.</summary>
    private bool IsTitle(Row row)
    {
        if (row.Label.StartsWith('`'))
            return true;
        bool isLoneAtLeft = row.Filled == 1 && row.FirstFilled <= dataColumns[0];
        return isLoneAtLeft && dataColumns.Length > 1 && !DataCellsOf(row).Exists(TimeHeadings.IsTimeHeading);
    }

    /// <summary>
    /// A row of units such as ",,-", for plain numbers. A step that has lost its value would still have its time.
    /// </summary>
    private bool IsRowOfDashes(Row row, Row above, Row firstData)
    {
        var cells = DataCellsOf(row);
        if (cells.Count == 0 || !cells.TrueForAll(cell => Placeholders.IsDash(cell)) || IsDamagedData(above))
            return false;
        return dataColumns.Any(column =>
            TimeHeadings.IsTimeHeading(above[column].ToString()) || StampText.TryParse(firstData[column], out _)
        );
    }

    private bool IsDamagedData(Row row)
    {
        var cells = DataCellsOf(row);
        if (cells.Exists(TimeHeadings.IsTimeHeading) || (Remarks.IsNote(row) && Remarks.IsComment(row)))
            return false;
        var data = cells.FindAll(cell => HeaderCells.IsDatum(cell));
        if (data.Count == 0)
            return cells.Count > 0 && cells.TrueForAll(HeaderCells.IsBrokenValue);

        // "slot,2020" is a header, though half of it is a number.
        bool startsWithWord = !HeaderCells.IsDatum(cells[0]) && !HeaderCells.IsBrokenValue(cells[0]);
        bool isWordAndYear = startsWithWord && data.Count == 1 && HeaderCells.IsYear(data[0]);
        return !isWordAndYear && !HeaderCells.AreNumericHeadings(data);
    }

    /// <summary>A row such as "h,kW" or "UTC,MW". In "hour,MW", the "hour" shows that these are the headings.</summary>
    private bool IsRowOfUnits(Row row)
    {
        var cells = DataCellsOf(row);
        bool hasUnit = cells.Exists(cell => Column.UnitIn(cell) is { Dimension: not Dimension.Duration });
        hasUnit |= IsWeather && cells.Exists(IsUnitOfWeather);
        cells.RemoveAll(cell => CellText.WordsOf(cell) is ["h" or "utc"]);
        return hasUnit && !cells.Exists(cell => HeaderCells.IsDatum(cell) || TimeHeadings.IsTimeHeading(cell));
    }
}
