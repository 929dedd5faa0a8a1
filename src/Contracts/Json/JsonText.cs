using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace GenBatch.Contracts.Json;

/// <summary>
/// Small pieces of JSON for files, terminals and the database, where "Zürich" should read as it is. Not for use inside
/// HTML.
/// </summary>
public static class JsonText
{
    public static JsonWriterOptions Options =>
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };

    public static string Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
            write(json);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } number)
            json.WriteNumber(key, number);
        else
            json.WriteNull(key);
    }

    public static void WriteStrings(this Utf8JsonWriter json, IEnumerable<string> items)
    {
        json.WriteStartArray();
        foreach (string item in items)
            json.WriteStringValue(item);
        json.WriteEndArray();
    }

    public static string OfStrings(IEnumerable<string> items) => Write(json => json.WriteStrings(items));

    public static List<string> ToStrings(string? array)
    {
        using var document = JsonDocument.Parse(array ?? "[]");
        return [.. document.RootElement.EnumerateArray().Select(item => item.GetString() ?? "")];
    }
}
