using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using GenBatch.Contracts.Jobs;
using GenBatch.Contracts.Json;
using GenBatch.Engine;

namespace GenBatch.Contracts.Broker;

/// <summary>
/// Jobs and results as they travel: compressed JSON, whose shortest round-trip numbers keep every bit of a double.
/// A unit or a list of units that many cases share is written once, and is shared again when read, as the engine's
/// caches need.
/// </summary>
public static class Packing
{
    private static readonly JsonSerializerOptions Options = new(ModelJson.Default.Options)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    // Making converters is slow, so they are shared, and the state of the message at hand is kept for each thread.
    [ThreadStatic]
    private static Pool? pool;

    static Packing()
    {
        Options.Converters.Insert(0, new PooledSeries());
        Options.Converters.Insert(0, new PooledUnits());
    }

    private static Pool Current => pool ?? throw new InvalidOperationException("No message is being packed.");

    /// <param name="series">Those that the job names, by hash.</param>
    public static byte[] Pack(Job job, out Dictionary<string, Series> series)
    {
        series = [];
        return WithPool(series, () => Compress(job));
    }

    public static byte[] Pack(JobResult result) => Compress(result);

    public static Job UnpackJob(byte[] body, Dictionary<string, Series> series) =>
        WithPool(series, () => Expand<Job>(body));

    public static JobResult UnpackResult(byte[] body) => Expand<JobResult>(body);

    private static T WithPool<T>(Dictionary<string, Series> series, Func<T> work)
    {
        pool = new Pool(series);
        try
        {
            return work();
        }
        finally
        {
            pool = null;
        }
    }

    private static JsonTypeInfo<T> InfoOf<T>() => (JsonTypeInfo<T>)Options.GetTypeInfo(typeof(T));

    private static byte[] Compress<T>(T value)
    {
        var body = new MemoryStream();
        using (var brotli = new BrotliStream(body, CompressionLevel.Fastest))
            JsonSerializer.Serialize(brotli, value, InfoOf<T>());
        return body.ToArray();
    }

    private static T Expand<T>(byte[] body)
    {
        using var brotli = new BrotliStream(new MemoryStream(body), CompressionMode.Decompress);
        return JsonSerializer.Deserialize(brotli, InfoOf<T>()) ?? throw new JsonException("The body is null.");
    }

    /// <summary>The units and lists of one message so far. One that comes again is written as its number.</summary>
    private sealed class Pool(Dictionary<string, Series> series)
    {
        private readonly Dictionary<object, int> places = new(ReferenceEqualityComparer.Instance);
        private readonly List<object> read = [];

        public Dictionary<string, Series> Series => series;

        public bool TryWritePlace(Utf8JsonWriter writer, object item)
        {
            if (places.TryAdd(item, places.Count))
                return false;
            writer.WriteNumberValue(places[item]);
            return true;
        }

        public T? ReadPlace<T>(ref Utf8JsonReader reader)
            where T : class => reader.TokenType == JsonTokenType.Number ? (T)read[reader.GetInt32()] : null;

        public T Remember<T>(T? item)
            where T : class
        {
            read.Add(item ?? throw new JsonException("A unit is null."));
            return item;
        }
    }

    /// <summary>Writes each unit, and each list of units, in full only the first time.</summary>
    private sealed class PooledUnits : JsonConverter<IReadOnlyList<Unit>>
    {
        public override IReadOnlyList<Unit> Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        )
        {
            if (Current.ReadPlace<List<Unit>>(ref reader) is { } known)
                return known;
            var units = Current.Remember(new List<Unit>());
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                var unit = Current.ReadPlace<Unit>(ref reader);
                unit ??= Current.Remember(JsonSerializer.Deserialize(ref reader, InfoOf<Unit>()));
                units.Add(unit);
            }
            return units;
        }

        public override void Write(Utf8JsonWriter writer, IReadOnlyList<Unit> value, JsonSerializerOptions options)
        {
            if (Current.TryWritePlace(writer, value))
                return;
            writer.WriteStartArray();
            foreach (var unit in value)
            {
                if (!Current.TryWritePlace(writer, unit))
                    JsonSerializer.Serialize(writer, unit, InfoOf<Unit>());
            }
            writer.WriteEndArray();
        }
    }

    /// <summary>Writes a series as its hash, and notes that the job needs it.</summary>
    private sealed class PooledSeries : JsonConverter<Series>
    {
        public override Series Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Current.Series.GetValueOrDefault(reader.GetString() ?? "")
            ?? throw new JsonException("The job names a series that it does not list.");

        public override void Write(Utf8JsonWriter writer, Series value, JsonSerializerOptions options)
        {
            Current.Series.TryAdd(value.Hash, value);
            writer.WriteStringValue(value.Hash);
        }
    }
}
