using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using GenBatch.Contracts.Json;
using GenBatch.Engine;

namespace GenBatch.Contracts.Hashing;

/// <summary>
/// Gives a question its identity: a hash of its inputs and the engine's version, blind to any order that has no
/// meaning. Results are stored under it, so a change in what is hashed ends their reuse. One instance serves one
/// thread.
/// </summary>
public sealed class QuestionHasher(string engineVersion)
{
    // The cases of a sweep mostly share their list of units.
    private readonly ConditionalWeakTable<IReadOnlyList<Unit>, byte[]> fleets = [];
    private readonly ArrayBufferWriter<byte> buffer = new();

    public QuestionHasher()
        : this(Adequacy.EngineVersion) { }

    public UInt128 Of(Question question)
    {
        buffer.ResetWrittenCount();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartArray();
            json.WriteStringValue(engineVersion);
            json.WriteBooleanValue(question.RiskMap);
            MethodConverter.Write(json, question.Method);
            Write(json, question.System);
            if (question.Baseline is { } baseline)
                Write(json, baseline);
            json.WriteEndArray();
        }
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(buffer.WrittenSpan, digest);
        return BinaryPrimitives.ReadUInt128BigEndian(digest);
    }

    private static IReadOnlyList<T> Sorted<T>(IReadOnlyList<T> items, Func<T, string> name) =>
        items.Count < 2 ? items : items.ByName(name);

    private static byte[] HashOf(IReadOnlyList<Unit> fleet) =>
        SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(fleet.InCanonicalOrder(), HashedJson.Units));

    /// <summary>
    /// A date places only what varies, which makes steps the default. Any other system keeps the hash that it had
    /// before loads were dated.
    /// </summary>
    private static bool HasIdleStart(PowerSystem system) =>
        system.Areas.Any(area => area.Load?.Start is not null)
        && MonteCarlo.DefaultTimingFor(system) == SimulationTiming.Continuous;

    private void Write(Utf8JsonWriter json, PowerSystem system)
    {
        bool hasIdleStart = HasIdleStart(system);
        json.WriteStartArray();
        foreach (var area in Sorted(system.Areas, area => area.Name))
        {
            json.WriteBase64StringValue(fleets.GetValue(area.Units, HashOf));
            var rest = area with
            {
                Units = [],
                Load = hasIdleStart && area.Load is { } dated ? dated with { Start = null } : area.Load,
                Profiles = Sorted(area.Profiles, profile => profile.Name),
                Storage = Sorted(area.Storage, storage => storage.Name),
                EmergencyAssistance = Sorted(area.EmergencyAssistance, unit => unit.Name),
                FlexibleLoads = Sorted(area.FlexibleLoads, load => load.Name),
                Weather = Sorted(area.Weather, weather => weather.Name),
            };
            JsonSerializer.Serialize(json, rest, HashedJson.Area);
        }
        foreach (var tie in Sorted(system.Ties, tie => tie.Name))
            JsonSerializer.Serialize(json, tie, HashedJson.Tie);
        foreach (var weather in Sorted(system.Weather, weather => weather.Name))
            JsonSerializer.Serialize(json, weather, HashedJson.Weather);
        foreach (double weight in system.WeatherWeights ?? [])
            json.WriteNumberValue(weight);
        if (system.Interfaces.Count > 0)
            JsonSerializer.Serialize(json, Sorted(system.Interfaces, limit => limit.Name), HashedJson.Interfaces);
        if (system.WholeStepLimits)
            json.WriteStringValue("whole_step_limits");
        json.WriteEndArray();
    }
}
