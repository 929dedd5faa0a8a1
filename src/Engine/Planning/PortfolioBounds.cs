using GenBatch.Engine.Markov;

namespace GenBatch.Engine;

/// <summary>The arithmetic of a portfolio search: what a budget can still buy, and the most that could do.</summary>
internal sealed class PortfolioBounds
{
    // A bound must miss by more than rounding could explain.
    private const double Slack = 1 + 1e-9;

    private readonly IReadOnlyList<Candidate> candidates;

    // By candidate.
    private readonly decimal[] prices;
    private readonly double[] capacitiesMw;
    private readonly double[] meansMw;

    // Stores, ties and profiles are decided first, then large machines: they are the least like firm capacity, so
    // deciding them tightens the bound most.
    private readonly int[] order;

    public PortfolioBounds(Expansion expansion, PowerSystem system)
    {
        candidates = expansion.Candidates;
        prices = [.. candidates.Select(candidate => (decimal)expansion.PriceOf(candidate))];
        capacitiesMw = [.. candidates.Select(one => (one as UnitCandidate)?.Unit.HighestMw() ?? one.CapacityMw)];
        meansMw = [.. candidates.Select(candidate => MeanMw(candidate, system))];
        var unitsLast = Enumerable.Range(0, candidates.Count).OrderBy(i => candidates[i] is UnitCandidate);
        order = [.. unitsLast.ThenByDescending(i => capacitiesMw[i])];
        decimal divisor = prices.Aggregate(CommonDivisor);
        SmallestDifference = divisor > 0 ? divisor : 1;
    }

    /// <summary>Two totals that differ at all differ by at least this.</summary>
    public decimal SmallestDifference { get; }

    private int LastPosition => order.Length - 1;

    /// <summary>A trial that failed proves nothing, so it does not count as a miss.</summary>
    public static bool Misses(Indices? indices, IEnumerable<TargetLimit> limits) =>
        indices is not null && limits.Any(limit => limit.ValueIn(indices) > limit.Most * Slack);

    /// <summary>Whether the branch is a single portfolio.</summary>
    public bool IsLeaf(Branch branch) => branch.Decided == order.Length;

    /// <summary>The first so many machines, taking candidates by price for each mean MW.</summary>
    public int[] BestValueFirst(int machines)
    {
        var portfolio = new int[order.Length];
        foreach (int i in ByValue(Enumerable.Reverse(order), meansMw))
        {
            portfolio[i] = Math.Min(machines, candidates[i].Max);
            machines -= portfolio[i];
        }
        return portfolio;
    }

    /// <summary>The branch, with a leaf's last count cut to the budget; null if it is still too dear.</summary>
    public Branch? Within(Branch branch, decimal budget)
    {
        decimal left = Left(branch, budget);
        if (left >= 0)
            return branch;
        int last = order[LastPosition];
        if (!IsLeaf(branch) || prices[last] <= 0)
            return null;
        decimal count = branch.Portfolio[last] - Math.Ceiling(-left / prices[last]);
        return count >= 0 ? With(branch, LastPosition, (int)count) : null;
    }

    /// <summary>
    /// Each count of the next candidate, the most promising last. Of the last candidate only the most that the budget
    /// buys is tried; if that leaf meets the target, its child has one fewer.
    /// </summary>
    public IEnumerable<Branch> Children(Branch branch, decimal budget)
    {
        if (IsLeaf(branch))
        {
            int count = branch.Portfolio[order[LastPosition]];
            if (count > 0)
                yield return With(branch, LastPosition, count - 1);
            yield break;
        }
        int most = Affordable(order[branch.Decided], Left(branch, budget));
        int least = branch.Decided == LastPosition ? most : 0;
        for (int count = most; count >= least; count--)
            yield return With(branch, branch.Decided, count);
    }

    /// <summary>
    /// A trial at least as good as every portfolio of the branch: the undecided units become the most firm MW that the
    /// budget could buy. With <paramref name="isMean"/> each counts for its mean capacity, which is a tighter bound
    /// but holds only for unserved energy.
    /// </summary>
    public Trial Optimistic(Branch branch, decimal budget, bool isMean)
    {
        int[] portfolio = [.. branch.Portfolio];
        decimal left = Left(branch, budget);
        double[] eachMw = isMean ? meansMw : capacitiesMw;
        double firmMw = 0;
        double unspent = (double)left;
        foreach (int i in ByValue(order.Skip(branch.Decided), eachMw))
        {
            int most = Affordable(i, left);
            if (candidates[i] is not UnitCandidate)
            {
                portfolio[i] = most;
                continue;
            }
            double machines = prices[i] == 0 ? most : Math.Clamp(unspent / (double)prices[i], 0, most);
            firmMw += machines * eachMw[i];
            unspent -= machines * (double)prices[i];
        }
        return new Trial(portfolio, firmMw);
    }

    private static decimal CommonDivisor(decimal a, decimal b) => b == 0 ? a : CommonDivisor(b, a % b);

    private static double MeanMw(Candidate candidate, PowerSystem system)
    {
        if (candidate is ProfileCandidate { Profile: var profile })
            return profile.Multiplier() * profile.Series.Years[0].Mw.ToArray().Average();
        if (candidate is not UnitCandidate { Unit: var unit })
            return candidate.CapacityMw;

        // The weather may favour a machine in just the hours that matter, so only its best is a bound.
        if (unit.HasVaryingKeys())
            return unit.HighestMw();
        var area = system.Areas.First(area => area.Name == candidate.Area);
        return StateModel.Of(unit, area.OutageScale).MeanAvailableMw;
    }

    private IEnumerable<int> ByValue(IEnumerable<int> among, double[] eachMw) =>
        among.OrderBy(i => (double)prices[i] / Math.Max(eachMw[i], 1e-12));

    private int Affordable(int candidate, decimal left)
    {
        int max = candidates[candidate].Max;
        return prices[candidate] * max <= left ? max : (int)(left / prices[candidate]);
    }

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
        return branch with { Portfolio = portfolio, Decided = position + 1 };
    }
}
