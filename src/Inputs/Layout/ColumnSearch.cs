using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Layout;

/// <summary>Finds the column that a user means by a name.</summary>
internal static class ColumnSearch
{
    private const int MostPlacesShown = 5;

    /// <summary>The one column that fits the name best, or null after an error.</summary>
    public static Column? Find(string name, IReadOnlyList<Column> columns, int headerLine, Findings findings)
    {
        var matches = BestMatches(name, columns);
        if (matches.Count == 1)
            return matches[0];
        if (matches.Count > 1)
        {
            string places = string.Join(" or ", matches.Take(MostPlacesShown).Select(column => column.Index + 1));
            string advice = $"name it by its place, as \"column {matches[0].Index + 1}\"";
            findings.Error(headerLine, $"\"{name}\" could be column {places}; {advice}");
            return null;
        }

        var worthNaming = columns.Where(column => column.HasHeading || headerLine == 0);
        var names = worthNaming.Select(column => column.Name).ToList();
        findings.Error(headerLine, $"there is no column \"{name}\"; {Spelling.Offer(name, names)}");
        return null;
    }

    /// <summary>What a study can call a column: its heading if that names no other, and otherwise its place.</summary>
    public static string SureNameOf(Column column, IReadOnlyList<Column> columns) =>
        BestMatches(column.Name, columns).Count > 1 ? $"column {column.Index + 1}" : column.Name;

    /// <summary>
    /// A looser test counts only if no stricter one finds anything, so "a" and "A" can both be named.
    /// </summary>
    public static List<Column> BestMatches(string name, IReadOnlyList<Column> columns)
    {
        var wanted = new Column(0, name);
        bool hasWords = wanted.Key.Length > 0;
        Func<Column, bool>[] strictestFirst =
        [
            column => column.Name == wanted.Heading,
            column => column.Name.Equals(wanted.Heading, StringComparison.OrdinalIgnoreCase),
            column => hasWords && column.Key == wanted.Key,
            column => hasWords && (column.Stem == wanted.Key || column.UnitBelow == name),
            column => wanted.Key == $"column{column.Index + 1}",
        ];
        foreach (var test in strictestFirst)
        {
            var matches = columns.Where(test).ToList();
            if (matches.Count > 0)
                return matches;
        }
        return [];
    }
}
