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

    /// <param name="outcome">Null if the case failed.</param>
    /// <returns>
    /// Whether that was the last portfolio of its point. It never is in a search or through the years, where whoever
    /// asked for the portfolios knows.
    /// </returns>
    public bool Consider(PlannedCase planned, Outcome? outcome)
    {
        if (planned is not { Expansion: { } expansion, Portfolio: { } portfolio })
            return false;
        lock (byFirstCase)
        {
            var standing = StandingAt(planned.Point.FirstCase, expansion);
            standing.Seen++;
            if (outcome is null)
                standing.HasFailure = true;
            else
                standing.Offer(new Contender(planned.Number, expansion, portfolio, outcome.Judged));
            return standing.Seen == standing.Allowed
                && planned.Point.Expansion is { SearchesBest: false, CarriesForward: false };
        }
    }

    /// <summary>Marks the winner at one point, once all the portfolios that will be tried there are stored.</summary>
    /// <returns>Null if none meets the target.</returns>
    public async Task<IReadOnlyList<int>?> MarkWinnerAsync(long firstCase, CancellationToken cancellation)
    {
        Standing? standing;
        lock (byFirstCase)
            byFirstCase.Remove(firstCase, out standing);
        if (standing?.Leader is not { } leader)
            return null;

        long lastCase = firstCase + portfolios - 1;
        long? winner = leader.MeetsTarget ? leader.Number : null;
        await database.Writes.RunAsync(() => store.MarkBest(firstCase, lastCase, winner), cancellation);
        if (standing.HasFailure)
            notes.Add(leader.Number, "Some portfolios failed, so this may not be the best.");
        if (!leader.MeetsTarget)
            notes.Add(leader.Number, DescribeClosest(leader));
        return leader.MeetsTarget ? leader.Portfolio : null;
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
            .Select(limit => $"{limit.Metric} {ValueOf(limit)}{PlaceOf(limit)} against a limit of {limit.Most}");
        string added = string.Join(" + ", machines.DefaultIfEmpty("nothing"));
        return "No portfolio meets the target. This one came closest: "
            + $"{added} ({expansion.AddedMw(portfolio):#,0.###} MW), with {string.Join(" and ", misses)}.";

        string ValueOf(TargetLimit limit) => limit.ValueIn(indices) is { } value ? $"{value:G7}" : "undefined";
    }

    private static string PlaceOf(TargetLimit limit)
    {
        if (limit.Area is { } area)
            return $" in area \"{area}\"";
        return limit.IsOnEachArea ? " in the worst area" : "";
    }

    private Standing StandingAt(long firstCase, Expansion expansion)
    {
        if (byFirstCase.TryGetValue(firstCase, out var standing))
            return standing;
        standing = new Standing { Allowed = (long)expansion.Remaining().Portfolios };
        byFirstCase.Add(firstCase, standing);
        return standing;
    }

    /// <summary>A portfolio that has been assessed.</summary>
    private sealed record Contender(long Number, Expansion Expansion, IReadOnlyList<int> Portfolio, Indices Indices)
    {
        public bool MeetsTarget => Expansion.IsMetBy(Indices);

        /// <summary>Lower is better. Every portfolio that meets the target comes before any that does not.</summary>
        public (double Miss, double TotalCost, decimal Objective, double EueMwh, long Number) Rank()
        {
            double miss = MeetsTarget ? 0 : Math.Max(1, Expansion.Miss(Indices));
            if (Expansion.TotalCost(Portfolio, Indices) is { } totalCost)
                return (miss, totalCost, 0, Indices.EueMwh, Number);
            return (miss, 0, Expansion.Objective(Portfolio), Indices.EueMwh, Number);
        }
    }

    /// <summary>What is known so far of the portfolios at one point.</summary>
    private sealed class Standing
    {
        private (double, double, decimal, double, long) leaderRank;

        public required long Allowed { get; init; }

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
