using GenBatch.Contracts.Campaigns;

namespace GenBatch.Reporting.Results;

/// <summary>Finds the bases of scenarios' cases. A table asks for them in order, so they are read in blocks.</summary>
internal sealed class BaseCases(StoredCampaign campaign)
{
    private const int CasesPerRead = 64;
    private const int MostKept = 20_000;
    private readonly Dictionary<long, CaseRow?> byNumber = [];

    /// <returns>Null for the base itself. One that is not stored has its method, and no figures.</returns>
    public CaseRow? Of(CaseRow row)
    {
        if (row.Scenario == CaseRow.BaseScenario)
            return null;
        long casesPerScenario = campaign.SweepPoints * campaign.Study.Portfolios;
        long number = (row.Case - 1) % casesPerScenario + 1;
        if (!byNumber.ContainsKey(number))
            Read(number, Math.Min(number + CasesPerRead - 1, casesPerScenario));
        byNumber[number] ??= Unstored(row, number);
        return byNumber[number];
    }

    private void Read(long first, long last)
    {
        if (byNumber.Count > MostKept)
            byNumber.Clear();
        for (long number = first; number <= last; number++)
            byNumber.TryAdd(number, null);
        foreach (var found in campaign.Cases.Between(first, last))
            byNumber[found.Case] = found;
    }

    private CaseRow? Unstored(CaseRow row, long number)
    {
        if (campaign.PointOf(row).Base is not { } point)
            return null;
        return new CaseRow(number, CaseRow.BaseScenario, row.Parameters, point.Method.Kind.Name);
    }
}
