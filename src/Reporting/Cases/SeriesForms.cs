using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace GenBatch.Reporting.Cases;

/// <summary>Words for a series that a study writes out: a curve, or values by month, by hour or by step.</summary>
internal static class SeriesForms
{
    /// <summary>How many digits of a hash tell two series apart.</summary>
    public const int HashShown = 12;

    private const int MostListed = 24;

    /// <summary>"curve of temperature (-20 → 5, 0 → 1)", "by month (1, 1, 0.9, …)".</summary>
    /// <returns>Null if the value is none of these, or has other keys than a scale.</returns>
    public static string? Describe(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object || value.GetPropertyCount() > 3)
            return null;
        var keys = value.EnumerateObject().Where(entry => entry.Name != "scale");
        string? form = keys.OrderBy(entry => entry.Name, StringComparer.Ordinal).ToArray() switch
        {
            [{ Name: "of" } weather, { Name: "points" } points] when IsList(points.Value) =>
                $"curve of {weather.Value} ({string.Join(", ", points.Value.EnumerateArray().Select(PointText))})",
            [{ Name: "by_month" } months] when IsList(months.Value) => $"by month ({Listed(months.Value)})",
            [{ Name: "by_hour" } hours] when IsList(hours.Value) => $"by hour ({Listed(hours.Value)})",
            [{ Name: "values" } steps] when IsList(steps.Value) => StepsText(steps.Value),
            _ => null,
        };
        return form is not null && value.TryGetProperty("scale", out var scale) ? $"{scale} × {form}" : form;
    }

    /// <summary>The same for a swept value, which is the text of its JSON if it is a map.</summary>
    public static string? Describe(string text)
    {
        if (!text.StartsWith('{'))
            return null;
        try
        {
            return Describe(JsonElement.Parse(text));
        }
        catch (JsonException)
        {
            // A name may start with a brace too.
            return null;
        }
    }

    private static bool IsList(JsonElement value) => value.ValueKind == JsonValueKind.Array;

    private static string Listed(JsonElement list) => string.Join(", ", list.EnumerateArray());

    private static string PointText(JsonElement point) =>
        IsList(point) ? string.Join(" → ", point.EnumerateArray()) : $"{point}";

    /// <summary>A hash stands for a long list, so that two which differ never read the same.</summary>
    private static string StepsText(JsonElement list)
    {
        if (list.GetArrayLength() <= MostListed)
            return $"by step ({Listed(list)})";
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Listed(list))));
        return $"{list.GetArrayLength():N0} values (sha256 {hash[..HashShown]})";
    }
}
