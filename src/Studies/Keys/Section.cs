using System.Text.Json.Nodes;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>A kind of map in the study file, such as a unit or the load, with the keys that it may have.</summary>
/// <param name="subject">What messages call it, such as "Unit". It is empty for the study itself.</param>
internal class Section(string subject, Key[] keys)
{
    public string Subject { get; } = subject;

    /// <summary>What the schema, and a candidate's <c>kind</c>, call it.</summary>
    public string Name => Subject.Length == 0 ? "study" : Subject.ToLowerInvariant().Replace(' ', '_');

    public Key[] Keys { get; } = keys;

    /// <summary>The keys that messages offer first; by default, those that are declared first.</summary>
    public string[] Examples { get; init; } = [];

    /// <summary>The key that a single value stands for, where that may be written in place of the map.</summary>
    public string? Shorthand { get; init; }

    /// <summary>Whether messages give a map's name. A method's name, for one, would add nothing.</summary>
    public bool ShowsName { get; init; } = true;

    /// <summary>What to do in place of an unknown key that is no misspelling; null for any other.</summary>
    public Func<string, string?> AdviceOnKey { get; init; } = _ => null;

    /// <summary>How the map gives a series; null if it does not.</summary>
    public virtual SeriesUse? Series => null;

    /// <summary>Whether an expansion may have such a thing as a candidate.</summary>
    public virtual bool CanBeBuilt => false;

    /// <summary>Whether a file can be named in such a map, or anywhere inside it.</summary>
    public bool CanNameFiles => Series is not null || HasKeysThatNameFiles;

    public bool HasKeysThatNameFiles => Array.Exists(Keys, NamesFiles);

    /// <summary>The names of all the keys, in the order in which messages offer them.</summary>
    public IEnumerable<string> KeyNames => Examples.Union(Key.NamesOf(Keys));

    public Key? Find(string name)
    {
        foreach (var key in Keys)
        {
            if (key.Name == name)
                return key;
        }
        return null;
    }

    /// <summary>The section that fits one map, where that depends on what the map says.</summary>
    public virtual Section SectionOf(Node node) => this;

    /// <summary>A single value as the map that it stands for; anything else as it is.</summary>
    public Node WrittenOut(Node node) => node is Scalar && Shorthand is not null ? MapNode.Of(Shorthand, node) : node;

    /// <summary>Starts to read a map, and reports the keys that it may not have.</summary>
    /// <param name="called">What messages call this one map, in place of <see cref="Subject"/>.</param>
    /// <returns>Null, with the reason reported, if the node is not a map.</returns>
    public Fields? Open(Node node, Binder binder, string? called = null)
    {
        called ??= Subject;
        if (WrittenOut(node) is not MapNode map)
        {
            if (node is not Broken)
                binder.Problems.Error(node.Location, NotAMap(node, called));
            return null;
        }
        var fields = new Fields(map, called, binder) { ShowsName = ShowsName };
        foreach (var entry in map.Entries)
        {
            if (Find(entry.Key) is null)
                fields.Fail(entry.Key, entry.KeyLocation, UnknownKey(entry));
        }
        return fields;
    }

    /// <summary>Binds a candidate's map, if this section <see cref="CanBeBuilt"/>.</summary>
    public virtual Candidate? BindCandidate(Fields fields, int max) => null;

    /// <summary>The schema of a map with these keys.</summary>
    /// <param name="isWhole">False for a map that only adjusts another, and so has no required keys.</param>
    public virtual JsonObject SchemaIn(Definitions definitions, bool isWhole = true) =>
        definitions.MapOf(Name, Keys, isWhole);

    /// <summary>The schemas of all that may be written in place of the map.</summary>
    public virtual IEnumerable<JsonObject> ShorthandSchemasIn(Definitions definitions)
    {
        if (Shorthand is not null && Find(Shorthand) is { } key)
            yield return key.Shape.SchemaIn(definitions);
    }

    private static bool NamesFiles(Key key) => key.Shape.Table is not null || key.Shape.Section?.CanNameFiles == true;

    private string NotAMap(Node node, string called)
    {
        string what = called.Length > 0 ? called : "A study";
        string examples = string.Join(", ", KeyNames.Take(3));
        return $"{what} must be a set of keys and values, such as {examples}; found {node.Describe()}.";
    }

    private string UnknownKey(Entry entry)
    {
        // YAML reads {mw: 2,5} as mw: 2 and an empty key 5.
        if (entry.Value.IsNull && entry.Key is [>= '0' and <= '9', ..])
        {
            return $"\"{entry.Key}\" stands alone after a comma. "
                + "Write numbers with a decimal point and no commas, and put text with commas in quotes.";
        }
        string advice = AdviceOnKey(entry.Key) ?? Spelling.Advice(entry.Key, KeyNames, "keys");
        return $"unknown key \"{entry.Key}\". {advice}";
    }
}
