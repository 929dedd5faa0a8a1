using System.Text.Json;

namespace GenBatch.Reporting.Cases;

/// <summary>Reads the small JSON objects that a case holds, such as <c>parameters</c> and <c>added</c>.</summary>
internal static class JsonEntries
{
    public static List<(string Name, object? Value)> Of(string? jsonObject)
    {
        using var document = JsonDocument.Parse(jsonObject ?? "{}");
        return [.. document.RootElement.EnumerateObject().Select(entry => (entry.Name, ValueOf(entry.Value)))];
    }

    /// <returns>A double, a bool, text or null. A list or an object stays as its JSON.</returns>
    public static object? ValueOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number => value.GetDouble(),
            JsonValueKind.String => value.GetString(),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Null or JsonValueKind.Undefined => null,
            _ => value.GetRawText(),
        };
}
