using System.Text.Json.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>
/// The named parts of a JSON Schema. Each key is defined once, however many maps and paths lead to it.
/// </summary>
internal sealed class Definitions
{
    private readonly Dictionary<Key, string> names = [];

    public JsonObject All { get; } = [];

    public static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    /// <summary>A reference to the schema of a key's value, which is defined now if it has not been.</summary>
    /// <param name="sectionName">The definition is named for the first section in which the key is met.</param>
    public JsonObject ValueOf(Key key, string sectionName)
    {
        if (!names.TryGetValue(key, out string? name))
        {
            name = $"{sectionName}.{key.Name}";
            names.Add(key, name);
            All.Add(name, Define(key));
        }
        return Reference(name);
    }

    /// <summary>The schema of a map that has these keys and no others.</summary>
    /// <param name="isWhole">Whether the keys that are required must be there.</param>
    public JsonObject MapOf(string sectionName, IEnumerable<Key> keys, bool isWhole)
    {
        var properties = new JsonObject();
        var map = Schemas.MapOf(properties);
        foreach (var key in keys)
        {
            properties.Add(key.Name, ValueOf(key, sectionName));
            if (!isWhole || !key.IsRequired)
                continue;
            string?[] others = [key.UnlessGiven, key.InheritedThrough];
            if (key.UnlessGiven is null)
                Schemas.Require(map, key.Name);
            else
                Schemas.RequireAny(map, [key.Name, .. others.OfType<string>()]);
        }
        return map;
    }

    /// <summary>A reference to the schema of a map that many keys take, which is defined just once.</summary>
    public JsonObject Shared(Section section)
    {
        if (!All.ContainsKey(section.Name))
            All.Add(section.Name, section.SchemaIn(this));
        return Reference(section.Name);
    }

    /// <summary>The schema of a section's map, or of anything that may be written in its place.</summary>
    public JsonObject AnyFormOf(Section section)
    {
        JsonObject[] forms = [section.SchemaIn(this), .. section.ShorthandSchemasIn(this)];
        return forms.Length == 1 ? forms[0] : Schemas.AnyOf(forms);
    }

    /// <summary>The schema of a list with such entries, or of the table file that may stand for it.</summary>
    public JsonObject ListOrTable(Shape list, JsonObject entry)
    {
        if (list.Table is null)
            return Schemas.ListOf(entry);
        return Schemas.AnyOf(Schemas.ListOf(entry), AnyFormOf(list.Table));
    }

    /// <summary>A reference to what may stand in place of any number.</summary>
    private JsonObject ByYear()
    {
        const string Name = "by_year";
        if (All.ContainsKey(Name))
            return Reference(Name);
        var years = Schemas.OfTypes("object");
        years["description"] = "The number in some years: straight between them, and level beyond.";
        years["propertyNames"] = new JsonObject { ["pattern"] = "^[0-9]{4}$" };
        years["additionalProperties"] = Schemas.Number(
            "number",
            double.NegativeInfinity,
            double.PositiveInfinity,
            takesPercentSign: true
        );
        var map = Schemas.MapOf(new JsonObject { [Name] = years });
        Schemas.Require(map, Name);
        All.Add(Name, map);
        return Reference(Name);
    }

    private JsonObject Define(Key key)
    {
        var schema = key.Shape.SchemaIn(this);
        if (key.Shape.IsNumber && key.WhyFixed is null)
            schema = Schemas.AnyOf(schema, ByYear());
        if (!key.IsRequired || key.UnlessGiven is not null)
            Schemas.AllowNull(schema);
        string description = key.Description;
        if (key.Shape.Unit is { } unit)
            description += $" In {unit}.";
        if (key.Default is not null)
        {
            description += $" Default: {key.Default.Trim('"')}.";
            schema["default"] = JsonNode.Parse(key.Default);
        }
        schema.Insert(0, "description", description);
        return schema;
    }
}
