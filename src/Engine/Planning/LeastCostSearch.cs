using Rank = (double TotalCost, double EueMwh, long Number);

namespace GenBatch.Engine;

/// <summary>
/// Finds the portfolio of least total cost by branch and bound. No portfolio of a branch can have less unserved energy
/// than its optimistic trial, so the value of that much comes off what the branch may spend. That may cut the branch,
/// or make its next trial less optimistic.
/// </summary>
internal sealed class LeastCostSearch(
    Expansion expansion,
    PortfolioBounds bounds,
    bool hasMeanBounds,
    TrialAssessor assess
)
{
    private const int StartingPortfolios = 9;

    // A branch is bounded again, and not opened, while that takes at least this share off what it has left to spend.
    private const decimal WorthwhileShare = 0.3m;

    // A bound must rule a portfolio out by more than rounding could explain.
    private const double Slack = 1e-9;

    private int[]? best;
    private Rank bestRank = (1e27, 0, 0);

    /// <param name="report">Is told what share of the search is done.</param>
    /// <returns>Null if not even the largest portfolio meets the target.</returns>
    public async Task<int[]?> RunAsync(Action<double> report)
    {
        // Portfolios from none to all, taking the best value first, give a total to start from.
        int machines = expansion.Candidates.Sum(candidate => candidate.Max);
        var counts = Enumerable
            .Range(0, StartingPortfolios)
            .Select(i => (int)((long)machines * i / (StartingPortfolios - 1)));
        int[][] starts = [.. counts.Distinct().Select(bounds.BestValueFirst)];
        var answers = await assess([.. starts.Select(portfolio => new Trial(portfolio))]).ConfigureAwait(false);
        foreach (var (portfolio, indices) in starts.Zip(answers))
            Consider(portfolio, indices);
        if (best is null)
            return null;

        var open = new OpenBranches(expansion.Candidates.Count);
        while (open.Count > 0)
        {
            await RunRoundAsync(open).ConfigureAwait(false);
            report(open.SettledShare);
        }
        return best;
    }

    private async Task RunRoundAsync(OpenBranches open)
    {
        var round = new List<(Branch Branch, decimal Budget, int FirstTrial, int LastTrial)>();
        var trials = new List<Trial>();
        foreach (var popped in open.TakeRound(() => trials.Count))
        {
            decimal budget = BudgetOf(popped);
            if (bounds.Within(popped, budget) is not { } branch)
                continue;
            int first = trials.Count;
            trials.AddRange(TrialsOf(branch, budget));
            round.Add((branch, budget, first, trials.Count - 1));
        }
        if (trials.Count == 0)
            return;

        var answers = await assess(trials).ConfigureAwait(false);
        foreach (var (branch, budget, first, last) in Enumerable.Reverse(round))
        {
            if (bounds.IsLeaf(branch))
                Consider(branch.Portfolio, answers[first]);
            if (!PortfolioBounds.Misses(answers[first], expansion.Target))
                Follow(branch with { LeastEueMwh = answers[last]?.EueMwh ?? branch.LeastEueMwh }, budget, open);
        }
    }

    private void Follow(Branch branch, decimal oldBudget, OpenBranches open)
    {
        decimal budget = BudgetOf(branch);
        decimal left = budget - expansion.Objective(branch.Portfolio);
        if (bounds.IsLeaf(branch))
            open.Split(branch, bounds.Children(branch, budget));
        else if (left >= 0 && oldBudget - budget > WorthwhileShare * (left + oldBudget - budget))
            open.Split(branch, [branch]);
        else if (left >= 0)
            open.Split(branch, bounds.Children(branch, budget));
    }

    /// <summary>The first trial bounds every index, and the last is the tightest for unserved energy.</summary>
    private IEnumerable<Trial> TrialsOf(Branch branch, decimal budget)
    {
        if (bounds.IsLeaf(branch))
        {
            yield return new Trial(branch.Portfolio);
            yield break;
        }
        if (!hasMeanBounds || expansion.Target.Any(limit => !limit.Metric.IsConvex))
            yield return bounds.Optimistic(branch, budget, isMean: false);
        if (hasMeanBounds)
            yield return bounds.Optimistic(branch, budget, isMean: true);
    }

    /// <summary>The most that a portfolio of the branch can cost, and still be as good as the best so far.</summary>
    private decimal BudgetOf(Branch branch)
    {
        double lostValue = (1 - Slack) * branch.LeastEueMwh * expansion.VollPerMwh ?? 0;
        return (decimal)Math.Clamp((1 + Slack) * bestRank.TotalCost - lostValue, -1, 1e27);
    }

    private void Consider(int[] portfolio, Indices? indices)
    {
        if (indices is null || !expansion.IsMetBy(indices))
            return;
        Rank rank = (expansion.TotalCost(portfolio, indices) ?? 0, indices.EueMwh, expansion.NumberOf(portfolio));
        if (best is null || rank.CompareTo(bestRank) < 0)
        {
            best = portfolio;
            bestRank = rank;
        }
    }
}
