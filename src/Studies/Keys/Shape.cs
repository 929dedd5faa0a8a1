using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using GenBatch.Inputs;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>
/// What the value of a key may be. A shape both reads its values and gives their JSON Schema, so that the two are
/// written side by side.
/// </summary>
internal abstract class Shape
{
    /// <summary>The unit of measure, as it follows the word "in".</summary>
    public string? Unit { get; init; }

    /// <summary>What a table's cell holds for such a value.</summary>
    public FieldKind Cells { get; init; } = FieldKind.Text;

    /// <summary>The keys of the value if it is a map, or of its entries if it is a list of maps.</summary>
    public virtual Section? Section => null;

    /// <summary>Whether the value may be one number, and so may also be given by year.</summary>
    public virtual bool IsNumber => false;

    /// <summary>Whether the value is a list whose entries a path picks by name.</summary>
    public virtual bool IsNamedList => false;

    /// <summary>Whether the names of such a list's entries match in any letter case.</summary>
    public bool NamesIgnoreCase { get; init; }

    /// <summary>For a list that may also be a table file, the keys that name the file.</summary>
    public Section? Table { get; init; }

    public abstract JsonObject SchemaIn(Definitions definitions);
}

/// <summary>A shape whose values are read as <typeparamref name="T"/>.</summary>
internal abstract class Shape<T> : Shape
{
    /// <summary>Reads a value, and reports whatever is wrong with it.</summary>
    /// <param name="fields">The map that has the value under <paramref name="key"/>.</param>
    /// <returns>Whether there is a value to go on with, if only so that other faults can be found.</returns>
    public abstract bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out T value);
}
