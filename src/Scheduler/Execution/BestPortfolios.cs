using GenBatch.Engine;
using GenBatch.Store;

namespace GenBatch.Scheduler.Execution;

/// <summary>Follows the best portfolio of each scenario and sweep point, and the closest where none meets the target.</summary>
internal sealed class BestPortfolios(CaseStore store, CampaignNotes notes, long portfolios)
{
    private readonly Dictionary<long, Standing> byFirstCase = [];

    /// <param name="judged">Null if the case failed.</param>
    public void Consider(PlannedCase planned, Indices? judged)
    {
        if (planned is not { Expansion: { } expansion, Portfolio: { } portfolio })
            return;
        bool isComplete;
        lock (byFirstCase)
        {
            if (!byFirstCase.TryGetValue(planned.Point.FirstCase, out var standing))
                byFirstCase[planned.Point.FirstCase] = standing = new Standing();
            standing.HasFailure |= judged is null;
            isComplete = ++standing.Seen == portfolios && planned.Point.Expansion?.SearchesBest != true;
            if (judged is not null)
            {
                double miss = expansion.IsMetBy(judged) ? 0 : Math.Max(1, expansion.Miss(judged));
                var rank = (miss, expansion.Objective(portfolio), judged.EueMwh, planned.Number);
                if (standing.Leader is null || rank.CompareTo(standing.Rank) < 0)
                    (standing.Leader, standing.Indices, standing.Rank) = (planned, judged, rank);
            }
        }
        if (isComplete)
            Settle(planned.Point.FirstCase);
    }

    /// <summary>Marks the winner among the portfolios that start at this case, once all that will be evaluated are stored.</summary>
    public void Settle(long firstCase)
    {
        Standing? standing;
        lock (byFirstCase)
            byFirstCase.Remove(firstCase, out standing);
        if (
            standing
            is not { Leader: { Expansion: { } expansion, Portfolio: { } portfolio } leader, Indices: { } indices }
        )
        {
            return;
        }

        bool isMet = expansion.IsMetBy(indices);
        store.MarkBest(firstCase, firstCase + portfolios - 1, isMet ? leader.Number : null);
        if (standing.HasFailure)
            notes.Add(leader.Number, "Some portfolios failed, so this may not be the best.");
        if (isMet)
            return;
        string built = string.Join(
            " + ",
            expansion
                .Candidates.Zip(portfolio)
                .Where(pair => pair.Second > 0)
                .Select(pair => $"{pair.Second} × {pair.First.Name}")
        );
        string missed = string.Join(
            " and ",
            expansion
                .Target.Where(limit => !limit.IsMetBy(indices))
                .Select(limit => $"{limit.Metric} {limit.Metric.Of(indices):G7} against a limit of {limit.Most}")
        );
        notes.Add(
            leader.Number,
            "No portfolio meets the target. This one came closest: "
                + $"{(built.Length > 0 ? built : "nothing")} ({expansion.AddedMw(portfolio):#,0.###} MW), with {missed}."
        );
    }

    private sealed class Standing
    {
        public long Seen { get; set; }

        public bool HasFailure { get; set; }

        public PlannedCase? Leader { get; set; }

        public Indices? Indices { get; set; }

        /// <summary>Miss is 0 for a portfolio that meets the target.</summary>
        public (double Miss, decimal Objective, double EueMwh, long Number) Rank { get; set; }
    }
}
