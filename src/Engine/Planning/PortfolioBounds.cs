using GenBatch.Engine.Fleets;

namespace GenBatch.Engine;

/// <summary>The portfolios that share the counts of the first few candidates in branching order. The other counts are zero.</summary>
internal sealed record Branch(int[] Portfolio, int Decided);

/// <summary>The arithmetic of a portfolio search: what a budget can still buy, and the most that this could do.</summary>
internal sealed class PortfolioBounds
{
    private readonly Expansion expansion;
    private readonly decimal[] prices;
    private readonly double[] capacitiesMw,
        meansMw;

    // Large machines first: they are the least like firm capacity, so deciding them tightens the bound most.
    private readonly int[] order;

    public PortfolioBounds(Expansion expansion, PowerSystem system)
    {
        this.expansion = expansion;
        var candidates = expansion.Candidates;
        prices = [.. candidates.Select(candidate => (decimal)expansion.PriceOf(candidate))];
        capacitiesMw = [.. candidates.Select(candidate => candidate.CapacityMw)];
        meansMw =
        [
            .. candidates.Select(candidate =>
                candidate is UnitCandidate { Unit: var unit }
                    ? StateModel
                        .Of(unit, system.Areas.First(area => area.Name == candidate.Area).OutageScale)
                        .MeanAvailableMw
                    : candidate.CapacityMw
            ),
        ];
        order =
        [
            .. Enumerable
                .Range(0, candidates.Count)
                .OrderBy(i => candidates[i] is UnitCandidate)
                .ThenByDescending(i => capacitiesMw[i]),
        ];
        SmallestDifference = prices.Aggregate(CommonDivisor) is > 0 and var divisor ? divisor : 1;

        static decimal CommonDivisor(decimal a, decimal b) => b == 0 ? a : CommonDivisor(b, a % b);
    }

    /// <summary>Two totals that differ at all differ by at least this.</summary>
    public decimal SmallestDifference { get; }

    public bool IsLeaf(Branch branch) => branch.Decided == order.Length;

    /// <summary>The first so many machines, taking candidates by price for each mean MW.</summary>
    public int[] BestValueFirst(int machines)
    {
        var portfolio = new int[order.Length];
        foreach (int i in ByValue(Enumerable.Reverse(order), meansMw))
            machines -= portfolio[i] = Math.Min(machines, expansion.Candidates[i].Max);
        return portfolio;
    }

    /// <summary>The branch, with a leaf's last count cut to the budget; null if that is not enough.</summary>
    public Branch? Within(Branch branch, decimal budget)
    {
        decimal left = Left(branch, budget);
        if (left >= 0)
            return branch;
        decimal excess =
            IsLeaf(branch) && prices[order[^1]] > 0 ? Math.Ceiling(-left / prices[order[^1]]) : decimal.MaxValue;
        return excess <= branch.Portfolio[order[^1]]
            ? With(branch, order.Length - 1, branch.Portfolio[order[^1]] - (int)excess)
            : null;
    }

    /// <summary>
    /// Each count of the next candidate, the most promising last. Of the last candidate only the most is tried;
    /// and if that leaf passes, its child has one fewer.
    /// </summary>
    public IEnumerable<Branch> Children(Branch branch, decimal budget)
    {
        if (IsLeaf(branch))
            return branch.Portfolio[order[^1]] is > 0 and var count ? [With(branch, order.Length - 1, count - 1)] : [];
        int most = Affordable(order[branch.Decided], Left(branch, budget));
        return branch.Decided == order.Length - 1
            ? [With(branch, branch.Decided, most)]
            : Enumerable.Range(0, most + 1).Select(fewer => With(branch, branch.Decided, most - fewer));
    }

    /// <summary>
    /// A trial at least as good as every portfolio of the branch: undecided units become the most firm MW that the budget could buy.
    /// </summary>
    /// <param name="isMean">Counts each unit at its mean capacity, which bounds only unserved energy.</param>
    public Trial Optimistic(Branch branch, decimal budget, bool isMean)
    {
        int[] portfolio = [.. branch.Portfolio];
        decimal left = Left(branch, budget);
        double[] eachMw = isMean ? meansMw : capacitiesMw;
        double firmMw = 0,
            unspent = (double)left;
        foreach (int i in ByValue(order.Skip(branch.Decided), eachMw))
        {
            if (expansion.Candidates[i] is not UnitCandidate)
            {
                portfolio[i] = Affordable(i, left);
                continue;
            }
            double machines =
                prices[i] == 0 ? Affordable(i, left) : Math.Clamp(unspent / (double)prices[i], 0, Affordable(i, left));
            (firmMw, unspent) = (firmMw + machines * eachMw[i], unspent - machines * (double)prices[i]);
        }
        return new Trial(portfolio, firmMw);
    }

    private IEnumerable<int> ByValue(IEnumerable<int> candidates, double[] eachMw) =>
        candidates.OrderBy(i => (double)prices[i] / Math.Max(eachMw[i], 1e-12));

    private int Affordable(int candidate, decimal left) =>
        prices[candidate] * expansion.Candidates[candidate].Max <= left
            ? expansion.Candidates[candidate].Max
            : (int)(left / prices[candidate]);

    private decimal Left(Branch branch, decimal budget)
    {
        for (int i = 0; i < prices.Length; i++)
            budget -= prices[i] * branch.Portfolio[i];
        return budget;
    }

    private Branch With(Branch branch, int position, int count)
    {
        int[] portfolio = [.. branch.Portfolio];
        portfolio[order[position]] = count;
        return new Branch(portfolio, position + 1);
    }
}
