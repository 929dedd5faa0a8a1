using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.SeriesLayout;

namespace GenBatch.Inputs.Assembly;

/// <summary>
/// Where two rows have one time, finds the column that tells them apart and offers what to do with it.
/// </summary>
internal static class LongFormatAdvice
{
    public static Remedy[] For(JoinedFiles files, int firstLine, int secondLine)
    {
        if (RowAt(files, firstLine) is not { } first || RowAt(files, secondLine) is not { } second)
            return [];
        var (_, table, columns, _) = files.Find(firstLine).File;
        var used = columns.Values.Concat(columns.Groups.All).Select(column => column.Index).ToList();
        var differing = table.Columns.Where(column => !used.Contains(column.Index) && Differ(first, second, column));
        if (differing.FirstOrDefault(column => HoldsLabels(column, first, table)) is not { } key)
            return [];

        string name = ColumnSearch.SureNameOf(key, table.Columns);
        string cell = CellText.Tidy(first[key.Index]);
        string[] terms = [.. columns.Groups.Terms.Select(term => term.Name), name];
        string summed = terms.Length == 1 ? YamlText.Of(name) : YamlText.ListOf(terms);
        var sum = new Remedy($"sum_by: {summed}", "to add up such rows");
        var one = new Remedy($"where: {{{YamlText.Of(name)}: {YamlText.Of(cell)}}}", "to keep one kind");
        if (columns.Groups.Year is not null)
            return [sum, one];
        bool areYears = HeaderCells.IsYear(cell) || key.Words.Contains("year");
        var years = new Remedy($"years_by: {YamlText.Of(name)}", "if they are weather years") { IsLikely = areYears };
        return areYears ? [years, sum, one] : [sum, one, years];
    }

    /// <summary>It reads the file again, and what that would say has been said.</summary>
    private static Row? RowAt(JoinedFiles files, int joinedLine)
    {
        var (file, line) = files.Find(joinedLine);
        var rows = new RowSource(file.Table.Source, new Findings(file.Name, new Problems())).Read();
        return rows.Where(row => row.Line == line).Select(row => row.Keep()).FirstOrDefault();
    }

    private static bool Differ(Row first, Row second, Column column) =>
        !first[column.Index].SequenceEqual(second[column.Index]);

    /// <summary>Labels are words, or whole numbers that recur, as years and the numbers of zones do.</summary>
    private static bool HoldsLabels(Column column, Row row, Table table)
    {
        var cell = row[column.Index];
        if (cell.IsEmpty || StampText.TryParse(cell, out _))
            return false;
        if (Numeral.RoughValue(cell) is not { } number)
            return true;
        var cells = column.CellsIn(table.Sample);
        return double.IsInteger(number) && !column.IsPowerOrEnergy && 2 * cells.Distinct().Count() <= cells.Count;
    }
}
