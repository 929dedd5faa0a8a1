using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Fleet;

/// <summary>The column that gives one field of every unit.</summary>
internal sealed record UnitColumn(KnownField Field, Column Column)
{
    /// <summary>The unit of measure in the heading, if it is one that the field can be given in.</summary>
    public Measure? WrittenUnit => Column.Unit?.Dimension == Field.Unit?.Dimension ? Column.Unit : null;
}
