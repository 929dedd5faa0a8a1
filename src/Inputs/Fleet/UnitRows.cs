using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs.Fleet;

/// <summary>Turns the rows of a unit table into units, leaving out notes and totals.</summary>
internal sealed class UnitRows(Table table, List<UnitColumn> columns, string nameKey, Findings findings)
{
    private const int MostUnits = 100_000;
    private readonly UnitColumn? names = columns.Find(match => match.Field.Role == FieldRole.Name);
    private readonly UnitColumn? counts = columns.Find(match => match.Field.Role == FieldRole.Count);
    private readonly UnitColumn capacities = columns.First(match => match.Field.Role == FieldRole.Capacity);
    private readonly HashSet<string> outageKeys = KeysOf(columns, FieldRole.Outages);
    private readonly NumberReader numbers = NumberReaderFor(table, columns, findings);
    private readonly FleetTotals totals = new(findings);
    private readonly RateWarnings rates = new(findings);
    private readonly List<UnitRow> units = [];
    private readonly List<RowSize> sizes = [];

    /// <summary>What a unit is called in a table with no names.</summary>
    public static string NameOfRow(int line) => $"row {line}";

    public List<UnitRow> Read()
    {
        if (names is null)
        {
            string advice = $"to choose one, add columns: {{{nameKey}: \"...\"}}";
            findings.Warn(table.HeaderLine, null, $"no column gives names, so units are named by row; {advice}");
        }
        foreach (var row in table.Rows.Where(row => row.Filled > 0))
        {
            ReadRow(row);
            if (units.Count > MostUnits)
                throw findings.Fatal(row.Line, null, $"the table has more than the limit of {MostUnits:N0} units");
        }
        findings.StopIfFailed();
        if (units.Count == 0)
            throw findings.Fatal(table.HeaderLine, null, "there are no units below the header");

        var amounts = columns.Where(IsPowerOrEnergy).Select(match => match.Column);
        StrayUnits.Check(table, [.. amounts], isEnergyPower: true, isProfile: false, findings);
        new HiddenSubtotals(sizes, gapsAreBreaks: table.Filtered.Count == 0).Report(findings);
        rates.Report(table.HeaderLine);
        return units;
    }

    private static HashSet<string> KeysOf(List<UnitColumn> columns, FieldRole role) =>
        [.. columns.Where(match => match.Field.Role == role).Select(match => match.Field.Key)];

    private static NumberReader NumberReaderFor(Table table, List<UnitColumn> columns, Findings findings)
    {
        var indices = columns.ToLookup(match => match.Field.IsText, match => match.Column.Index);
        HashSet<int> numberIndices = [.. indices[false]];
        HashSet<int> textIndices = [.. indices[true]];
        return new NumberReader(table, numberIndices, textIndices, findings);
    }

    private static bool IsPowerOrEnergy(UnitColumn match) =>
        match.Field.Unit?.Dimension is Dimension.Power or Dimension.Energy;

    /// <summary>
    /// The name decides if there is one: "Total" under Owner is a company, and "Peak" may name a unit.
    /// </summary>
    private static bool IsLabelledTotal(Row row, string? name)
    {
        string label = string.IsNullOrEmpty(name) ? row[row.FirstFilled].ToString() : name;
        var words = CellText.WordsOf(label);
        bool saysAverage = words.Any(word => word is "average" or "avg" or "mean");
        return Remarks.IsSummaryLabel(label) && (Remarks.HasTotalWord(words) || saysAverage);
    }

    /// <summary>A name such as "#1" does not make its row a comment.</summary>
    private static bool IsCommentedOut(Row row) =>
        Remarks.IsComment(row) && row[row.FirstFilled] is not ['#', >= '0' and <= '9', ..];

    private static bool LooksLikeDate(string weeks)
    {
        if (weeks.Contains('/') || CellText.WordsOf(weeks).Any(word => MonthNames.Number(word) > 0))
            return true;
        bool isList = weeks.Contains(',') || weeks.Contains(' ');
        return !isList && StampText.TryParse(weeks, out _);
    }

