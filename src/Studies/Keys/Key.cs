using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>
/// One key of the study file, with all that is known about it. The known keys, binding, table headings, paths, the
/// reading of files, export, the default method and the JSON Schema all follow from these declarations.
/// </summary>
internal abstract class Key
{
    private protected Key(string name, Shape shape)
    {
        Name = name;
        Shape = shape;
    }

    public string Name { get; }

    /// <summary>The type, unit and range of its value, and whether that is a series.</summary>
    public Shape Shape { get; }

    /// <summary>What an editor shows for the key.</summary>
    public required string Description { get; init; }

    /// <summary>What leaving the key out is the same as, written as JSON. Null if that is no fixed value.</summary>
    public string? Default { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Another key whose presence makes this required one optional.</summary>
    public string? UnlessGiven { get; init; }

    /// <summary>Another key through which the map may come by this required one, which the schema must allow.</summary>
    public string? InheritedThrough { get; init; }

    /// <summary>Whether a value of this key makes steps the study's default timing; null if none does.</summary>
    public Func<Node, bool>? CallsForSteps { get; init; }

    /// <summary>How a table heads this key's column.</summary>
    public Headings? Headings { get; init; }

    /// <summary>What the key puts into a system, which decides the default method.</summary>
    public AssetKind? Asset { get; init; }

    /// <summary>A study with this key has something to meet its load with, even if it lists no units.</summary>
    public bool SuppliesCapacity { get; init; }

    /// <summary>It is one of the three outage figures of which any two fix the third.</summary>
    public bool IsOutageFigure { get; init; }

    /// <summary>A key that cannot stand beside this one, and so gives way when this is set or swept.</summary>
    public string? Replaces { get; init; }

    /// <summary>
    /// A map that is set or swept here changes only the keys that it has, unless it brings a new series.
    /// </summary>
    public bool IsAdjustedByMaps { get; init; }

    /// <summary>A path may lead into this key even if the study leaves it out.</summary>
    public bool IsImplied { get; init; }

    /// <summary>Why no scenario or sweep may set it, as the end of a sentence that starts with the path.</summary>
    public string? WhyFixed { get; init; }

    public static string[] NamesOf(IEnumerable<Key> keys) => [.. keys.Select(key => key.Name)];
}

/// <summary>A key that is bound into a <typeparamref name="TModel"/>.</summary>
internal abstract class Key<TModel> : Key
{
    private protected Key(string name, Shape shape)
        : base(name, shape) { }

    /// <returns>The model with this key's value; or as it was, if the value is absent or wrong.</returns>
    public abstract TModel ReadInto(TModel model, Fields fields);
}

/// <summary>
/// The only kind of key that can be made. It has to say what its value does to the model, so no key can be accepted
/// and then ignored.
/// </summary>
internal sealed class Key<TModel, TValue>(string name, Shape<TValue> shape) : Key<TModel>(name, shape)
{
    private readonly Shape<TValue> shape = shape;

    public required Func<TModel, TValue, TModel> Apply { get; init; }

    public override TModel ReadInto(TModel model, Fields fields)
    {
        if (fields.Map[Name] is { } node)
            return shape.TryRead(node, Name, fields, out var value) ? Apply(model, value) : model;
        if (IsRequired && (UnlessGiven is null || !fields.Map.Has(UnlessGiven)))
            fields.Fail(Name, $"{Name} is missing.");
        return model;
    }
}
