using System.Text;
using System.Text.Json;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Nodes;

/// <summary>Reads JSON into nodes: a user's study, or the self-contained form that is stored and sent.</summary>
/// <param name="series">The series that a self-contained study may name, by hash; null for a user's file.</param>
internal sealed class JsonNodeReader(
    string text,
    string file,
    IReadOnlyDictionary<string, Series>? series,
    Problems problems
)
{
    /// <summary>Writing files into a study makes it a few levels deeper than its user wrote it.</summary>
    private const int MostStoredDepth = Node.MostDepth + 8;

    private readonly byte[] bytes = Encoding.UTF8.GetBytes(text);
    private int line = 1;
    private int bytesCounted;

    /// <exception cref="JsonException">The text is not JSON, or is nested too deeply.</exception>
    public Node Read()
    {
        var options = new JsonReaderOptions
        {
            MaxDepth = series is null ? Node.MostDepth : MostStoredDepth,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        var json = new Utf8JsonReader(bytes, options);
        json.Read();
        var root = ReadNode(ref json);

        // This throws if anything follows the study.
        json.Read();
        return root;
    }

    private static string TextOf(ref Utf8JsonReader json)
    {
        try
        {
            return json.GetString() ?? "";
        }
        catch (InvalidOperationException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    private Node ReadNode(ref Utf8JsonReader json)
    {
        var location = LocationOf(ref json);
        return json.TokenType switch
        {
            JsonTokenType.StartArray => ReadList(ref json, location),
            JsonTokenType.StartObject => Revive(ReadMap(ref json, location)),
            JsonTokenType.String => Scalar.Quoted(location, TextOf(ref json)),
            _ => new Scalar(location, Encoding.UTF8.GetString(json.ValueSpan)),
        };
    }

    private ListNode ReadList(ref Utf8JsonReader json, Location location)
    {
        var items = new List<Node>();
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
            items.Add(ReadNode(ref json));
        return new ListNode(location, items);
    }

    private MapNode ReadMap(ref Utf8JsonReader json, Location location)
    {
        var entries = new List<Entry>();
        while (json.Read() && json.TokenType != JsonTokenType.EndObject)
        {
            string key = TextOf(ref json);
            var keyLocation = LocationOf(ref json);
            json.Read();
            entries.Add(new Entry(key, keyLocation, ReadNode(ref json)));
        }
        return MapNode.Written(location, entries, defaults: [], problems);
    }

    /// <summary>The lines of a stored study mean nothing to its user, so they are left out.</summary>
    private Location LocationOf(ref Utf8JsonReader json)
    {
        if (series is not null)
            return new Location(file);
        int tokenStart = (int)json.TokenStartIndex;
        line += bytes.AsSpan(bytesCounted..tokenStart).Count((byte)'\n');
        bytesCounted = tokenStart;
        return new Location(file, line);
    }

    /// <summary>Turns a stored label or series back into its node.</summary>
    private Node Revive(MapNode map)
    {
        if (series is null)
            return map;
        if (map[StoredKeys.Label] is { } label && map[StoredKeys.Value] is { } value)
            return new Labelled(label, value);
        if (map.TextOf(StoredKeys.SeriesHash) is not { } hash)
            return map;
        if (series.TryGetValue(hash, out var found))
        {
            var start = StartText.Parse(map.TextOf(StoredKeys.SeriesStart));
            return new SeriesNode(map.Location, found, map.TextOf(StoredKeys.SeriesName)) { Start = start };
        }
        problems.Error(map.Location, $"The series {hash} did not come with the study.");
        return new Broken(map.Location);
    }
}
