using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <param name="Stride">How many points apart its neighbouring values lie.</param>
internal sealed record SweptAxis(ResultKey Key, long Values, long Stride)
{
    public bool IsMethod => PathWords.IsMethod(Key.Name);
}

/// <summary>Finds cases by their place among the scenarios and the sweep, so that a chart reads only those that it draws.</summary>
internal sealed class SweepLayout(StoredCampaign campaign)
{
    public IReadOnlyList<SweptAxis> Axes { get; } =
    [
        .. campaign.Study.Sweep.Select(
            (axis, place) =>
                new SweptAxis(
                    campaign.Keys.Swept[place],
                    axis.Values,
                    campaign.Study.Sweep.Skip(place + 1).Aggregate(1L, (stride, later) => stride * later.Values)
                )
        ),
    ];

    /// <summary>Up to so many places from 0 to under the count, evenly spread, with both ends.</summary>
    public static IEnumerable<long> Spaced(long count, int most) =>
        count <= most || most == 1
            ? Enumerable.Range(0, (int)Math.Min(count, most)).Select(place => (long)place)
            : Enumerable.Range(0, most).Select(place => (long)Math.Round(place * (count - 1.0) / (most - 1)));

    public static List<T> Spaced<T>(IReadOnlyList<T> items, int most) =>
        [.. Spaced(items.Count, most).Select(place => items[(int)place])];

    public long PointOf(long scenario, long sweepPoint) => scenario * campaign.SweepPoints + sweepPoint;

    /// <summary>The stored case at each of these points; in an expansion, the best portfolio there.</summary>
    public Dictionary<long, CaseRow> CasesAt(IEnumerable<long> points)
    {
        HashSet<long> wanted = [.. points];
        var rows = campaign.Study.Expansion is null
            ? campaign.Cases.Numbered(wanted.Select(point => point + 1))
            : campaign.Cases.Matching(campaign.Select(new CaseQuery { Where = "best" }));
        return rows.Select(row => (Point: (row.Case - 1) / campaign.Study.Portfolios, Row: row))
            .Where(found => wanted.Contains(found.Point))
            .ToDictionary();
    }
}
