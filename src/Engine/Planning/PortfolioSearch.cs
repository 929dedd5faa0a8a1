using Rank = (decimal Objective, double EueMwh, long Number);

namespace GenBatch.Engine;

/// <summary>A portfolio that a search wants assessed.</summary>
/// <param name="Portfolio">A count for each candidate.</param>
/// <param name="FirmMw">If given, the trial is only a bound: this much firm capacity is added in every area.</param>
public sealed record Trial(IReadOnlyList<int> Portfolio, double? FirmMw = null);

/// <summary>Assesses trials by any means, and answers in their order; null stands for one that failed.</summary>
public delegate Task<IReadOnlyList<Indices?>> TrialAssessor(IReadOnlyList<Trial> trials);

/// <summary>
/// Finds the best portfolio by branch and bound, on the ground that adding a machine never hurts. A branch is cut
/// when it would miss even if all that it can still afford were capacity that never fails.
/// The trials asked for depend only on the answers so far, so a search that is run again retraces its steps.
/// </summary>
public sealed class PortfolioSearch
{
    private const int FirstRoundTrials = 8;
    private const int MostRoundTrials = 2048;

    // A bound must miss by more than rounding could explain.
    private const double Slack = 1 + 1e-9;

    private readonly Expansion expansion;
    private readonly PortfolioBounds bounds;
    private readonly TrialAssessor assess;
    private readonly bool hasMeanBounds;
    private int[] best = [];
    private Rank bestRank = (decimal.MaxValue, 0, 0);

    private PortfolioSearch(Expansion expansion, PowerSystem system, Method method, TrialAssessor assess)
    {
        this.expansion = expansion;
        this.assess = assess;
        bounds = new PortfolioBounds(expansion, system);
        // The bound by mean capacity is Jensen's inequality, which holds for expectations and not for a sample.
        hasMeanBounds = !method.IsSequential;
    }

    /// <summary>
    /// Searches an expansion for which <see cref="Expansion.WhyNotMonotonic"/> is null. Among portfolios with the same
    /// objective, the one with the least unserved energy wins.
    /// </summary>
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
        return search.best;
    }

    /// <summary>A trial that failed proves nothing, so it does not count as a miss.</summary>
    private static bool Misses(Indices? indices, IEnumerable<TargetLimit> limits) =>
        indices is not null && limits.Any(limit => limit.Metric.Of(indices) > limit.Most * Slack);

    /// <summary>Bisects along the chain that builds the best value first, for a budget to start from.</summary>
    private async Task<bool> FindAnyAsync()
    {
        int tooFew = -1;
        int enough = expansion.Candidates.Sum(candidate => candidate.Max);
        if (!await AreEnoughAsync(enough).ConfigureAwait(false))
            return false;
        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            if (await AreEnoughAsync(middle).ConfigureAwait(false))
                enough = middle;
            else
                tooFew = middle;
        }
        return true;
    }

    private async Task<bool> AreEnoughAsync(int machines)
    {
        int[] portfolio = bounds.BestValueFirst(machines);
        var answers = await assess([new Trial(portfolio)]).ConfigureAwait(false);
        return Consider(portfolio, answers[0]);
    }

    /// <summary>
    /// Looks for a cheaper portfolio that meets the target; or, to break ties, for one as cheap with no more EUE.
    /// </summary>
    private async Task ExploreAsync(bool isTieBreak)
    {
        var open = new Stack<Branch>([new Branch(new int[expansion.Candidates.Count], Decided: 0)]);
        // Rounds start small, to reach a good portfolio before much is spent on bounds.
        int roundTrials = FirstRoundTrials;
        while (open.Count > 0)
        {
            decimal budget = bestRank.Objective;
            List<TargetLimit> limits = [.. expansion.Target];
            if (isTieBreak)
                limits.Add(new TargetLimit(Metric.EueMwh, bestRank.EueMwh));
            else
                budget -= bounds.SmallestDifference;
            await RunRoundAsync(open, roundTrials, budget, limits).ConfigureAwait(false);
            roundTrials = Math.Min(MostRoundTrials, roundTrials + roundTrials / 4);
        }
    }

    /// <summary>Assesses the topmost open branches, and opens the children of those that are not cut.</summary>
    private async Task RunRoundAsync(Stack<Branch> open, int roundTrials, decimal budget, List<TargetLimit> limits)
    {
        var round = new List<(Branch Branch, int FirstTrial, int LastTrial)>();
        var trials = new List<Trial>();
        while (trials.Count < roundTrials && open.Count > 0)
        {
            if (bounds.Within(open.Pop(), budget) is not { } branch)
                continue;
            int first = trials.Count;
            trials.AddRange(TrialsOf(branch, budget, limits));
            round.Add((branch, first, trials.Count - 1));
        }
        if (trials.Count == 0)
            return;

        var answers = await assess(trials).ConfigureAwait(false);
        foreach (var (branch, first, last) in Enumerable.Reverse(round))
        {
            if (IsCut(branch, answers[first], answers[last], limits))
                continue;
            foreach (var child in bounds.Children(branch, budget))
                open.Push(child);
        }
    }

    private IEnumerable<Trial> TrialsOf(Branch branch, decimal budget, List<TargetLimit> limits)
    {
        if (bounds.IsLeaf(branch))
        {
            yield return new Trial(branch.Portfolio);
            yield break;
        }
        int boundedByMean = hasMeanBounds ? limits.Count(limit => limit.Metric.IsConvex) : 0;
        if (boundedByMean == 0 || boundedByMean < limits.Count)
            yield return bounds.Optimistic(branch, budget, isMean: false);
        if (boundedByMean > 0)
            yield return bounds.Optimistic(branch, budget, isMean: true);
    }

    private bool IsCut(Branch branch, Indices? firstAnswer, Indices? lastAnswer, List<TargetLimit> limits)
    {
        if (bounds.IsLeaf(branch))
        {
            bool meetsTarget = Consider(branch.Portfolio, firstAnswer);
            return !meetsTarget || Misses(firstAnswer, limits);
        }
        // The last bound is the tightest, and holds only for unserved energy.
        return Misses(firstAnswer, limits) || Misses(lastAnswer, limits.Where(limit => limit.Metric.IsConvex));
    }

    /// <summary>Keeps the portfolio if it is the best so far.</summary>
    /// <returns>Whether it meets the target.</returns>
    private bool Consider(int[] portfolio, Indices? indices)
    {
        if (indices is null || !expansion.IsMetBy(indices))
            return false;
        Rank rank = (expansion.Objective(portfolio), indices.EueMwh, expansion.NumberOf(portfolio));
        if (best.Length == 0 || rank.CompareTo(bestRank) < 0)
        {
            best = portfolio;
            bestRank = rank;
        }
        return true;
    }
}
