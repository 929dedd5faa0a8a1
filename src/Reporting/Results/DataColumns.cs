using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Queries;

namespace GenBatch.Reporting.Results;

/// <summary>
/// The columns of CSV and of a workbook: those asked for, or else the keys in use, with <c>parameters</c> and
/// <c>added</c> also spelled out for a spreadsheet.
/// </summary>
internal sealed class DataColumns(StoredCampaign campaign, Selection selection)
{
    private readonly ResultKey[] keys = [.. selection.Columns ?? InUse(campaign)];

    public string[] Headings => Array.ConvertAll(keys, key => key.Name);

    public object?[] CellsOf(CaseRow row)
    {
        var cells = new object?[keys.Length];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = keys[i].ValueIn(row);
        return cells;
    }

    private static IEnumerable<ResultKey> InUse(StoredCampaign campaign)
    {
        List<ResultKey> keys = [];
        foreach (var key in campaign.Cases.KeysInUse())
        {
            keys.Add(ResultKey.Of(key));
            if (key == CaseKey.Parameters)
                keys.AddRange(campaign.Keys.Swept);
            if (key == CaseKey.Added)
                keys.AddRange(campaign.Keys.Added);
        }
        return keys.DistinctBy(key => key.Name);
    }
}
