using System.Globalization;
using System.Text.Json.Nodes;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>
/// Week numbers from 1: a list, or text such as "10-15, 40". They are read in order and without repeats.
/// </summary>
internal sealed class WeeksShape : Shape<List<int>>
{
    private const int LastWeek = 1_000_000;

    /// <returns>False if there are no weeks, so that an empty list is the same as none.</returns>
    public override bool TryRead(Node node, string key, Fields fields, out List<int> value)
    {
        var weeks = new SortedSet<int>();
        foreach (string part in TextShape.TextsOf(node, key, fields).SelectMany(PartsOf))
        {
            string[] ends = part.Split('-', '–');
            int first = WeekOf(ends[0]);
            int last = WeekOf(ends[^1]);
            if (ends.Length <= 2 && first >= 1 && last >= first && last <= LastWeek)
                weeks.UnionWith(Enumerable.Range(first, last - first + 1));
            else
                fields.Fail(key, NotWeeks(key, part));
        }
        value = [.. weeks];
        return value.Count > 0;
    }

    public override JsonObject SchemaIn(Definitions definitions) =>
        Schemas.AnyOf(PartSchema(), Schemas.ListOf(PartSchema()));

    private static JsonObject PartSchema()
    {
        var schema = Schemas.Number("integer", 1, LastWeek);
        schema["pattern"] = @"^[-–+,;0-9\s]*$";
        return schema;
    }

    private static string[] PartsOf(string text) =>
        text.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <returns>0 for text that is not a whole number.</returns>
    private static int WeekOf(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int week) ? week : 0;

    private static string NotWeeks(string key, string part) =>
        $"{key} has \"{part}\". Give weeks from 1, singly or as rising ranges, such as \"10-15, 40\".";
}
