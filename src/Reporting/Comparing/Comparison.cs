using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Hashing;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Comparing;

/// <summary>Two campaigns, with their cases matched by scenario, parameters and portfolio.</summary>
public sealed class Comparison(StoredCampaign a, StoredCampaign b)
{
    private const int CasesPerRead = 1000;

    public StoredCampaign A => a;

    public StoredCampaign B => b;

    internal IReadOnlyList<InputDifference> Inputs => field ??= InputDifference.Between(a, b);

    /// <summary>In A's order, and then what only B has.</summary>
    internal IEnumerable<CasePair> Pairs()
    {
        var unmatched = new UnmatchedCases(b.Cases.All());
        foreach (var rows in a.Cases.All().Chunk(CasesPerRead))
        {
            long?[] matches = Array.ConvertAll(rows, unmatched.TakeMatchOf);
            var others = b.Cases.Numbered(matches.OfType<long>()).ToDictionary(row => row.Case);
            foreach (var (row, match) in rows.Zip(matches))
            {
                if (match is { } number)
                    yield return PairOf(row, others[number]);
                else
                    yield return new CasePair(row, null);
            }
        }
        foreach (var row in unmatched.Remaining.Chunk(CasesPerRead).SelectMany(b.Cases.Numbered))
            yield return new CasePair(null, row);
    }

    private CasePair PairOf(CaseRow inA, CaseRow inB) =>
        new(inA, inB, SharesOutages(inA, inB)) { IsOneQuestion = IsOneQuestion(inA, inB) };

    /// <summary>Working out the questions is slow, so it is done only where it can decide a verdict.</summary>
    private bool IsOneQuestion(CaseRow inA, CaseRow inB)
    {
        bool isUnsure = Figure.Main.Any(figure =>
            Estimate.Of(inA, figure) is { Certainty: Certainty.Approximate or Certainty.FewLosses }
        );
        if (!isUnsure || inA[Figure.EueMwh] != inB[Figure.EueMwh])
            return false;
        var hasher = new QuestionHasher();
        return hasher.Of(a.QuestionOf(inA)) == hasher.Of(b.QuestionOf(inB));
    }

    private bool SharesOutages(CaseRow inA, CaseRow inB) =>
        inA.IsSimulated
        && inB.IsSimulated
        && a.PointOf(inA).Method is MonteCarlo first
        && b.PointOf(inB).Method is MonteCarlo second
        && first.Seed == second.Seed;
}
