using System.Text.Json;
using GenBatch.Contracts.Json;
using GenBatch.Engine;

namespace GenBatch.Studies.Nodes;

/// <summary>Writes nodes as JSON, either for people to read or in the self-contained form that is stored.</summary>
/// <param name="storedSeries">Gathers the series by hash, for the stored form; null for the readable one.</param>
internal sealed class JsonNodeWriter(Utf8JsonWriter json, Dictionary<string, Series>? storedSeries = null)
{
    private const string Digits = "0123456789";

    public static string TextOf(Node node, Dictionary<string, Series>? storedSeries = null) =>
        JsonText.Write(json => new JsonNodeWriter(json, storedSeries).Write(node));

    public void Write(Node node)
    {
        switch (node)
        {
            case Scalar { IsNull: false } scalar:
                WriteScalar(scalar);
                break;
            case ListNode list:
                WriteList(list);
                break;
            case MapNode map:
                WriteMap(map);
                break;
            case Labelled labelled when storedSeries is null:
                Write(labelled.Label);
                break;
            case Labelled labelled:
                WriteMap(MapNode.Of(StoredKeys.Label, labelled.Label).With(StoredKeys.Value, labelled.Value));
                break;
            case SeriesNode series:
                WriteSeries(series);
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }

    /// <summary>Whether text is a number by JSON's grammar, which has no 007, +1 or .5.</summary>
    private static bool IsJsonNumber(ReadOnlySpan<char> text)
    {
        if (text.StartsWith('-'))
            text = text[1..];
        bool hasLeadingZero = text is ['0', >= '0' and <= '9', ..];
        if (hasLeadingZero || !StartsWithDigit(text))
            return false;
        text = text.TrimStart(Digits);
        if (text.StartsWith('.') && StartsWithDigit(text[1..]))
            text = text[1..].TrimStart(Digits);
        if (text is not ['e' or 'E', .. var exponent])
            return text.IsEmpty;
        if (exponent is ['+' or '-', ..])
            exponent = exponent[1..];
        return StartsWithDigit(exponent) && exponent.TrimStart(Digits).IsEmpty;
    }

    private static bool StartsWithDigit(ReadOnlySpan<char> text) => text is [>= '0' and <= '9', ..];

    /// <summary>The text is kept letter for letter, since a name such as 007 must not become 7.</summary>
    private void WriteScalar(Scalar scalar)
    {
        if (!scalar.IsQuoted && (scalar.Text is "true" or "false" || IsJsonNumber(scalar.Text)))
            json.WriteRawValue(scalar.Text, skipInputValidation: true);
        else
            json.WriteStringValue(scalar.Text);
    }

    private void WriteList(ListNode list)
    {
        json.WriteStartArray();
        foreach (var item in list.Items)
            Write(item);
        json.WriteEndArray();
    }

    private void WriteMap(MapNode map)
    {
        json.WriteStartObject();
        foreach (var (key, _, value) in map.Entries)
        {
            json.WritePropertyName(key);
            Write(value);
        }
        json.WriteEndObject();
    }

    private void WriteSeries(SeriesNode node)
    {
        json.WriteStartObject();
        if (storedSeries is null)
        {
            json.WriteString("name", node.Name);
            json.WriteString("sha256", node.Series.Hash);
        }
        else
        {
            storedSeries.TryAdd(node.Series.Hash, node.Series);
            json.WriteString(StoredKeys.SeriesHash, node.Series.Hash);
            json.WriteString(StoredKeys.SeriesName, node.Name);
            if (node.Start is { } start)
                json.WriteString(StoredKeys.SeriesStart, StartText.Of(start));
        }
        json.WriteEndObject();
    }
}
