using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Queries;

/// <summary>A field of a case under the name that a user writes to pick, sort or show cases by it.</summary>
/// <param name="Type">Null for a swept path, whose values may be of any type.</param>
/// <param name="Figure">The figure that it holds, of the case or of an area or a tie; null if it holds none.</param>
internal sealed record ResultKey(string Name, KeyType? Type, CaseField Field, Figure? Figure = null)
{
    public static ResultKey Of(CaseKey key) => new(key.Name, key.Type, new CaseField(key), key.Figure);

    /// <returns>A double, a long, a bool, text or null.</returns>
    public object? ValueIn(CaseRow row)
    {
        object? whole = Field.Key.ValueIn(row);
        if (!Field.IsInsideJson || whole is not string json)
            return whole;
        var value = JsonElement.Parse(json);
        foreach (string name in Field.Path)
        {
            if (!value.TryGetProperty(name, out value))
                return null;
        }
        return JsonEntries.ValueOf(value);
    }
}
