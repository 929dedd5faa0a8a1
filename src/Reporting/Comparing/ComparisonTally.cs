using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Comparing;

/// <summary>Counts a comparison's findings in one pass, and keeps the few pairs that a person will look at.</summary>
internal sealed class ComparisonTally
{
    public const string Failed = "failed";
    private const int MostMatched = 100,
        MostOneSided = 20;

    // What says most about a case comes first.
    private static readonly string[] Findings =
    [
        Verdict.Differs,
        Failed,
        Verdict.Unclear,
        Verdict.WithinNoise,
        Verdict.Same,
    ];
    private readonly Dictionary<string, long> counts = [];

    public ComparisonTally(IEnumerable<CasePair> pairs)
    {
        var leading = new PriorityQueue<CasePair, (int, double, long)>();
        foreach (var pair in pairs)
        {
            counts[pair.FoundIn] = Count(pair.FoundIn) + 1;
            if (pair.A is null || pair.B is null)
            {
                if (Count(pair.FoundIn) <= MostOneSided)
                    (pair.A is null ? OnlyInB : OnlyInA).Add(pair.Either);
                continue;
            }
            var (finding, change) = (FindingOf(pair), pair.ChangeIn("lole_h"));
            counts[finding] = Count(finding) + 1;
            HasErrors |= change?.Se is not null;
            SharesOutages |= pair.SharesOutages && change?.Se is not null;
            leading.Enqueue(
                pair,
                (
                    -Array.IndexOf(Findings, finding),
                    finding == Verdict.Same ? 0 : Math.Abs(change?.Difference ?? 0),
                    -pair.A.Case
                )
            );
            if (leading.Count > MostMatched)
                leading.Dequeue();
        }
        Leading = [.. leading.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];
    }

    /// <summary>Matched pairs: those that differ first, and among them the largest change in LOLE.</summary>
    public List<CasePair> Leading { get; }

    public List<CaseRow> OnlyInA { get; } = [];

    public List<CaseRow> OnlyInB { get; } = [];

    public bool HasErrors { get; }

    public bool SharesOutages { get; }

    /// <summary>One word for a matched pair, from its LOLE and its EUE.</summary>
    public static string FindingOf(CasePair pair) =>
        (pair.ChangeIn("lole_h")?.Finding ?? Failed, pair.ChangeIn("eue_mwh")?.Finding ?? Failed) is var (hours, energy)
        && Array.IndexOf(Findings, hours) <= Array.IndexOf(Findings, energy)
            ? hours
            : energy;

    /// <param name="what">A finding, or where a pair is found.</param>
    public long Count(string what) => counts.GetValueOrDefault(what);
}
