using System.Text.Json.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>Small pieces of JSON Schema, draft 7.</summary>
internal static class Schemas
{
    /// <summary>A number written as text: in quotes, or with underscores between its digits.</summary>
    private const string NumberPattern = @"^\s*[-+]?([0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)([eE][-+]?[0-9]+)?\s*";

    public static JsonObject OfTypes(params string[] types) => new() { ["type"] = Strings(types) };

    /// <summary>A name may look like a number or a flag, as 400 or ON does.</summary>
    public static JsonObject Text() => OfTypes("string", "number", "boolean");

    /// <param name="type">Either "number" or "integer".</param>
    public static JsonObject Number(string type, double least, double most, bool takesPercentSign = false)
    {
        var schema = OfTypes(type, "string");
        schema["pattern"] = NumberPattern + (takesPercentSign ? "%?$" : "$");
        if (double.IsFinite(least))
            schema["minimum"] = least;
        if (double.IsFinite(most))
            schema["maximum"] = most;
        return schema;
    }

    /// <summary>An editor offers the words as they are declared, and takes them in any letter case.</summary>
    public static JsonObject Choice(params string[] words) =>
        AnyOf(new JsonObject { ["enum"] = Strings(words) }, InAnyCase(words));

    /// <summary>
    /// Patterns in a schema have no flag that ignores letter case, so each letter is given both ways.
    /// </summary>
    public static JsonObject InAnyCase(string[] words)
    {
        var patterns = words.Select(word => string.Concat(word.Select(PatternOf)));
        return new JsonObject
        {
            ["type"] = "string",
            ["pattern"] = $@"^\s*({string.Join('|', patterns)})\s*$",
            ["patternErrorMessage"] = $"The choices are {string.Join(", ", words)}.",
        };
    }

    public static JsonObject ListOf(JsonObject item)
    {
        var schema = OfTypes("array");
        schema["items"] = item;
        return schema;
    }

    /// <summary>Makes a list's schema take just this many items.</summary>
    public static JsonObject OfLength(JsonObject list, int length)
    {
        list["minItems"] = length;
        list["maxItems"] = length;
        return list;
    }

    /// <summary>A map with these keys and no others.</summary>
    public static JsonObject MapOf(JsonObject properties)
    {
        var schema = OfTypes("object");
        schema["properties"] = properties;
        schema["additionalProperties"] = false;
        return schema;
    }

    public static JsonObject AnyOf(params JsonObject[] forms) => new() { ["anyOf"] = new JsonArray([.. forms]) };

    /// <summary>Lets a schema take an empty value too, which counts as absent.</summary>
    public static void AllowNull(JsonObject schema)
    {
        if (schema["type"] is JsonArray types)
            types.Add((JsonNode)"null");
        else
            schema["anyOf"]!.AsArray().Add((JsonNode)OfTypes("null"));
    }

    /// <summary>Makes a map's schema require a key.</summary>
    public static void Require(JsonObject map, string key)
    {
        map["required"] ??= new JsonArray();
        map["required"]!.AsArray().Add((JsonNode)key);
    }

    /// <summary>Makes a map's schema require at least one of some keys.</summary>
    public static void RequireAny(JsonObject map, params string[] keys)
    {
        var eachRequired = keys.Select(key => new JsonObject { ["required"] = Strings(key) });
        map["allOf"] ??= new JsonArray();
        map["allOf"]!.AsArray().Add((JsonNode)AnyOf([.. eachRequired]));
    }

    private static JsonArray Strings(params string[] texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static string PatternOf(char letter)
    {
        if (char.IsAsciiLetter(letter))
            return $"[{char.ToLowerInvariant(letter)}{char.ToUpperInvariant(letter)}]";
        return letter == '.' ? @"\." : letter.ToString();
    }
}
