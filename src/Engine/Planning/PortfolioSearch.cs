using Rank = (decimal Objective, double EueMwh, long Number);

namespace GenBatch.Engine;

/// <summary>A portfolio that a search wants assessed.</summary>
/// <param name="Portfolio">A count for each candidate.</param>
/// <param name="FirmMw">If given, the trial is only a bound: this much firm capacity is added in every area.</param>
public sealed record Trial(IReadOnlyList<int> Portfolio, double? FirmMw = null);

/// <summary>
/// Assesses trials by any means, and answers with <see cref="Assessment.ForTargets"/> in their order; null stands for
/// one that failed.
/// </summary>
public delegate Task<IReadOnlyList<Indices?>> TrialAssessor(IReadOnlyList<Trial> trials);

/// <summary>
/// Finds the best portfolio by branch and bound, on the ground that adding a machine never hurts. A branch is cut
/// when it would miss even if all that it can still afford were capacity that never fails.
/// The trials asked for depend only on the answers so far, so a search that is run again retraces its steps.
/// </summary>
public sealed class PortfolioSearch
{
    private readonly Expansion expansion;
    private readonly PortfolioBounds bounds;
    private readonly TrialAssessor assess;
    private readonly bool hasMeanBounds;
    private int[] best = [];
    private Rank bestRank = (decimal.MaxValue, 0, 0);

    private PortfolioSearch(Expansion expansion, PortfolioBounds bounds, bool hasMeanBounds, TrialAssessor assess)
    {
        this.expansion = expansion;
        this.bounds = bounds;
        this.hasMeanBounds = hasMeanBounds;
        this.assess = assess;
    }

    /// <summary>
    /// Searches an expansion for which <see cref="Expansion.WhyNotMonotonic"/> is null. Among portfolios with the same
    /// objective, the one with the least unserved energy wins.
    /// </summary>
    /// <returns>The best portfolio, or null if not even the largest meets the target.</returns>
    public static Task<IReadOnlyList<int>?> RunAsync(
        Expansion expansion,
        PowerSystem system,
        Method method,
        TrialAssessor assess
    ) => RunAsync(expansion, system, method, assess, report: _ => { });

    /// <summary>The same, telling <paramref name="report"/> after each round about what share of it is done.</summary>
    public static async Task<IReadOnlyList<int>?> RunAsync(
        Expansion expansion,
        PowerSystem system,
        Method method,
        TrialAssessor assess,
        Action<double> report
    )
    {
        var remaining = expansion.Remaining();
        var bounds = new PortfolioBounds(remaining, system);

        // The bound by mean capacity is Jensen's inequality, which holds for expectations and not for a sample.
        bool hasMeanBounds = !method.IsSequential;
        var running = expansion.VollPerMwh is null
            ? new PortfolioSearch(remaining, bounds, hasMeanBounds, AssessWhole).SearchAsync(report)
            : new LeastCostSearch(remaining, bounds, hasMeanBounds, AssessWhole).RunAsync(report);
        return await running.ConfigureAwait(false) is { } more ? expansion.WithBuilt(more) : null;

        Task<IReadOnlyList<Indices?>> AssessWhole(IReadOnlyList<Trial> trials) =>
            assess([.. trials.Select(trial => trial with { Portfolio = expansion.WithBuilt(trial.Portfolio) })]);
    }

    private async Task<int[]?> SearchAsync(Action<double> report)
    {
        if (!await FindAnyAsync().ConfigureAwait(false))
            return null;
        await ExploreAsync(isTieBreak: false, share => report(share / 2)).ConfigureAwait(false);
        await ExploreAsync(isTieBreak: true, share => report((1 + share) / 2)).ConfigureAwait(false);
        return best;
    }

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
    private async Task ExploreAsync(bool isTieBreak, Action<double> report)
    {
        var open = new OpenBranches(expansion.Candidates.Count);
        while (open.Count > 0)
        {
            decimal budget = bestRank.Objective;
            List<TargetLimit> limits = [.. expansion.Target];
            if (isTieBreak)
                limits.Add(new TargetLimit(Metric.EueMwh, bestRank.EueMwh));
            else
                budget -= bounds.SmallestDifference;
            await RunRoundAsync(open, budget, limits).ConfigureAwait(false);
            report(open.SettledShare);
        }
    }

    /// <summary>Assesses the topmost open branches, and opens the children of those that are not cut.</summary>
    private async Task RunRoundAsync(OpenBranches open, decimal budget, List<TargetLimit> limits)
    {
        var round = new List<(Branch Branch, int FirstTrial, int LastTrial)>();
        var trials = new List<Trial>();
        foreach (var taken in open.TakeRound(() => trials.Count))
        {
            if (bounds.Within(taken, budget) is not { } branch)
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
            if (!IsCut(branch, answers[first], answers[last], limits))
                open.Split(branch, bounds.Children(branch, budget));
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
            return !meetsTarget || PortfolioBounds.Misses(firstAnswer, limits);
        }
        // The last bound is the tightest, and holds only for unserved energy.
        return PortfolioBounds.Misses(firstAnswer, limits)
            || PortfolioBounds.Misses(lastAnswer, limits.Where(limit => limit.Metric.IsConvex));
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
