using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Fleet;

/// <summary>
/// Warns of a row that is read as a unit but adds up its neighbours. Real fleets are full of 20 + 20 = 40, so the sum alone
/// proves nothing: the row must also be named like a group, or close a whole block of the table in an unlikely way.
/// </summary>
internal static class HiddenSubtotals
{
    private const int LongestRun = 500;

    private static readonly string[] GroupWords =
    [
        "all",
        "overall",
        "fleet",
        "system",
        "portfolio",
        "combined",
        "installed",
        "thermal",
        "hydro",
        "nuclear",
        "coal",
        "lignite",
        "gas",
        "oil",
        "diesel",
        "wind",
        "solar",
        "fossil",
        "renewable",
        "renewables",
        "conventional",
        "baseload",
        "peaking",
        "peakers",
        "other",
    ];

    /// <param name="areAdjacent">Whether a line missing between two units is a break in the file, not the work of a filter.</param>
    public static void Report(List<UnitRow> units, bool areAdjacent, Findings findings)
    {
        var rows = units.ConvertAll(unit => new Entry(unit));

        // A subtotal may stand below its group or above it.
        for (int pass = 0; pass < 2; pass++, rows.Reverse())
        {
            for (int at = 2; at < rows.Count; at++)
            {
                if (rows[at].Run is null && rows[at].CapacityMw > 0)
                    rows[at].Run = FindRun(rows, at, areAdjacent);
            }
        }
        foreach (var row in rows)
        {
            if (row.Run is { } run)
            {
                findings.WarnOfRow(
                    row.Line,
                    null,
                    $"{Findings.Quote(row.Name)} is read as a unit, but its {row.CapacityMw} MW is the sum of "
                        + $"lines {run.Min(each => each.Line)} to {run.Max(each => each.Line)}; if it is a total, delete the row"
                );
            }
        }
    }

    private static List<Entry>? FindRun(List<Entry> rows, int at, bool areAdjacent)
    {
        var row = rows[at];
        var run = new List<Entry>();
        double columnMw = 0,
            fleetMw = 0,
            slackMw = 1e-3 * row.CapacityMw;
        bool isLast = at == rows.Count - 1;
        for (int i = at - 1; i >= 0 && columnMw <= row.CapacityMw + slackMw && (isLast || at - i <= LongestRun); i--)
        {
            if (rows[i].Run is not null)
                continue;
            run.Add(rows[i]);

            // People total either the capacity column itself or capacity times count.
            (columnMw, fleetMw) = (columnMw + rows[i].CapacityMw, fleetMw + rows[i].CapacityMw * rows[i].Count);
            if (
                run.Count < 2
                || Math.Min(Math.Abs(columnMw - row.CapacityMw), Math.Abs(fleetMw - row.CapacityMw)) > slackMw
            )
            {
                continue;
            }

            // A grand total spans more than the one group whose subtotal stands beside it.
            if (rows[at - 1].Run?.Count == run.Count && !row.IsGroupName)
                continue;
            bool followsSubtotal = i > 0 && rows[i - 1].Run is not null;
            bool isBlock = i == 0 || followsSubtotal || (areAdjacent && Math.Abs(rows[i].Line - rows[i - 1].Line) > 1);
            if (
                (row.IsGroupName && !run.TrueForAll(each => each.IsGroupName))
                || (isBlock && (followsSubtotal || IsUnlikely(row, run, isWholeTable: isLast && i == 0)))
            )
            {
                return run;
            }
        }
        return null;
    }

    private static bool IsUnlikely(Entry row, List<Entry> run, bool isWholeTable)
    {
        if (!row.IsNumbered && run.TrueForAll(each => each.IsNumbered))
            return true;
        bool isMixed = run.Exists(each => each.CapacityMw != run[0].CapacityMw),
            isRound = row.CapacityMw % 5 == 0;
        bool isLong = run.Count >= (row.IsNumbered ? 5 : 3);
        return row.Count == 1
            && ((isWholeTable && run.Count >= 3) || (isMixed && (isLong || (!isRound && row.CapacityMw > 20))));
    }

    private sealed class Entry(UnitRow unit)
    {
        public int Line => unit.Location.Line;

        public string Name { get; } = unit.Cells.FirstOrDefault(cell => cell.Key == UnitField.Name.Key)?.Text ?? "";

        public double CapacityMw { get; } =
            unit.Cells.FirstOrDefault(cell => cell.Key == UnitField.Capacity.Key)?.Number ?? 0;

        public double Count { get; } = unit.Cells.FirstOrDefault(cell => cell.Key == UnitField.Count.Key)?.Number ?? 1;

        public bool IsNumbered => Name.Any(char.IsAsciiDigit);

        public bool IsGroupName => !IsNumbered && CellText.WordsOf(Name).Exists(GroupWords.Contains);

        /// <summary>The rows that this one adds up, if it seems to be a subtotal.</summary>
        public List<Entry>? Run { get; set; }
    }
}
