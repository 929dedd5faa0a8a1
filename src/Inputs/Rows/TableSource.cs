using System.Text;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs;

/// <summary>A table file, with what its user has said about how to read it.</summary>
/// <param name="Path">Where to open it.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="NamedAt">The place that names the file, to which messages about these settings point.</param>
public sealed record TableSource(string Path, string Name, Location NamedAt)
{
    /// <summary>The sheet of a workbook. It may be left out if only one sheet holds data.</summary>
    public string? Sheet { get; init; }

    /// <summary>A point or a comma; null to go by the file.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Null to go by the sequence of the dates.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The code page of a text file; null to go by its bytes.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Keeps only the rows that meet a condition in each of these columns.</summary>
    public IReadOnlyDictionary<string, CellCondition> Where { get; init; } = new Dictionary<string, CellCondition>();
}
