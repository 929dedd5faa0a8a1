using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs.Fleet;

/// <summary>Turns the rows of a unit table into units, leaving out notes and totals.</summary>
internal sealed class UnitRows(Table table, List<UnitColumn> columns, UnitRequest request, Findings findings)
{
    private const int MostUnits = 100_000;
    private readonly UnitColumn? names = columns.Find(match => match.Field.Role == FieldRole.Name);
    private readonly UnitColumn? counts = columns.Find(match => match.Field.Role == FieldRole.Count);
    private readonly UnitColumn capacities = columns.First(match => match.Field.Role == FieldRole.Capacity);
    private readonly HashSet<string> outageKeys = KeysOf(columns, FieldRole.Outages);
    private readonly UnitColumn? types = columns.Find(match => match.Field.Role == FieldRole.Type);
    private readonly UnitCells cells = new(table, columns, request, findings);
    private readonly FleetTotals totals = new(findings);
    private readonly List<UnitRow> units = [];
    private readonly List<RowSize> sizes = [];
    private readonly List<int> linesWithoutCapacity = [];

    public static Remedy Skipping { get; } = new("missing: skip", "to leave such rows out") { IsLikely = true };

    public List<UnitRow> Read()
    {
        foreach (var row in table.Rows.Where(row => row.Filled > 0))
        {
            ReadRow(row);
            if (units.Count > MostUnits)
            {
                throw findings.Fatal(
                    row.Line,
                    null,
                    $"the table has more than the limit of {MostUnits:N0} {request.Noun}s"
                );
            }
        }
        if (linesWithoutCapacity.Count > 0)
            ReportMissingCapacities();
        findings.StopIfFailed();
        if (units.Count == 0)
            throw findings.Fatal(table.HeaderLine, null, $"there are no {request.Noun}s below the header");

        CheckAmounts();
        string? nameHeading = names is { Joined.Count: 0 } ? names.Column.Name : null;
        bool areAllKept = table.Filtered.Count == 0 && linesWithoutCapacity.Count == 0;
        if (request.NeedsOutages)
            new HiddenSubtotals(sizes, gapsAreBreaks: areAllKept).Report(nameHeading, findings);
        cells.Finish();
        return units;
    }

    private static HashSet<string> KeysOf(List<UnitColumn> columns, FieldRole role) =>
        [.. columns.Where(match => match.Field.Role == role).Select(match => match.Field.Key)];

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

    private void ReadRow(Row row)
    {
        string? name = names?.TextIn(row);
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
        else if (request.SkipsMissing && Placeholders.MayBeMissing(row[capacities.Column.Index]))
        {
            linesWithoutCapacity.Add(row.Line);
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
        var unit = new UnitRow(findings.At(row.Line), cells.In(row));
        var size = SizeOf(unit, name);
        if (totals.IsTotal(size))
        {
            WarnLeftOut(row, "a total");
        }
        else if (unit[capacities.Field.Key] is null)
        {
            linesWithoutCapacity.Add(row.Line);
        }
        else
        {
            WarnIfShort(row);
            units.Add(unit);
            sizes.Add(size);
        }
    }

    private RowSize SizeOf(UnitRow unit, string? name)
    {
        bool hasType = unit[types?.Field.Key] is not null;
        bool expectsOutages = request.NeedsOutages && (outageKeys.Count > 0 || (types is not null && !hasType));
        bool lacksOutages = expectsOutages && !unit.Cells.Any(cell => outageKeys.Contains(cell.Key));
        double capacityMw = unit[capacities.Field.Key]?.Number ?? 0;
        double count = unit[counts?.Field.Key]?.Number ?? 1;
        return new RowSize(unit.Location.Line, name, capacityMw, count, lacksOutages, hasType);
    }

    private void ReportMissingCapacities()
    {
        int line = linesWithoutCapacity[0];
        string rows = Findings.Counted(linesWithoutCapacity.Count, "row", "rows");
        if (request.SkipsMissing)
        {
            findings.Warn(line, capacities.Column.Name, $"rows with no capacity are left out: {rows}, the first here");
        }
        else
        {
            findings.Error(
                line,
                capacities.Column.Name,
                $"the {request.Noun} has no capacity ({rows} in all)",
                Skipping
            );
        }
    }

    private void CheckAmounts()
    {
        var amounts = columns.Where(match => match.Field.IsPowerOrEnergy).Select(match => match.Column);
        StrayUnits.Check(table, [.. amounts], isEnergyPower: true, isProfile: false, findings);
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
}
