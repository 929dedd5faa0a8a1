using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Store.Schema;

namespace GenBatch.Store;

/// <summary>The parts of an assessment that are not single numbers, in the JSON that is both stored and shown.</summary>
internal static class AssessmentJson
{
    public static string? Areas(Assessment answer) =>
        answer.Areas is null
            ? null
            : ByName(answer.Areas, area => area.Name, (json, area) => Write(json, area.Indices));

    public static string? Ties(Assessment answer) =>
        answer.Ties is null
            ? null
            : ByName(
                answer.Ties,
                tie => tie.Name,
                (json, tie) =>
                {
                    json.WriteNumber("binding_h", tie.BindingH);
                    json.WriteNumber("binding_h_se", tie.BindingHSe);
                }
            );

    /// <summary>The keys that one case has when shown in full; null if there are none.</summary>
    public static string? Details(Assessment answer) =>
        answer
            is { WeatherYears: null, EnergyLimits: null, SimulationProgress: null, SearchProgress: null, RiskMap: null }
            ? null
            : DetailsOf(answer);

    private static string DetailsOf(Assessment answer) =>
        JsonText.Write(json =>
        {
            var types = ModelJson.Default;
            json.WriteStartObject();
            if (answer.WeatherYears is { } years)
            {
                json.WriteStartArray("weather_years");
                foreach (var year in years)
                {
                    json.WriteStartObject();
                    json.WriteString("name", year.Name);
                    Write(json, year.Indices);
                    json.WriteEndObject();
                }
                json.WriteEndArray();
            }
            Put("energy_limits", answer.EnergyLimits, types.IReadOnlyListEnergyLimit);
            Put("convergence", answer.SimulationProgress, types.IReadOnlyListSimulationProgress);
            Put("convergence", answer.SearchProgress, types.IReadOnlyListSearchProgress);
            Put("eue_distribution", answer.EueDistribution, types.IReadOnlyListEueBand);
            Put("risk_map", answer.RiskMap, types.RiskMap);
            json.WriteEndObject();

            void Put<T>(string key, T? value, System.Text.Json.Serialization.Metadata.JsonTypeInfo<T> type)
            {
                if (value is null)
                    return;
                json.WritePropertyName(key);
                JsonSerializer.Serialize(json, value, type);
            }
        });

    private static string ByName<T>(IReadOnlyList<T> items, Func<T, string> name, Action<Utf8JsonWriter, T> write) =>
        JsonText.Write(json =>
        {
            json.WriteStartObject();
            foreach (var item in items)
            {
                json.WriteStartObject(name(item));
                write(json, item);
                json.WriteEndObject();
            }
            json.WriteEndObject();
        });

    private static void Write(Utf8JsonWriter json, Indices indices)
    {
        foreach (var index in OutcomeColumns.OfIndices)
        {
            if (index.Of(indices) is not null || CaseKey.All[CaseKey.PositionOf(index.Name)].IsAlwaysShown)
                json.WriteNumberOrNull(index.Name, index.Of(indices));
        }
    }
}
