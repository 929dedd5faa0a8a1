using System.Text.Json;

namespace GenBatch.Reporting.Cases;

/// <summary>Reads a study's JSON, as it is stored or as one case has it, by the paths that a planner writes.</summary>
internal static class StudyInputs
{
    /// <summary>A name with a dot goes in brackets, except under sweep and set, whose keys are paths already.</summary>
    public static string Join(string path, string name)
    {
        if (path.Length == 0)
            return name;
        bool isPath = path.Split('.')[^1] is "sweep" or "set";
        if (name.Contains('.', StringComparison.Ordinal) && !isPath)
            return $"{path}[{name}]";
        return $"{path}.{name}";
    }

    /// <summary>An object's keys, or the entries of a list by their names.</summary>
    /// <returns>
    /// Null for what stands as one value: a number, text, a series, or a list without distinct names.
    /// </returns>
    public static OrderedDictionary<string, JsonElement>? PartsOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object when !IsOneValue(value) => KeysOf(value),
            JsonValueKind.Array => NamedItemsOf(value),
            _ => null,
        };

    /// <summary>Series are alike if their numbers are, whatever their files were called; and 1e3 is 1000.</summary>
    public static bool AreAlike(JsonElement a, JsonElement b)
    {
        a = Part(a, "$value") ?? a;
        b = Part(b, "$value") ?? b;
        if (HashOf(a) is { } hash)
            return hash == HashOf(b) && StartAlike(a, b);
        return (a.ValueKind, b.ValueKind) switch
        {
            (JsonValueKind.Array, JsonValueKind.Array) => AreListsAlike(a, b),
            (JsonValueKind.Object, JsonValueKind.Object) => AreObjectsAlike(a, b),
            _ => Equals(JsonEntries.ValueOf(a), JsonEntries.ValueOf(b)),
        };
    }

    /// <returns>Null for what is absent.</returns>
    public static string? Describe(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => null,
            JsonValueKind.Object => DescribeObject(value),
            JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Describe))}]",
            JsonValueKind.String => value.GetString(),
            _ => value.GetRawText(),
        };

    /// <summary>A line for each setting, and one for each unit, store or tie.</summary>
    public static IEnumerable<(string Path, string Text)> Lines(JsonElement value, string path = "")
    {
        if (PartsOf(value) is not { } parts)
            return [(path, Describe(value) ?? "")];
        // An area holds too much for one line.
        if (value.ValueKind == JsonValueKind.Array && path != "areas")
            return parts.Select(item => (Join(path, item.Key), ListedWithoutName(item.Value)));
        return parts.SelectMany(part => Lines(part.Value, Join(path, part.Key)));
    }

    private static bool IsOneValue(JsonElement map) =>
        HashOf(map) is not null || Part(map, "$label") is not null || SeriesForms.Describe(map) is not null;

    private static OrderedDictionary<string, JsonElement> KeysOf(JsonElement value)
    {
        var keys = new OrderedDictionary<string, JsonElement>();
        foreach (var entry in value.EnumerateObject())
            keys[entry.Name] = entry.Value;
        return keys;
    }

    private static OrderedDictionary<string, JsonElement>? NamedItemsOf(JsonElement list)
    {
        var items = new OrderedDictionary<string, JsonElement>();
        foreach (var item in list.EnumerateArray())
        {
            if (Part(item, "name") is not { } name || !items.TryAdd(name.ToString(), item))
                return null;
        }
        return items;
    }

    /// <summary>Release 1.0 kept no start, so one that is missing is no difference.</summary>
    private static bool StartAlike(JsonElement a, JsonElement b) =>
        Part(a, "$start") is not { } one || Part(b, "$start") is not { } other || one.GetString() == other.GetString();

    private static bool AreListsAlike(JsonElement a, JsonElement b) =>
        a.GetArrayLength() == b.GetArrayLength()
        && a.EnumerateArray().Zip(b.EnumerateArray()).All(pair => AreAlike(pair.First, pair.Second));

    private static bool AreObjectsAlike(JsonElement a, JsonElement b) =>
        a.GetPropertyCount() == b.GetPropertyCount()
        && a.EnumerateObject().All(entry => AreAlike(entry.Value, Part(b, entry.Name) ?? default));

    private static string? DescribeObject(JsonElement value)
    {
        if (HashOf(value) is { } hash)
        {
            var name = Part(value, "$name") ?? Part(value, "name");
            string from = Part(value, "$start") is { } start ? $" from {start.GetString()}" : "";
            return $"{name?.GetString() ?? "series"}{from} (sha256 {hash[..SeriesForms.HashShown]})";
        }
        if (Part(value, "$value") is { } resolved)
            return Describe(resolved);
        return SeriesForms.Describe(value) ?? $"{{{Listed(value.EnumerateObject())}}}";
    }

    private static string ListedWithoutName(JsonElement item) =>
        Listed(item.EnumerateObject().Where(entry => entry.Name != "name"));

    private static string Listed(IEnumerable<JsonProperty> entries) =>
        string.Join(", ", entries.Select(entry => $"{entry.Name}: {Describe(entry.Value)}"));

    private static string? HashOf(JsonElement value) => (Part(value, "$series") ?? Part(value, "sha256"))?.GetString();

    private static JsonElement? Part(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var part) ? part : null;
}
