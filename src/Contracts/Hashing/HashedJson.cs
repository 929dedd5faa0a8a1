using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using GenBatch.Contracts.Json;
using GenBatch.Engine;

namespace GenBatch.Contracts.Hashing;

/// <summary>
/// The engine's model as the JSON that is hashed. A property that is added to the model is left out for as long as it
/// has its default value, so the questions that do not use it keep their hashes, and their stored results.
/// </summary>
internal static class HashedJson
{
    // The properties of the first release, which are written unless they are null. Never change this table.
    private static readonly Dictionary<Type, string> OriginalProperties = new()
    {
        [typeof(Area)] =
            "name units additions outage_scale load constant_load_mw profiles firm_import firm_export "
            + "interruptible_loads emergency_assistance maintenance storage",
        [typeof(Unit)] =
            "name capacity_mw count for mttf_h mttr_h derated_mw dfor derated_mttr_h states_mw rates_per_h "
            + "probabilities out_weeks maintenance_weeks forbidden_weeks plant energy_mwh_per_week",
        [typeof(Load)] = "series scale peak_mw add_mw uncertainty_pct",
        [typeof(Profile)] = "name series scale",
        [typeof(Exchange)] = "mw series scale",
        [typeof(InterruptibleLoad)] = "name mw calls hours_per_call",
        [typeof(Storage)] = "name power_mw energy_mwh charge_mw efficiency initial_charge count for mttr_h",
        [typeof(Tie)] = "name from to mw reverse_mw for mttr_h",
    };

    private static readonly JsonSerializerOptions Options = new(ModelJson.Default.Options)
    {
        TypeInfoResolver = ModelJson.Default.WithAddedModifier(LeaveOutNewDefaults),
    };

    public static JsonTypeInfo<Area> Area { get; } = InfoOf<Area>();

    public static JsonTypeInfo<Tie> Tie { get; } = InfoOf<Tie>();

    public static JsonTypeInfo<IReadOnlyList<TieInterface>> Interfaces =>
        field ??= InfoOf<IReadOnlyList<TieInterface>>();

    public static JsonTypeInfo<WeatherSeries> Weather { get; } = InfoOf<WeatherSeries>();

    public static JsonTypeInfo<IReadOnlyList<Unit>> Units { get; } = InfoOf<IReadOnlyList<Unit>>();

    internal static void LeaveOutNewDefaults(JsonTypeInfo type)
    {
        string[] original = OriginalProperties.GetValueOrDefault(type.Type, "").Split(' ');
        foreach (var property in type.Properties)
        {
            if (property is not { Get: { } get, Set: not null } || original.Contains(property.Name))
                continue;
            object? usual = get(BlankOf(type.Type));
            property.ShouldSerialize = (_, value) => !AreSame(value, usual);
        }
    }

    private static JsonTypeInfo<T> InfoOf<T>() => (JsonTypeInfo<T>)Options.GetTypeInfo(typeof(T));

    /// <summary>An instance in which nothing has been set.</summary>
    private static object BlankOf(Type type)
    {
        var constructor = type.GetConstructors()[0];
        var arguments = constructor.GetParameters().Select(one => one.HasDefaultValue ? one.DefaultValue : null);
        return constructor.Invoke([.. arguments]);
    }

    private static bool AreSame(object? value, object? usual)
    {
        if (value is IEnumerable items && usual is IEnumerable usualItems)
            return items.Cast<object>().SequenceEqual(usualItems.Cast<object>());
        return Equals(value, usual);
    }
}
