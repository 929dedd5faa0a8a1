using GenBatch.Engine;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>A section whose maps are bound to a <typeparamref name="T"/>.</summary>
internal abstract class Section<T>(string subject, Key[] keys) : Section(subject, keys)
    where T : class
{
    /// <summary>Binds a node once. A node that failed stays failed, and is not reported again.</summary>
    /// <returns>Null, with the reasons reported, if the node is unsound.</returns>
    public T? Bind(Node node, Binder binder) =>
        node.WasBound(out T? bound) ? bound : node.Remember(BindAfresh(node, binder));

    protected abstract T? BindAfresh(Node node, Binder binder);
}

/// <summary>
/// The usual section: its keys are applied to a blank model, which must then keep the engine's rules.
/// </summary>
/// <param name="blank">The model with no key given, which holds the engine's own defaults.</param>
/// <param name="keys">Any that are not keys of a <typeparamref name="T"/> are used up when files are read.</param>
internal class ModelSection<T>(string subject, T blank, Key[] keys) : Section<T>(subject, keys)
    where T : class
{
    public T Blank { get; } = blank;

    /// <summary>The engine's check of one such thing.</summary>
    public Func<T, IReadOnlyList<Fault>> Rules { get; init; } = _ => [];

    /// <summary>Makes a candidate from one such thing and the most that may be built; null if none can be.</summary>
    public Func<T, int, Candidate>? AsCandidate { get; init; }

    public override bool CanBeBuilt => AsCandidate is not null;

    public Key<T>[] ModelKeys { get; } = KeysOfModel(keys);

    /// <summary>Applies the keys of a map that has been opened, and checks nothing more.</summary>
    public virtual T Read(Fields fields) => fields.ReadInto(Blank, ModelKeys);

    /// <returns>Null, with the reasons reported, if the map is unsound.</returns>
    public virtual T? Bind(Fields fields)
    {
        var model = Read(fields);
        return fields.Passes(Rules(model)) ? model : null;
    }

    public override Candidate? BindCandidate(Fields fields, int max) =>
        Bind(fields) is { } asset ? AsCandidate?.Invoke(asset, max) : null;

    protected override T? BindAfresh(Node node, Binder binder) =>
        Open(node, binder) is { } fields ? Bind(fields) : null;

    private static Key<T>[] KeysOfModel(Key[] keys) => [.. keys.OfType<Key<T>>()];
}
