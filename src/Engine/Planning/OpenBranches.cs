namespace GenBatch.Engine;

/// <summary>The portfolios that share the counts of the first few candidates in branching order.</summary>
/// <param name="Portfolio">Those counts, and zero for the other candidates.</param>
/// <param name="Decided">How many candidates have their count.</param>
internal sealed record Branch(int[] Portfolio, int Decided)
{
    /// <summary>Its share of the whole search, taking all the children of a branch to be as much work.</summary>
    public double Share { get; init; } = 1;

    /// <summary>None of its portfolios has less unserved energy.</summary>
    public double LeastEueMwh { get; init; }
}

/// <summary>The branches that a search has yet to assess, which it takes depth first and in growing rounds.</summary>
internal sealed class OpenBranches(int candidates)
{
    private const int MostRoundTrials = 2048;

    private readonly Stack<Branch> open = new([new Branch(new int[candidates], Decided: 0)]);

    // Rounds start small, to reach a good portfolio before much is spent on bounds.
    private int roundTrials = 8;

    public int Count => open.Count;

    /// <summary>Between rounds, about what share of the search is done.</summary>
    public double SettledShare => Math.Max(0, 1 - open.Sum(branch => branch.Share));

    /// <summary>Takes the topmost branches, until the round has enough trials.</summary>
    public IEnumerable<Branch> TakeRound(Func<int> trialsSoFar)
    {
        while (trialsSoFar() < roundTrials && open.Count > 0)
            yield return open.Pop();
        roundTrials = Math.Min(MostRoundTrials, roundTrials + roundTrials / 4);
    }

    /// <summary>Opens the children of a branch that was taken. The last is taken first.</summary>
    public void Split(Branch parent, IEnumerable<Branch> children)
    {
        Branch[] all = [.. children];
        foreach (var child in all)
            open.Push(child with { Share = parent.Share / all.Length });
    }
}
