using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Charts;

/// <summary>
/// As many of one point's portfolios as a chart can show: the best, those that no other beats on both the objective and
/// unserved energy, and an even sample of the rest. Memory stays bounded however many there are.
/// </summary>
internal sealed class PortfolioSample
{
    private const int MostDots = 700;
    private const int MostContenders = 8 * MostDots;
    private readonly Figure objective;
    private readonly List<CaseRow> best = [];
    private List<CaseRow> contenders = [];
    private List<CaseRow> evenlySpread = [];
    private long seen;
    private long stride = 1;

    /// <param name="objective">What the expansion minimizes.</param>
    public PortfolioSample(IEnumerable<CaseRow> portfolios, Figure objective)
    {
        this.objective = objective;
        foreach (var row in portfolios.Where(row => row.IsComputed))
            Add(row);
        Rows = [.. best.Concat(Frontier()).Concat(evenlySpread).DistinctBy(row => row.Case)];
        double bestObjective = best.FirstOrDefault()?[objective] ?? 0;
        NearBest = bestObjective > 0 ? Rows.FindAll(row => row[objective] <= 2 * bestObjective) : Rows;
    }

    public List<CaseRow> Rows { get; }

    /// <summary>Those of up to twice the best's size or cost. Larger ones would squeeze them into a corner.</summary>
    public List<CaseRow> NearBest { get; }

    /// <summary>Whether there were too many to keep them all.</summary>
    public bool IsThinned => stride > 1;

    private void Add(CaseRow row)
    {
        if (row.IsBest)
            best.Add(row);
        else
            contenders.Add(row);
        if (contenders.Count > MostContenders)
            contenders = Frontier();

        if (seen % stride == 0)
            evenlySpread.Add(row);
        seen++;
        if (evenlySpread.Count > MostDots)
        {
            evenlySpread = [.. evenlySpread.Where((_, place) => place % 2 == 0)];
            stride *= 2;
        }
    }

    private List<CaseRow> Frontier()
    {
        List<CaseRow> unbeaten = [];
        foreach (var row in contenders.OrderBy(row => row[objective]).ThenBy(row => row[Figure.EueMwh]))
        {
            if (unbeaten.Count == 0 || row[Figure.EueMwh] < unbeaten[^1][Figure.EueMwh])
                unbeaten.Add(row);
        }
        return EvenSample.Of(unbeaten, MostDots);
    }
}
