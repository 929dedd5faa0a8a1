using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Json;

namespace GenBatch.Reporting.Results;

/// <summary>The JSON document of a campaign, with one case on each line.</summary>
public static class ResultsJson
{
    private static readonly (JsonEncodedText Name, CaseKey Key)[] Keys =
    [
        .. CaseKey.All.Select(key => (JsonEncodedText.Encode(key.Name), key)),
    ];

    /// <summary>The keys that every document about a campaign starts with.</summary>
    public static void WriteHead(Utf8JsonWriter json, CampaignInfo campaign)
    {
        json.WriteNumber("campaign", campaign.Campaign);
        json.WriteString("name", campaign.Name);
        json.WriteString("status", campaign.Status);
        json.WritePropertyName("warnings");
        json.WriteStrings(campaign.Warnings);
    }

    public static void WriteKeys(Utf8JsonWriter json, CaseRow row, CampaignInfo campaign)
    {
        bool hasCredit = campaign.HasCapacityCredit && row.Scenario != CaseRow.BaseScenario;
        for (int i = 0; i < Keys.Length; i++)
        {
            var (name, key) = Keys[i];
            if (row.Values[i] is not null || key.IsAlwaysShown || (hasCredit && (key.Name is "elcc_mw" or "efc_mw")))
            {
                json.WritePropertyName(name);
                JsonRows.WriteValue(json, row.Values[i], isJson: key.Type == KeyType.Json);
            }
        }
    }
}
