using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Json;
using GenBatch.Engine;

namespace GenBatch.Reporting.Cases;

/// <summary>What is stored of a case beyond its single figures. What it lacks is empty.</summary>
internal sealed class CaseDetails(CaseRow row, string? json)
{
    public CaseRow Row => row;

    public JsonElement Json { get; } = JsonElement.Parse(json ?? "{}");

    public IReadOnlyList<CasePart> WeatherYears
    {
        get
        {
            if (!Json.TryGetProperty(DetailKeys.WeatherYears, out var years))
                return [];
            return [.. years.EnumerateArray().Select(year => CasePart.OfWeatherYear(row, year))];
        }
    }

    public IReadOnlyList<EnergyLimit> EnergyLimits =>
        Read(DetailKeys.EnergyLimits, ModelJson.Default.IReadOnlyListEnergyLimit) ?? [];

    public IReadOnlyList<SimulationProgress> SimulationProgress =>
        Convergence(MethodFamily.Simulation, ModelJson.Default.IReadOnlyListSimulationProgress);

    public IReadOnlyList<SearchProgress> SearchProgress =>
        Convergence(MethodFamily.Search, ModelJson.Default.IReadOnlyListSearchProgress);

    public IReadOnlyList<EueBand> EueDistribution =>
        Read(DetailKeys.EueDistribution, ModelJson.Default.IReadOnlyListEueBand) ?? [];

    public RiskMap? RiskMap => Read(DetailKeys.RiskMap, ModelJson.Default.RiskMap);

    /// <summary>Simulations and searches keep their steps under one key, each in a form of its own.</summary>
    private IReadOnlyList<T> Convergence<T>(MethodFamily family, JsonTypeInfo<IReadOnlyList<T>> type)
    {
        if (row.Family != family)
            return [];
        return Read(DetailKeys.Convergence, type) ?? [];
    }

    private T? Read<T>(string key, JsonTypeInfo<T> type) =>
        Json.TryGetProperty(key, out var value) ? value.Deserialize(type) : default;
}
