using GenBatch.Engine;
using GenBatch.Store;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Follows the best portfolio of each scenario and sweep point, or the closest where none meets the target.
/// </summary>
/// <param name="portfolios">How many there are at each point.</param>
internal sealed class BestPortfolios(Database database, CaseStore store, CampaignNotes notes, long portfolios)
{
    private readonly Dictionary<long, Standing> byFirstCase = [];

    /// <param name="judged">Null if the case failed.</param>
    /// <returns>Whether that was the last portfolio of its point. In a search it never is.</returns>
    public bool Consider(PlannedCase planned, Indices? judged)
    {
        if (planned is not { Expansion: { } expansion, Portfolio: { } portfolio })
            return false;
        lock (byFirstCase)
        {
            var standing = StandingAt(planned.Point.FirstCase);
            standing.Seen++;
            if (judged is null)
                standing.HasFailure = true;
            else
                standing.Offer(new Contender(planned.Number, expansion, portfolio, judged));
            return standing.Seen == portfolios && planned.Point.Expansion?.SearchesBest != true;
        }
    }

    /// <summary>Marks the winner at one point, once all the portfolios that will be tried there are stored.</summary>
    public async Task MarkWinnerAsync(long firstCase, CancellationToken cancellation)
    {
        Standing? standing;
        lock (byFirstCase)
            byFirstCase.Remove(firstCase, out standing);
        if (standing?.Leader is not { } leader)
            return;

        long lastCase = firstCase + portfolios - 1;
        long? winner = leader.MeetsTarget ? leader.Number : null;
        await database.Writes.RunAsync(() => store.MarkBest(firstCase, lastCase, winner), cancellation);
        if (standing.HasFailure)
            notes.Add(leader.Number, "Some portfolios failed, so this may not be the best.");
        if (!leader.MeetsTarget)
            notes.Add(leader.Number, DescribeClosest(leader));
    }

    private static string DescribeClosest(Contender closest)
    {
        var (_, expansion, portfolio, indices) = closest;
        var machines = expansion
            .Candidates.Zip(portfolio, (candidate, count) => (candidate.Name, Count: count))
            .Where(built => built.Count > 0)
            .Select(built => $"{built.Count} × {built.Name}");
        var misses = expansion
            .Target.Where(limit => !limit.IsMetBy(indices))
            .Select(limit => $"{limit.Metric} {ValueOf(limit.Metric)} against a limit of {limit.Most}");
        string added = string.Join(" + ", machines.DefaultIfEmpty("nothing"));
        return "No portfolio meets the target. This one came closest: "
            + $"{added} ({expansion.AddedMw(portfolio):#,0.###} MW), with {string.Join(" and ", misses)}.";

        string ValueOf(Metric metric) => metric.Of(indices) is { } value ? $"{value:G7}" : "undefined";
    }

    private Standing StandingAt(long firstCase)
    {
        if (byFirstCase.TryGetValue(firstCase, out var standing))
            return standing;
        standing = new Standing();
        byFirstCase.Add(firstCase, standing);
        return standing;
    }

    /// <summary>A portfolio that has been assessed.</summary>
    private sealed record Contender(long Number, Expansion Expansion, IReadOnlyList<int> Portfolio, Indices Indices)
    {
        public bool MeetsTarget => Expansion.IsMetBy(Indices);

        /// <summary>Lower is better. Every portfolio that meets the target comes before any that does not.</summary>
        public (double Miss, decimal Objective, double EueMwh, long Number) Rank()
        {
            double miss = MeetsTarget ? 0 : Math.Max(1, Expansion.Miss(Indices));
            return (miss, Expansion.Objective(Portfolio), Indices.EueMwh, Number);
        }
    }

    /// <summary>What is known so far of the portfolios at one point.</summary>
    private sealed class Standing
    {
        private (double, decimal, double, long) leaderRank;

        public long Seen { get; set; }

        public bool HasFailure { get; set; }

        public Contender? Leader { get; private set; }

        public void Offer(Contender contender)
        {
            var rank = contender.Rank();
            if (Leader is not null && rank.CompareTo(leaderRank) >= 0)
                return;
            Leader = contender;
            leaderRank = rank;
        }
    }
}
