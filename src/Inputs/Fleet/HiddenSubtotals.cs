using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Fleet;

/// <summary>
/// Warns of a row that is read as a unit but adds up its neighbours. Real fleets are full of 20 + 20 = 40, so the sum
/// alone proves nothing: the row must also be named like a group, or close a block of the table in an unlikely way.
/// </summary>
internal sealed class HiddenSubtotals
{
    /// <summary>Only the last row is compared with more rows than this, which keeps a long table quick.</summary>
    private const int LargestGroup = 500;

    private static readonly string[] GroupWords =
    [
        .. "all overall fleet system portfolio combined installed other".Split(' '),
        .. "thermal hydro nuclear coal lignite gas oil diesel wind solar".Split(' '),
        .. "fossil renewable renewables conventional baseload peaking peakers".Split(' '),
    ];

    private readonly List<Suspect> rows;
    private readonly bool gapsAreBreaks;

    /// <param name="gapsAreBreaks">
    /// Lines missing between two units are a break in the file, not a filter's work.
    /// </param>
    public HiddenSubtotals(List<RowSize> units, bool gapsAreBreaks)
    {
        rows = units.ConvertAll(unit => new Suspect(unit));
        this.gapsAreBreaks = gapsAreBreaks;
    }

    /// <param name="nameHeading">That of the column by which a row can be left out, if there is one.</param>
    public void Report(string? nameHeading, Findings findings)
    {
        // A subtotal may stand below its group or above it.
        FindGroupsBeforeEachRow();
        rows.Reverse();
        FindGroupsBeforeEachRow();
        rows.Reverse();

        foreach (var row in rows)
        {
            if (row.Group is not { } group)
                continue;
            string lines = $"lines {group.Min(member => member.Line)} to {group.Max(member => member.Line)}";
            string warning =
                $"{Findings.Quote(row.Name)} is read as a unit, but its {row.CapacityMw} MW is the sum of {lines}";
            string filter = $"where: {{{YamlText.Of(nameHeading ?? "")}: {{not: {YamlText.ListOf([row.Name])}}}}}";
            findings.WarnOfRow(
                row.Line,
                null,
                warning,
                nameHeading is null ? [] : [new Remedy(filter, "if it is a total")]
            );
        }
    }

    /// <summary>Whether a real unit would seldom be the sum of this group.</summary>
    private static bool IsUnlikelyByChance(Suspect row, List<Suspect> group, bool isWholeTable)
    {
        if (!row.IsNumbered && group.TrueForAll(member => member.IsNumbered))
            return true;
        if (row.Size.Count != 1)
            return false;
        if (isWholeTable && group.Count >= 3)
            return true;
        bool hasMixedSizes = group.Exists(member => member.CapacityMw != group[0].CapacityMw);
        bool isLargeGroup = group.Count >= (row.IsNumbered ? 5 : 3);
        bool isOddSize = row.CapacityMw > 20 && row.CapacityMw % 5 != 0;
        return hasMixedSizes && (isLargeGroup || isOddSize);
    }

    private void FindGroupsBeforeEachRow()
    {
        for (int at = 2; at < rows.Count; at++)
        {
            if (rows[at].Group is null && rows[at].CapacityMw > 0)
                rows[at].Group = GroupBefore(at);
        }
    }

    /// <summary>Goes back from a row, passing over other subtotals, until the sum matches it or is too large.</summary>
    private List<Suspect>? GroupBefore(int at)
    {
        double totalMw = rows[at].CapacityMw;
        int earliest = at == rows.Count - 1 ? 0 : Math.Max(0, at - LargestGroup);
        var group = new List<Suspect>();
        var sum = default(CapacitySum);
        for (int first = at - 1; first >= earliest; first--)
        {
            if (sum.ColumnMw > totalMw + CapacitySum.Tolerance * totalMw)
                break;
            if (rows[first].Group is not null)
                continue;
            group.Add(rows[first]);
            sum = sum.With(rows[first].Size);
            if (group.Count >= 2 && sum.Matches(totalMw) && SeemsToTotal(at, group, first))
                return group;
        }
        return null;
    }

    /// <param name="at">The position of a row that equals the sum of the group.</param>
    /// <param name="first">The position of the group's first row.</param>
    private bool SeemsToTotal(int at, List<Suspect> group, int first)
    {
        var row = rows[at];

        // A grand total spans more than the one group whose subtotal stands beside it.
        if (rows[at - 1].Group?.Count == group.Count && !row.IsNamedLikeGroup)
            return false;
        if (row.IsNamedLikeGroup && !group.TrueForAll(member => member.IsNamedLikeGroup))
            return true;
        if (first == 0)
            return IsUnlikelyByChance(row, group, isWholeTable: at == rows.Count - 1);

        var before = rows[first - 1];
        bool followsSubtotal = before.Group is not null;
        bool followsBreak = gapsAreBreaks && Math.Abs(rows[first].Line - before.Line) > 1;
        return followsSubtotal || (followsBreak && IsUnlikelyByChance(row, group, isWholeTable: false));
    }

    /// <summary>A row, and what has been found out about it.</summary>
    private sealed class Suspect(RowSize size)
    {
        public RowSize Size => size;

        public int Line => size.Line;

        public double CapacityMw => size.CapacityMw;

        public string Name => size.Name ?? UnitNames.OfRow(size.Line);

        public bool IsNumbered => Name.Any(char.IsAsciiDigit);

        public bool IsNamedLikeGroup => !IsNumbered && CellText.WordsOf(Name).Exists(GroupWords.Contains);

        /// <summary>The rows that this one adds up, if it seems to be a subtotal.</summary>
        public List<Suspect>? Group { get; set; }
    }
}
