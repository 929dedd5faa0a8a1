using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Results;
using GenBatch.Store.Schema;

namespace GenBatch.Reporting.Queries;

/// <summary>Something that cases can be picked, sorted or shown by: one of their keys, or a value inside a key that holds JSON.</summary>
/// <param name="Type">Null for a swept path, whose values may be of any type.</param>
/// <param name="Path">The names that lead to the value inside <paramref name="Column"/>.</param>
public sealed record ResultKey(string Name, KeyType? Type, CaseKey Column, params string[] Path)
{
    private readonly int position = CaseKey.PositionOf(Column.Name);

    public static ResultKey Of(CaseKey key) => new(key.Name, key.Type, key);

    /// <returns>A double, a long, a bool, text or null.</returns>
    public object? ValueIn(CaseRow row)
    {
        if (Path.Length == 0 || row.Values[position] is not string json)
            return row.Values[position];
        var value = JsonElement.Parse(json);
        foreach (string name in Path)
        {
            if (!value.TryGetProperty(name, out value))
                return null;
        }
        return JsonEntries.ValueOf(value);
    }

    /// <param name="bind">Takes a value and gives the parameter that stands for it.</param>
    internal string ToSql(Func<object, string> bind) =>
        Path.Length == 0
            ? Views.ExpressionOf(Column)
            : $"json_extract({Views.ExpressionOf(Column)}, {bind(JsonPath())})";

    private string JsonPath() => "$" + string.Concat(Path.Select(name => $".\"{JsonEncodedText.Encode(name)}\""));
}
