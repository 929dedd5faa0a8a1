using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Fleet;

/// <summary>The column that gives one field of every unit.</summary>
internal sealed record UnitColumn(KnownField Field, Column Column)
{
    /// <summary>Further columns, whose text follows that of the first.</summary>
    public IReadOnlyList<Column> Joined { get; init; } = [];

    /// <summary>The row's cell, or its cells with spaces between them.</summary>
    public string TextIn(Row row) =>
        CellText.Tidy(string.Join(' ', Joined.Prepend(Column).Select(column => row[column.Index].ToString())));

    /// <summary>The unit of measure in the heading, if it is one that the field can be given in.</summary>
    public Measure? WrittenUnit => Column.Unit?.Dimension == Field.Unit?.Dimension ? Column.Unit : null;
}
