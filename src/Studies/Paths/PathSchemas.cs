using System.Text.Json.Nodes;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Paths;

/// <summary>
/// The schemas of <c>set</c> and <c>sweep</c>: every path that the declarations allow, with the values that it takes.
/// A path with no name in it is listed, so that an editor offers it. The others are matched by patterns.
/// </summary>
internal sealed class PathSchemas(Definitions definitions)
{
    private const string RangeDefinition = "range";

    /// <summary>A name after a list's key, with a dot or in brackets.</summary>
    private const string NamePattern = @"(\.[^.\[]+|\.?\[[^\]]+\])";

    /// <summary>Each path with no name in it, and a reference to the schema of its value.</summary>
    private readonly Dictionary<string, JsonObject> plainPaths = [];

    /// <summary>The patterns of the other paths, by the key of their value, so that they share its schema.</summary>
    private readonly Dictionary<Key, List<string>> patternsOfKeys = [];

    /// <summary>The patterns of paths that end in a name, by the section of the entry that they adjust.</summary>
    private readonly Dictionary<Section, List<string>> patternsOfEntries = [];

    public void Define()
    {
        Visit(StudyKeys.Case, prefix: [], hasName: false);
        var patterns = new Dictionary<string, JsonObject>();
        foreach (var (key, paths) in patternsOfKeys)
            patterns.Add(AnyOf(paths), definitions.ValueOf(key, sectionName: ""));
        foreach (var (entry, paths) in patternsOfEntries)
            patterns.Add(AnyOf(paths), Define($"changes_to_{entry.Name}", entry.SchemaIn(definitions, isWhole: false)));

        Define(RangeDefinition, RangeKeys.Section.SchemaIn(definitions));
        Define(PathsShape.SettingsDefinition, MapOfPaths(patterns, OneValue));
        Define(PathsShape.SweepDefinition, MapOfPaths(patterns, SweptValues));
    }

    private static string AnyOf(List<string> patterns) => $"^({string.Join('|', patterns)})$";

    private static JsonObject OneValue(JsonObject value) => value.DeepClone().AsObject();

    private static JsonObject SweptValues(JsonObject value)
    {
        var list = Schemas.ListOf(OneValue(value));
        list["minItems"] = 1;
        return Schemas.AnyOf(list, Definitions.Reference(RangeDefinition));
    }

    private static void Add<T>(Dictionary<T, List<string>> patterns, T owner, string[] segments)
        where T : notnull
    {
        patterns.TryAdd(owner, []);
        patterns[owner].Add(string.Join(@"\.", segments));
    }

    /// <param name="prefix">The keys that lead to the section, each with the pattern of a name if it is a list.</param>
    private void Visit(Section section, string[] prefix, bool hasName)
    {
        foreach (var key in section.Keys)
        {
            string[] path = [.. prefix, key.Name];
            if (key.WhyFixed is null && hasName)
                Add(patternsOfKeys, key, path);
            else if (key.WhyFixed is null)
                plainPaths.Add(string.Join('.', path), definitions.ValueOf(key, section.Name));

            if (key.Shape.Section is not { } inner)
                continue;
            if (key.Shape.IsNamedList)
                VisitEntries(key, inner, [.. prefix, key.Name + NamePattern]);
            else
                Visit(inner, path, hasName);
        }
    }

    private void VisitEntries(Key list, Section entry, string[] path)
    {
        if (list.WhyFixed is null)
            Add(patternsOfEntries, entry, path);
        Visit(entry, path, hasName: true);
    }

    /// <returns>A reference to the new definition.</returns>
    private JsonObject Define(string name, JsonObject schema)
    {
        definitions.All.Add(name, schema);
        return Definitions.Reference(name);
    }

    private JsonObject MapOfPaths(Dictionary<string, JsonObject> patterns, Func<JsonObject, JsonObject> valuesOf)
    {
        var map = Schemas.MapOf(PropertiesOf(plainPaths));
        map["patternProperties"] = PropertiesOf(patterns);
        return map;

        JsonObject PropertiesOf(Dictionary<string, JsonObject> paths)
        {
            var properties = new JsonObject();
            foreach (var (path, value) in paths)
                properties.Add(path, valuesOf(value));
            return properties;
        }
    }
}
