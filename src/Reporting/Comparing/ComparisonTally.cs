using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;

namespace GenBatch.Reporting.Comparing;

/// <summary>Counts a comparison's verdicts in one pass, and keeps the few pairs that a person will look at.</summary>
internal sealed class ComparisonTally
{
    private const int MostMatched = 100;
    private readonly Dictionary<string, long> verdicts = [];

    // The pair that matters least is at the front, ready to be dropped.
    private readonly PriorityQueue<CasePair, (int Rank, double ChangeH, long Earliness)> kept = new();

    public ComparisonTally(IEnumerable<CasePair> pairs)
    {
        foreach (var pair in pairs)
        {
            if (pair.A is null)
                OnlyInB.Add(pair.Either);
            else if (pair.B is null)
                OnlyInA.Add(pair.Either);
            else
                AddMatched(pair);
        }
        Leading = [.. kept.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];
    }

    /// <summary>Matched pairs: those that differ first, and among them the largest change in LOLE.</summary>
    public List<CasePair> Leading { get; }

    /// <summary>How many cases both campaigns have.</summary>
    public long Matched { get; private set; }

    public OneSidedCases OnlyInA { get; } = new();

    public OneSidedCases OnlyInB { get; } = new();

    /// <summary>Whether some difference has a standard error.</summary>
    public bool HasErrors { get; private set; }

    /// <summary>
    /// Whether some such error is likely too large, since the two sides were simulated with one seed.
    /// </summary>
    public bool SharesOutages { get; private set; }

    /// <summary>How many matched cases have one timing in A and the other in B.</summary>
    public long MixedTimings { get; private set; }

    public long Count(string verdict) => verdicts.GetValueOrDefault(verdict);

    private void AddMatched(CasePair pair)
    {
        string verdict = pair.Finding;
        var change = pair.ChangeIn(Figure.LoleH);
        Matched++;
        if (pair.MixesTimings)
            MixedTimings++;
        verdicts[verdict] = Count(verdict) + 1;
        if (change?.Se is not null)
        {
            HasErrors = true;
            SharesOutages |= pair.SharesOutages;
        }

        double changeH = verdict == Verdict.Same ? 0 : Math.Abs(change?.Difference ?? 0);
        kept.Enqueue(pair, (Verdict.RankOf(verdict), changeH, -pair.Either.Case));
        if (kept.Count > MostMatched)
            kept.Dequeue();
    }
}

/// <summary>The cases that only one of two campaigns has: how many, and the first few.</summary>
internal sealed class OneSidedCases
{
    private const int MostKept = 20;

    public long Count { get; private set; }

    public List<CaseRow> First { get; } = [];

    public void Add(CaseRow row)
    {
        Count++;
        if (First.Count < MostKept)
            First.Add(row);
    }
}
