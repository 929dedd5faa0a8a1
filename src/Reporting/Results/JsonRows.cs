using System.Buffers;
using System.Text.Json;
using GenBatch.Contracts.Json;

namespace GenBatch.Reporting.Results;

/// <summary>
/// Streams a JSON object that ends in an array of rows. Each row has a line of its own, which suits both eyes and grep.
/// </summary>
public static class JsonRows
{
    private const int FlushBytes = 1 << 16;

    public static void Write<T>(
        Stream output,
        Action<Utf8JsonWriter> writeHead,
        string rowsKey,
        IEnumerable<T> rows,
        Action<Utf8JsonWriter, T> writeKeys
    )
    {
        var buffer = new ArrayBufferWriter<byte>(2 * FlushBytes);
        using var json = new Utf8JsonWriter(buffer, JsonText.Options with { SkipValidation = true });
        json.WriteStartObject();
        writeHead(json);
        json.WriteStartArray(rowsKey);
        json.Flush();
        bool isFirst = true;
        foreach (var row in rows)
        {
            buffer.Write(isFirst ? "\n"u8 : ",\n"u8);
            isFirst = false;
            json.Reset();
            json.WriteStartObject();
            writeKeys(json, row);
            json.WriteEndObject();
            json.Flush();
            if (buffer.WrittenCount > FlushBytes)
            {
                output.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
            }
        }
        buffer.Write("\n]}\n"u8);
        output.Write(buffer.WrittenSpan);
        output.Flush();
    }

    /// <param name="isJson">Whether a string holds JSON, rather than text.</param>
    public static void WriteValue(Utf8JsonWriter json, object? value, bool isJson = false)
    {
        switch (value)
        {
            case double number:
                json.WriteNumberValue(number);
                break;
            case long whole:
                json.WriteNumberValue(whole);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case string text when isJson:
                json.WriteRawValue(text, skipInputValidation: true);
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }
}
