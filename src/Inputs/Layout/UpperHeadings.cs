using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>Heads columns from the other rows above the data, where the user names what only those rows say.</summary>
internal static class UpperHeadings
{
    /// <summary>Changes the headings of the columns that the names need.</summary>
    /// <param name="others">The rows above the data but for the header, from the top.</param>
    /// <returns>The rows that gave a heading.</returns>
    public static List<Row> Apply(List<Column> columns, List<Row> others, IEnumerable<string> names)
    {
        var used = new List<Row>();
        var settled = names.SelectMany(name => ColumnSearch.BestMatches(name, columns)).ToList();
        foreach (string name in names.Where(name => ColumnSearch.BestMatches(name, columns).Count == 0))
        {
            if (others.FindLast(row => MatchesIn(row, name, columns).Count > 0) is not { } source)
                continue;
            foreach (var match in MatchesIn(source, name, columns))
            {
                if (!settled.Contains(columns[match.Index]))
                    columns[match.Index] = columns[match.Index].Headed(match.Heading);
            }
            used.Add(source);
        }

        // The columns of time often have a heading in the top row only.
        foreach (var row in used)
        {
            foreach (var column in columns.FindAll(column => !column.HasHeading).Except(settled))
                columns[column.Index] = column.Headed(row[column.Index].ToString());
        }
        return used;
    }

    private static List<Column> MatchesIn(Row row, string name, List<Column> columns)
    {
        var headed = columns.Select(column => new Column(column.Index, row[column.Index].ToString()));
        return ColumnSearch.BestMatches(name, [.. headed.Where(column => column.HasHeading)]);
    }
}
