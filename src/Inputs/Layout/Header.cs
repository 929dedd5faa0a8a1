using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>Where a table starts, among the first rows of its file.</summary>
/// <param name="Headings">Null for a table with no header.</param>
/// <param name="Units">A row of units under the headings.</param>
/// <param name="FirstLine">The first line that may hold data.</param>
internal sealed record Header(Row? Headings, Row? Units, int FirstLine)
{
    public Column ColumnAt(int index) => new(index, CellOf(Headings, index), CellOf(Units, index));

    private static string CellOf(Row? row, int index) => row is null ? "" : row[index].ToString();
}