    private static double? NumberIn(List<UnitCell> cells, UnitColumn? column) =>
        cells.Find(cell => cell.Key == column?.Field.Key)?.Number;

    private void ReadRow(Row row)
    {
        string? name = names is null ? null : CellText.Tidy(row[names.Column.Index]);
        if (Remarks.IsNote(row))
        {
            table.KeepNote(row);
            WarnLeftOut(row, "a note");
        }
        else if (IsLabelledTotal(row, name))
        {
            totals.EndGroup();
            WarnLeftOut(row, "a total");
        }
        else
        {
            ReadUnit(row, name);
        }
    }

    private void ReadUnit(Row row, string? name)
    {
        if (IsCommentedOut(row))
        {
            string error = "the row is marked as a comment but holds a unit; delete the row, or remove the mark";
            findings.Error(row.Line, null, error);
        }
        var cells = columns.Select(match => ReadCell(row, match)).OfType<UnitCell>().ToList();
        double? capacityMw = NumberIn(cells, capacities);
        bool hasOutages = cells.Exists(cell => outageKeys.Contains(cell.Key));
        var size = new RowSize(row.Line, name, capacityMw ?? 0, NumberIn(cells, counts) ?? 1, hasOutages);
        if (totals.IsTotal(size))
        {
            WarnLeftOut(row, "a total");
            return;
        }

        var location = findings.At(row.Line);
        if (names is null)
            cells.Insert(0, new UnitCell(nameKey, location, null, NameOfRow(row.Line)));
        else if (name == "")
            findings.Error(row.Line, names.Column.Name, "the unit has no name");
        if (capacityMw is null)
            findings.Error(row.Line, capacities.Column.Name, "the unit has no capacity");
        else
            WarnIfShort(row);
        units.Add(new UnitRow(location, cells));
        sizes.Add(size);
    }

    private void WarnIfShort(Row row)
    {
        var lastHeaded = table.Columns.Last(column => column.Heading.Length > 0);
        if (row.Width > lastHeaded.Index)
            return;
        string warning = "the row has fewer cells than the header; check that its values are under the right headings";
        findings.WarnOfRow(row.Line, null, warning);
    }

    private void WarnLeftOut(Row row, string what) =>
        findings.WarnOfRow(row.Line, null, $"the row ({Findings.Quote(row[row.FirstFilled])}) is left out as {what}");

    private UnitCell? ReadCell(Row row, UnitColumn match) =>
        match.Field.IsText ? ReadText(row, match) : ReadNumber(row, match);

    private UnitCell? ReadNumber(Row row, UnitColumn match)
    {
        var (field, column) = match;
        if (numbers.Read(row, column, match.WrittenUnit, field.Unit) is not { } number)
            return null;
        if (field.Kind == FieldKind.Fraction)
            rates.Note(row, match, number);
        return new UnitCell(field.Key, findings.At(row.Line, column.Name), number, null);
    }

    private UnitCell? ReadText(Row row, UnitColumn match)
    {
        var (field, column) = match;
        string text = CellText.Tidy(row[column.Index]);

        // A unit may well be named "NA".
        bool isMissing = field.Role == FieldRole.Name ? text.Length == 0 : Placeholders.IsMissing(text);
        if (isMissing)
            return null;

        var location = findings.At(row.Line, column.Name);
        bool holdsWeeks = field.Kind == FieldKind.WeekNumbers;
        if (Placeholders.IsSpreadsheetError(text))
        {
            findings.Error(location, Placeholders.DescribeError(text));
        }
        else if (holdsWeeks && (row.Kind(column.Index) == CellKind.Date || LooksLikeDate(text)))
        {
            string date = Findings.Quote(text);
            findings.Error(location, $"a spreadsheet has made the date {date} of these weeks; type them again as text");
        }
        return new UnitCell(field.Key, location, null, text);
    }
}
