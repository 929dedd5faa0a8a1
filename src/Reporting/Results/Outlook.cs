using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Results;

/// <summary>One scenario through the years of a sweep, with every other swept value held.</summary>
/// <param name="Years">The computed case of each year, in rising order; in an expansion, the best portfolio.</param>
internal sealed record Outlook(List<CaseRow> Years)
{
    public const string Path = "year";

    public static int YearOf(CaseRow row) =>
        (int)(JsonEntries.Of(row.Parameters).Find(entry => entry.Name == Path).Value as double? ?? 0);

    /// <summary>How many there are in a campaign; 0 unless it sweeps several years.</summary>
    public static long CountIn(StoredCampaign campaign) =>
        campaign.Study.SweptYears is (> 1 and var years, _) ? campaign.Study.Points / years : 0;

    /// <summary>The first few, taking every scenario before any other value of the sweep.</summary>
    public static List<Outlook> FirstOf(StoredCampaign campaign, int most)
    {
        if (campaign.Study.SweptYears is not (> 1 and var years, var stride))
            return [];
        int scenarios = campaign.Study.Scenarios.Count;
        List<long[]> points = [];
        for (long line = 0; line < Math.Min(most, CountIn(campaign)); line++)
        {
            long held = line / scenarios;
            long first = line % scenarios * campaign.SweepPoints + held / stride * stride * years + held % stride;
            points.Add([.. Enumerable.Range(0, (int)years).Select(year => first + year * stride)]);
        }
        var lines = new SweepLayout(campaign).CasesAt(points).Select(rows => rows.Where(row => row.IsComputed));
        return [.. lines.Select(rows => new Outlook([.. rows.OrderBy(YearOf)])).Where(one => one.Years.Count > 0)];
    }

    /// <summary>
    /// A calibrated case meets the target at the load found, so it misses it if that is below the forecast.
    /// </summary>
    public static bool Misses(CaseRow row) =>
        row[Figure.CalibratedMw] is { } changeMw ? changeMw < 0 : row.MeetsTarget == false;
}
