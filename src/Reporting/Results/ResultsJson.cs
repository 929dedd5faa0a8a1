using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Json;

namespace GenBatch.Reporting.Results;

/// <summary>The keys of a campaign, and of each of its cases, in JSON.</summary>
internal static class ResultsJson
{
    private static readonly EncodedKey[] Keys = [.. CaseKey.All.Select(key => new EncodedKey(key))];

    /// <summary>The keys that every document about a campaign starts with.</summary>
    public static void WriteHead(Utf8JsonWriter json, CampaignInfo campaign)
    {
        json.WriteNumber("campaign", campaign.Campaign);
        json.WriteString("name", campaign.Name);
        json.WriteString("status", campaign.Status);
        json.WritePropertyName("warnings");
        json.WriteStrings(campaign.Warnings);
    }

    public static void WriteKeys(Utf8JsonWriter json, CaseRow row, CampaignInfo campaign, bool calibrates)
    {
        // A capacity credit or a calibrated load that was asked for and not found is null, not left out.
        bool wantsCredit = campaign.HasCapacityCredit && row.Scenario != CaseRow.BaseScenario;
        foreach (var encoded in Keys)
        {
            var key = encoded.Key;
            object? value = key.ValueIn(row);
            bool wasAskedFor = (wantsCredit && IsCredit(key, row)) || (calibrates && key.Figure == Figure.CalibratedMw);
            if (value is not null || key.IsAlwaysShown || wasAskedFor)
            {
                json.WritePropertyName(encoded.Name);
                JsonRows.WriteValue(json, value, isJson: key.Type == KeyType.Json);
            }
        }
    }

    /// <summary>Whether the key is a capacity credit, or the error of one that is simulated.</summary>
    private static bool IsCredit(CaseKey key, CaseRow row)
    {
        if (key.Figure is not { Source.Scope: FigureScope.Credit } figure)
            return false;
        return !figure.IsStandardError || row.Family == MethodFamily.Simulation;
    }

    private sealed record EncodedKey(CaseKey Key)
    {
        public JsonEncodedText Name { get; } = JsonEncodedText.Encode(Key.Name);
    }
}
