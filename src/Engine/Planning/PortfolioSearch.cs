namespace GenBatch.Engine;

/// <summary>
/// A portfolio to assess. With <paramref name="FirmMw"/> it is only a bound: that much never-failing capacity is added in every area.
/// </summary>
public sealed record Trial(IReadOnlyList<int> Portfolio, double? FirmMw = null);

/// <summary>Assesses trials, in any way and order; null stands for one that failed.</summary>
public delegate Task<IReadOnlyList<Indices?>> TrialAssessor(IReadOnlyList<Trial> trials);

/// <summary>
/// Finds the best portfolio by branch and bound, on the ground that adding a machine never hurts. A branch is cut
/// when it would miss even if all that it can still afford were capacity that never fails.
/// The trials asked for depend only on the answers so far, so a search that is run again retraces its steps.
/// </summary>
public sealed class PortfolioSearch
{
    private const int LargestRound = 2048;

    // A bound must miss by more than rounding could explain.
    private const double Slack = 1 + 1e-9;

    private readonly Expansion expansion;
    private readonly PortfolioBounds bounds;
    private readonly TrialAssessor assess;
    private readonly bool hasMeanBounds;
    private (int[] Portfolio, decimal Objective, double EueMwh) best = ([], decimal.MaxValue, 0);

    private PortfolioSearch(Expansion expansion, PowerSystem system, Method method, TrialAssessor assess)
    {
        (this.expansion, this.assess) = (expansion, assess);
        bounds = new PortfolioBounds(expansion, system);
        hasMeanBounds = !method.IsSequential;
    }

    /// <returns>The best portfolio, or null if not even the largest meets the target.</returns>
    public static async Task<IReadOnlyList<int>?> RunAsync(
        Expansion expansion,
        PowerSystem system,
        Method method,
        TrialAssessor assess
    )
    {
        var search = new PortfolioSearch(expansion, system, method, assess);
        if (!await search.FindAnyAsync().ConfigureAwait(false))
            return null;
        await search.ExploreAsync(isTieBreak: false).ConfigureAwait(false);
        await search.ExploreAsync(isTieBreak: true).ConfigureAwait(false);
        return search.best.Portfolio;
    }

    /// <summary>Bisects along the chain that builds the best value first, for a budget to start from.</summary>
    private async Task<bool> FindAnyAsync()
    {
        int low = -1,
            high = expansion.Candidates.Sum(candidate => candidate.Max);
        if (!await MeetsAsync(high).ConfigureAwait(false))
            return false;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = await MeetsAsync(middle).ConfigureAwait(false) ? (low, middle) : (middle, high);
        }
        return true;

        async Task<bool> MeetsAsync(int machines)
        {
            int[] portfolio = bounds.BestValueFirst(machines);
            return Consider(portfolio, (await assess([new Trial(portfolio)]).ConfigureAwait(false))[0]);
        }
    }

    /// <summary>Looks for a cheaper portfolio that meets the target; or, to break ties, for one as cheap with no more EUE.</summary>
    private async Task ExploreAsync(bool isTieBreak)
    {
        var open = new Stack<Branch>([new Branch(new int[expansion.Candidates.Count], Decided: 0)]);
        // Small rounds at first, to reach a good portfolio before much is spent on bounds.
        for (int roundSize = 8; open.Count > 0; roundSize = Math.Min(LargestRound, roundSize + roundSize / 4))
        {
            decimal budget = best.Objective - (isTieBreak ? 0 : bounds.SmallestDifference);
            TargetLimit[] limits = isTieBreak
                ? [.. expansion.Target, new(Metric.EueMwh, best.EueMwh)]
                : [.. expansion.Target];
            var round = new List<(Branch Branch, int FirstTrial, int Trials)>();
            var trials = new List<Trial>();
            while (trials.Count < roundSize && open.TryPop(out var branch))
            {
                if (bounds.Within(branch, budget) is not { } affordable)
                    continue;
                int first = trials.Count;
                trials.AddRange(TrialsOf(affordable, budget, limits));
                round.Add((affordable, first, trials.Count - first));
            }
            var answers = trials.Count == 0 ? [] : await assess(trials).ConfigureAwait(false);
            foreach (var (branch, first, count) in Enumerable.Reverse(round))
            {
                // The last bound is the tightest, and holds only for unserved energy.
                bool isAlive = bounds.IsLeaf(branch)
                    ? Consider(branch.Portfolio, answers[first]) && Keeps(answers[first], limits)
                    : Keeps(answers[first], limits)
                        && Keeps(answers[first + count - 1], limits.Where(limit => limit.Metric.IsConvex));
                foreach (var child in isAlive ? bounds.Children(branch, budget) : [])
                    open.Push(child);
            }
        }
    }

    private static bool Keeps(Indices? indices, IEnumerable<TargetLimit> limits) =>
        indices is null || limits.All(limit => !(limit.Metric.Of(indices) > limit.Most * Slack));

    private IEnumerable<Trial> TrialsOf(Branch branch, decimal budget, TargetLimit[] limits)
    {
        if (bounds.IsLeaf(branch))
            return [new Trial(branch.Portfolio)];
        // Jensen's inequality holds for expectations, not for a sample of years.
        int convex = hasMeanBounds ? limits.Count(limit => limit.Metric.IsConvex) : 0;
        bool[] byMean =
            convex == 0 ? [false]
            : convex == limits.Length ? [true]
            : [false, true];
        return byMean.Select(isMean => bounds.Optimistic(branch, budget, isMean));
    }

    private bool Consider(int[] portfolio, Indices? indices)
    {
        if (indices is null || !expansion.IsMetBy(indices))
            return false;
        var rank = (Objective: expansion.Objective(portfolio), indices.EueMwh, expansion.NumberOf(portfolio));
        if (
            best.Portfolio.Length == 0
            || rank.CompareTo((best.Objective, best.EueMwh, expansion.NumberOf(best.Portfolio))) < 0
        )
        {
            best = (portfolio, rank.Objective, rank.EueMwh);
        }

        return true;
    }
}
