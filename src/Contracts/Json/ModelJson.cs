using System.Text.Json;
using System.Text.Json.Serialization;
using GenBatch.Contracts.Jobs;
using GenBatch.Engine;

namespace GenBatch.Contracts.Json;

/// <summary>The engine's model and results as JSON. A series appears as its hash alone.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    IgnoreReadOnlyProperties = true,
    Converters = [typeof(SeriesConverter), typeof(MethodConverter)]
)]
[JsonSerializable(typeof(Job))]
[JsonSerializable(typeof(JobResult))]
public sealed partial class ModelJson : JsonSerializerContext;

/// <summary>A series as its hash.</summary>
/// <param name="find">Gives the series with a hash. Only reading needs it.</param>
public sealed class SeriesConverter(Func<string, Series>? find) : JsonConverter<Series>
{
    public SeriesConverter()
        : this(null) { }

    public override Series Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        find?.Invoke(reader.GetString() ?? "") ?? throw new JsonException("No series are at hand.");

    public override void Write(Utf8JsonWriter writer, Series value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Hash);
}

/// <summary>A method as a study file has it: its name and its options.</summary>
public sealed class MethodConverter : JsonConverter<Method>
{
    public static void Write(Utf8JsonWriter writer, Method method)
    {
        writer.WriteStartObject();
        writer.WriteString("name", method.Kind.Name);
        var values = method.OptionValues;
        for (int i = 0; i < values.Count; i++)
        {
            if (values[i] is { } value)
                writer.WriteNumber(method.Kind.Options[i].Key, value);
        }
        writer.WriteEndObject();
    }

    public override Method Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var method = JsonElement.ParseValue(ref reader);
        string? name = method.GetProperty("name").GetString();
        var kind = Method.Kinds.FirstOrDefault(kind => kind.Name == name)
            ?? throw new JsonException($"Unknown method \"{name}\".");
        return kind.Create(key => method.TryGetProperty(key, out var value) ? value.GetDouble() : null);
    }

    public override void Write(Utf8JsonWriter writer, Method value, JsonSerializerOptions options) =>
        Write(writer, value);
}
