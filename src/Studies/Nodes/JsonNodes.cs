using System.Text;
using System.Text.Json;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Nodes;

/// <summary>Nodes to and from JSON: a user's study, or the self-contained form that is stored and sent.</summary>
internal static class JsonNodes
{
    private const string SeriesKey = "$series",
        NameKey = "$name",
        LabelKey = "$label",
        ValueKey = "$value";

    /// <param name="series">The series that a self-contained study may name; null for a user's file.</param>
    /// <exception cref="JsonException">The text is not JSON, or is nested too deeply.</exception>
    public static Node Read(string text, string file, IReadOnlyDictionary<string, Series>? series, Problems problems)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var json = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions
            {
                // Writing files in adds a few levels to what the user wrote.
                MaxDepth = StudyLimits.Depth + (series is null ? 0 : 8),
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            }
        );
        int line = 1,
            counted = 0;
        json.Read();
        var root = ReadNode(ref json);
        json.Read();
        return root;

        Location Here(ref Utf8JsonReader reader)
        {
            line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
            counted = (int)reader.TokenStartIndex;
            return new Location(file, series is null ? line : 0);
        }

        Node ReadNode(ref Utf8JsonReader reader)
        {
            var location = Here(ref reader);
            if (reader.TokenType == JsonTokenType.StartArray)
            {
                var items = new List<Node>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(ReadNode(ref reader));
                return new ListNode(location, items);
            }
            if (reader.TokenType != JsonTokenType.StartObject)
            {
                return reader.TokenType == JsonTokenType.String
                    ? new Scalar(location, TextOf(ref reader), isQuoted: true)
                    : new Scalar(location, Encoding.UTF8.GetString(reader.ValueSpan));
            }

            var entries = new List<Entry>();
            while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
            {
                var (key, keyLocation) = (TextOf(ref reader), Here(ref reader));
                reader.Read();
                entries.Add(new Entry(key, keyLocation, ReadNode(ref reader)));
            }
            var map = Maps.Distinct(location, entries, [], problems);
            return series is null ? map : Revive(map, series, problems);
        }
    }

    /// <param name="meet">Told of each series, if the self-contained form is wanted; otherwise the form is for people to read.</param>
    public static void Write(Utf8JsonWriter json, Node node, Action<Series>? meet = null)
    {
        switch (node)
        {
            case Scalar scalar:
                Write(json, scalar);
                break;
            case ListNode list:
                json.WriteStartArray();
                foreach (var item in list.Items)
                    Write(json, item, meet);
                json.WriteEndArray();
                break;
            case MapNode map:
                json.WriteStartObject();
                foreach (var (key, _, value) in map.Entries)
                {
                    json.WritePropertyName(key);
                    Write(json, value, meet);
                }
                json.WriteEndObject();
                break;
            case Labelled labelled:
                Write(
                    json,
                    meet is null ? labelled.Label : MapOf(node, (LabelKey, labelled.Label), (ValueKey, labelled.Value)),
                    meet
                );
                break;
            case SeriesNode { Series: var series } read:
                meet?.Invoke(series);
                Node hash = new Scalar(node.Location, series.Hash, isQuoted: true),
                    name = new Scalar(node.Location, read.Name ?? "null", read.Name is not null);
                Write(
                    json,
                    meet is null
                        ? MapOf(node, ("name", name), ("sha256", hash))
                        : MapOf(node, (SeriesKey, hash), (NameKey, name))
                );
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }

    private static string TextOf(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString() ?? "";
        }
        catch (InvalidOperationException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    private static MapNode MapOf(Node at, params (string Key, Node Value)[] entries) =>
        new(at.Location, [.. entries.Select(entry => new Entry(entry.Key, at.Location, entry.Value))]);

    private static Node Revive(MapNode map, IReadOnlyDictionary<string, Series> series, Problems problems)
    {
        if (map[LabelKey] is { } label && map[ValueKey] is { } value)
            return new Labelled(label, value);
        if (map[SeriesKey] is not Scalar hash)
            return map;
        if (series.TryGetValue(hash.Text, out var found))
            return new SeriesNode(map.Location, found, (map[NameKey] as Scalar)?.Text);
        problems.Error(map.Location, $"The series {hash.Text} did not come with the study.");
        return new Broken(map.Location);
    }

    // The text is kept letter for letter, since a name such as 007 must not become 7.
    private static void Write(Utf8JsonWriter json, Scalar scalar)
    {
        if (scalar.IsNull)
            json.WriteNullValue();
        else if (!scalar.IsQuoted && (scalar.Text is "true" or "false" || IsJsonNumber(scalar.Text)))
            json.WriteRawValue(scalar.Text, skipInputValidation: true);
        else
            json.WriteStringValue(scalar.Text);
    }

    private static bool IsJsonNumber(ReadOnlySpan<char> text)
    {
        text = text.StartsWith('-') ? text[1..] : text;
        if ((text is ['0', >= '0' and <= '9', ..]) || !SkipDigits(ref text))
            return false;
        if (text is ['.', >= '0' and <= '9', ..])
            text = text[1..].TrimStart("0123456789");
        if (text is not ['e' or 'E', ..])
            return text.IsEmpty;
        text = text[(text is [_, '+' or '-', ..] ? 2 : 1)..];
        return SkipDigits(ref text) && text.IsEmpty;

        static bool SkipDigits(ref ReadOnlySpan<char> rest)
        {
            int count = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : rest.Length;
            rest = rest[count..];
            return count > 0;
        }
    }
}
