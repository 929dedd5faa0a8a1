using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Store.Schema;

namespace GenBatch.Store.Reading;

/// <summary>
/// What cases can be picked or sorted by: one of their keys, or a value inside a key that holds JSON.
/// </summary>
/// <param name="Path">The names that lead to the value inside the key.</param>
public sealed record CaseField(CaseKey Key, params string[] Path)
{
    public bool IsInsideJson => Path.Length > 0;

    public static CaseField Of(Figure figure) => new(CaseKey.Of(figure));

    internal string ToSql(SqlValues values)
    {
        string column = Views.ExpressionOf(Key);
        if (!IsInsideJson)
            return column;
        var steps = Path.Select(name => $".\"{JsonEncodedText.Encode(name)}\"");
        string path = values.Add("$" + string.Concat(steps));
        return $"json_extract({column}, {path})";
    }
}
