using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Json;
using GenBatch.Engine;

namespace GenBatch.Store;

/// <summary>
/// The parts of an assessment that are not single numbers, in the JSON that is both stored and shown. Each is null if
/// the assessment has none.
/// </summary>
internal static class AssessmentJson
{
    private static readonly Figure[] IndexFigures = Figure.In(FigureScope.Indices);
    private static readonly Figure[] TieFigures = Figure.In(FigureScope.Tie);

    public static string? Areas(Assessment answer) =>
        answer.Areas is { } areas ? JsonText.Write(json => WriteAreas(json, areas)) : null;

    public static string? Ties(Assessment answer) =>
        answer.Ties is { } ties ? JsonText.Write(json => WriteTies(json, ties)) : null;

    /// <summary>The keys that one case has when shown in full.</summary>
    public static string? Details(Assessment answer) =>
        HasDetails(answer) ? JsonText.Write(json => WriteDetails(json, answer)) : null;

    private static bool HasDetails(Assessment answer) =>
        answer.WeatherYears is not null
        || answer.EnergyLimits is not null
        || answer.SimulationProgress is not null
        || answer.SearchProgress is not null
        || answer.RiskMap is not null;

    private static void WriteAreas(Utf8JsonWriter json, IReadOnlyList<NamedIndices> areas)
    {
        json.WriteStartObject();
        foreach (var area in areas)
        {
            json.WriteStartObject(area.Name);
            WriteIndices(json, area.Indices);
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }

    private static void WriteTies(Utf8JsonWriter json, IReadOnlyList<TieUse> ties)
    {
        json.WriteStartObject();
        foreach (var tie in ties)
        {
            json.WriteStartObject(tie.Name);
            foreach (var figure in TieFigures)
                json.WriteNumberOrNull(figure.Key, figure.Source.Read(tie));
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }

    private static void WriteDetails(Utf8JsonWriter json, Assessment answer)
    {
        var types = ModelJson.Default;
        json.WriteStartObject();
        if (answer.WeatherYears is { } years)
            WriteWeatherYears(json, years);
        WriteIfAny(json, DetailKeys.EnergyLimits, answer.EnergyLimits, types.IReadOnlyListEnergyLimit);
        WriteIfAny(json, DetailKeys.Convergence, answer.SimulationProgress, types.IReadOnlyListSimulationProgress);
        WriteIfAny(json, DetailKeys.Convergence, answer.SearchProgress, types.IReadOnlyListSearchProgress);
        WriteIfAny(json, DetailKeys.EueDistribution, answer.EueDistribution, types.IReadOnlyListEueBand);
        WriteIfAny(json, DetailKeys.RiskMap, answer.RiskMap, types.RiskMap);
        json.WriteEndObject();
    }

    private static void WriteWeatherYears(Utf8JsonWriter json, IReadOnlyList<NamedIndices> years)
    {
        json.WriteStartArray(DetailKeys.WeatherYears);
        foreach (var year in years)
        {
            json.WriteStartObject();
            json.WriteString("name", year.Name);
            WriteIndices(json, year.Indices);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteIndices(Utf8JsonWriter json, Indices indices)
    {
        foreach (var figure in IndexFigures)
        {
            double? value = figure.Source.Read(indices);
            if (value is not null || figure.IsAlwaysShown)
                json.WriteNumberOrNull(figure.Key, value);
        }
    }

    private static void WriteIfAny<T>(Utf8JsonWriter json, string key, T? value, JsonTypeInfo<T> type)
    {
        if (value is null)
            return;
        json.WritePropertyName(key);
        JsonSerializer.Serialize(json, value, type);
    }
}
