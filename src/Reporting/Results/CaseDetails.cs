using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Json;
using GenBatch.Engine;

namespace GenBatch.Reporting.Results;

/// <summary>An area or a weather year, with its indices under the keys that a case has.</summary>
public sealed record CasePart(string Name, CaseRow Indices);

/// <summary>What is stored of a case beyond its single figures. What it lacks is empty.</summary>
public sealed class CaseDetails(CaseRow row, string? json)
{
    public CaseRow Row => row;

    public JsonElement Json { get; } = JsonElement.Parse(json ?? "{}");

    public IReadOnlyList<CasePart> WeatherYears =>
        Json.TryGetProperty("weather_years", out var years)
            ? [.. years.EnumerateArray().Select(year => PartOf(row, year.GetProperty("name").GetString() ?? "", year))]
            : [];

    public IReadOnlyList<EnergyLimit> EnergyLimits =>
        Read("energy_limits", ModelJson.Default.IReadOnlyListEnergyLimit) ?? [];

    public IReadOnlyList<SimulationProgress> SimulationProgress =>
        (IsSimulated ? Read("convergence", ModelJson.Default.IReadOnlyListSimulationProgress) : null) ?? [];

    public IReadOnlyList<SearchProgress> SearchProgress =>
        (IsSimulated ? null : Read("convergence", ModelJson.Default.IReadOnlyListSearchProgress)) ?? [];

    public IReadOnlyList<EueBand> EueDistribution =>
        Read("eue_distribution", ModelJson.Default.IReadOnlyListEueBand) ?? [];

    public RiskMap? RiskMap => Read("risk_map", ModelJson.Default.RiskMap);

    private bool IsSimulated => row["years"] is not null;

    public static IReadOnlyList<CasePart> AreasOf(CaseRow row) =>
        [.. Named(row, "areas").Select(area => PartOf(row, area.Name, area.Value))];

    public static IReadOnlyList<TieUse> TiesOf(CaseRow row) =>
        [
            .. Named(row, "ties")
                .Select(tie => new TieUse(
                    tie.Name,
                    tie.Value.GetProperty("binding_h").GetDouble(),
                    tie.Value.GetProperty("binding_h_se").GetDouble()
                )),
        ];

    private static IEnumerable<JsonProperty> Named(CaseRow row, string key) =>
        row.Text(key) is { } parts ? JsonElement.Parse(parts).EnumerateObject() : Enumerable.Empty<JsonProperty>();

    private static CasePart PartOf(CaseRow whole, string name, JsonElement indices) =>
        new(
            name,
            new CaseRow([
                // A part of a search that missed some states is only a lower bound too.
                .. CaseKey.All.Select(key =>
                    key.Name is "case" or "coverage" ? whole[key.Name]
                    : indices.TryGetProperty(key.Name, out var value) ? JsonEntries.ValueOf(value)
                    : null
                ),
            ])
        );

    private T? Read<T>(string key, JsonTypeInfo<T> type) =>
        Json.TryGetProperty(key, out var value) ? value.Deserialize(type) : default;
}
