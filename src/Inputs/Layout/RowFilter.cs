using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>A study's <c>where</c>. A misspelt value would drop rows unseen, so it reports any that matches nothing.</summary>
internal sealed class RowFilter
{
    private const int MostRemembered = 1000;
    private readonly List<Condition> conditions = [];
    private readonly Findings findings;

    public RowFilter(Table table, Findings findings)
    {
        this.findings = findings;
        foreach (var (name, values) in table.Source.Where)
        {
            if (table.Find(name) is { } column)
                conditions.Add(new Condition(column, [.. values.Select(value => CellText.Tidy(value))]));
        }
        findings.StopIfFailed();
    }

    public IReadOnlyList<Column> Columns => [.. conditions.Select(condition => condition.Column)];

    public IEnumerable<Row> Apply(IEnumerable<Row> rows) => conditions.Count == 0 ? rows : Filter(rows);

    private IEnumerable<Row> Filter(IEnumerable<Row> rows)
    {
        bool keptAny = false;
        foreach (var row in rows.Where(row => row.Filled > 0))
        {
            bool keep = true;
            foreach (var condition in conditions)
            {
                var cell = row[condition.Column.Index];
                bool holds = condition.Holds(cell);
                keep &= holds;
                if (!holds && Placeholders.IsSpreadsheetError(cell))
                {
                    findings.Error(row.Line, condition.Column.Name, Placeholders.DescribeError(cell));
                }
                else if (!holds && cell.IsEmpty)
                {
                    findings.WarnOfRow(
                        row.Line,
                        condition.Column.Name,
                        "the cell is empty, so `where` leaves the row out"
                    );
                }
            }
            keptAny |= keep;
            if (keep)
                yield return row;
        }

        foreach (var condition in conditions)
        {
            foreach (string value in condition.Values.Except(condition.Met))
            {
                string message =
                    $"no row has \"{value}\", which `where` asks for; the nearest is "
                    + $"\"{Spelling.Nearest(value, condition.Seen.Keys)}\", of {Findings.List(condition.Seen.Keys)}";
                if (keptAny)
                    findings.Warn(0, condition.Column.Name, message);
                else
                    findings.Error(0, condition.Column.Name, message);
            }
        }
        findings.StopIfFailed();
        if (!keptAny)
            throw findings.Fatal(0, null, "no row meets every condition of `where`");
    }

    private sealed record Condition(Column Column, List<string> Values)
    {
        public Dictionary<string, bool> Seen { get; } = [];

        public HashSet<string> Met { get; } = [];

        public bool Holds(ReadOnlySpan<char> cell)
        {
            if (Seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out bool holds))
                return holds;
            string text = CellText.Tidy(cell);
            var matches = Values.FindAll(value =>
                value.Equals(text, StringComparison.OrdinalIgnoreCase) || IsSameWhole(value, text)
            );
            Met.UnionWith(matches);
            if (Seen.Count < MostRemembered)
                Seen[cell.ToString()] = matches.Count > 0;
            return matches.Count > 0;
        }

        /// <summary>Exports write area 1 as "1.0" or "01".</summary>
        private static bool IsSameWhole(string value, string text) =>
            long.TryParse(value, out long wanted)
            && long.TryParse(text is [.. var whole, '.' or ',', '0'] ? whole : text, out long found)
            && wanted == found;
    }
}
