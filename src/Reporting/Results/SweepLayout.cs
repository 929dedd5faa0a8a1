using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Queries;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Results;

/// <summary>One swept path.</summary>
/// <param name="Values">How many values it takes.</param>
/// <param name="Stride">How many points apart its neighbouring values lie.</param>
internal sealed record SweptAxis(ResultKey Key, long Values, long Stride)
{
    public string Path => Key.Name;

    public bool IsMethod => ChoosesMethod(Path);

    public bool Varies => Values > 1;

    public static bool ChoosesMethod(string path) => path is "method" or "method.name";
}

/// <summary>
/// Finds cases by their place among the scenarios and the sweep, so that a chart reads only those that it draws. Points
/// are counted from 0, scenario by scenario, and the last swept path changes fastest.
/// </summary>
internal sealed class SweepLayout(StoredCampaign campaign)
{
    public IReadOnlyList<SweptAxis> Axes { get; } = AxesOf(campaign);

    public long PointOf(long scenario, long sweepPoint) => scenario * campaign.SweepPoints + sweepPoint;

    /// <summary>The stored case at each of these points, in order; in an expansion, the best portfolio there.</summary>
    public List<CaseRow> CasesAt(IEnumerable<long> points)
    {
        if (!campaign.IsExpansion)
            return [.. campaign.Cases.Numbered(points.Select(point => point + 1))];
        HashSet<long> wanted = [.. points];
        var best = campaign.Cases.Matching(new CaseSelection(Filters.Best));
        return [.. best.Where(row => wanted.Contains(campaign.PointNumberOf(row)))];
    }

    /// <summary>The same for each of several groups of points, in one read.</summary>
    public List<List<CaseRow>> CasesAt(List<long[]> groups)
    {
        var found = CasesAt(groups.SelectMany(group => group)).ToDictionary(campaign.PointNumberOf);
        return groups.ConvertAll(group => group.Where(found.ContainsKey).Select(point => found[point]).ToList());
    }

    private static List<SweptAxis> AxesOf(StoredCampaign campaign)
    {
        var axes = new List<SweptAxis>();
        long stride = campaign.SweepPoints;
        foreach (var (swept, key) in campaign.Study.Sweep.Zip(campaign.Keys.Swept))
        {
            stride /= swept.Values;
            axes.Add(new SweptAxis(key, swept.Values, stride));
        }
        return axes;
    }
}
