using System.Text.Json;

namespace GenBatch.Reporting.Results;

/// <summary>Reads a study's JSON, as it is stored or as one case has it, by the paths that a planner writes.</summary>
internal static class StudyInputs
{
    private const int HashShown = 12;

    /// <summary>A name with a dot goes in brackets, except under sweep and set, whose keys are paths already.</summary>
    public static string Join(string path, string name) =>
        path.Length == 0 ? name
        : name.Contains('.', StringComparison.Ordinal) && path.Split('.')[^1] is not ("sweep" or "set")
            ? $"{path}[{name}]"
        : $"{path}.{name}";

    /// <summary>An object's keys, or the entries of a list by their names. Null for anything that stands as one value.</summary>
    public static OrderedDictionary<string, JsonElement>? PartsOf(JsonElement value)
    {
        var parts = new OrderedDictionary<string, JsonElement>();
        if (value.ValueKind == JsonValueKind.Object && HashOf(value) is null && Part(value, "$label") is null)
        {
            foreach (var entry in value.EnumerateObject())
                parts[entry.Name] = entry.Value;
            return parts;
        }
        return
            value.ValueKind == JsonValueKind.Array
            && value.EnumerateArray().All(item => Part(item, "name") is { } name && parts.TryAdd(name.ToString(), item))
            ? parts
            : null;
    }

    /// <summary>Series are alike if their numbers are, whatever their files were called; and 1e3 is 1000.</summary>
    public static bool AreAlike(JsonElement a, JsonElement b)
    {
        if (HashOf(a) is { } hash)
            return hash == HashOf(b);
        if (Part(a, "$value") is { } first && Part(b, "$value") is { } second)
            return AreAlike(first, second);
        return (a.ValueKind, b.ValueKind) switch
        {
            (JsonValueKind.Array, JsonValueKind.Array) => a.GetArrayLength() == b.GetArrayLength()
                && a.EnumerateArray().Zip(b.EnumerateArray()).All(pair => AreAlike(pair.First, pair.Second)),
            (JsonValueKind.Object, JsonValueKind.Object) => a.GetPropertyCount() == b.GetPropertyCount()
                && a.EnumerateObject().All(entry => AreAlike(entry.Value, Part(b, entry.Name) ?? default)),
            _ => Equals(JsonEntries.ValueOf(a), JsonEntries.ValueOf(b)),
        };
    }

    /// <returns>Null for what is absent.</returns>
    public static string? Describe(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => null,
            JsonValueKind.Object when HashOf(value) is { } hash =>
                $"{(Part(value, "$name") ?? Part(value, "name"))?.GetString() ?? "series"} (sha256 {hash[..HashShown]})",
            JsonValueKind.Object when Part(value, "$value") is { } resolved => Describe(resolved),
            JsonValueKind.Object => $"{{{Listed(value.EnumerateObject())}}}",
            JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Describe))}]",
            JsonValueKind.String => value.GetString(),
            _ => value.GetRawText(),
        };

    /// <summary>A line for each setting, and one for each unit, store or tie.</summary>
    public static IEnumerable<(string Path, string Text)> Lines(JsonElement value, string path = "") =>
        PartsOf(value) is not { } parts
            ? [(path, Describe(value) ?? "")]
            : parts.SelectMany(part =>
                value.ValueKind == JsonValueKind.Array && path != "areas"
                    ?
                    [
                        (
                            Join(path, part.Key),
                            Listed(part.Value.EnumerateObject().Where(entry => entry.Name != "name"))
                        ),
                    ]
                    : Lines(part.Value, Join(path, part.Key))
            );

    private static string Listed(IEnumerable<JsonProperty> entries) =>
        string.Join(", ", entries.Select(entry => $"{entry.Name}: {Describe(entry.Value)}"));

    private static string? HashOf(JsonElement value) => (Part(value, "$series") ?? Part(value, "sha256"))?.GetString();

    private static JsonElement? Part(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var part) ? part : null;
}
