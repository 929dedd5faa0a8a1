using System.Text.Json.Serialization;
using GenBatch.Contracts.Campaigns;

namespace GenBatch.Contracts.Reports;

/// <summary>Reports and removals as JSON, as the API sends them and as a report file embeds them.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true
)]
[JsonSerializable(typeof(Report))]
[JsonSerializable(typeof(Removal))]
public sealed partial class ReportJson : JsonSerializerContext;
