using GenBatch.Engine.Fleets;
using GenBatch.Engine.Rules;

namespace GenBatch.Engine;

/// <summary>An upper limit on an index.</summary>
public sealed record TargetLimit(Metric Metric, double Most)
{
    /// <summary>An index that equals the limit on paper meets it, though rounding may have left it a few bits above.</summary>
    public bool IsMetBy(Indices indices) => Metric.Of(indices) <= Most * (1 + 1e-13);
}

/// <summary>What could be built and what it must achieve. A portfolio is a count for each candidate.</summary>
public sealed record Expansion(IReadOnlyList<Candidate> Candidates, IReadOnlyList<TargetLimit> Target)
{
    /// <summary>The best portfolio is the cheapest that meets the target, rather than the smallest.</summary>
    public bool MinimizesCost { get; init; }

    /// <summary>How many portfolios there are. It may be too many for a whole number.</summary>
    public double Portfolios => Candidates.Aggregate(1.0, (count, candidate) => count * (candidate.Max + 1.0));

    public IReadOnlyList<int> Largest => [.. Candidates.Select(candidate => candidate.Max)];

    /// <summary>Portfolios are numbered from 0, with the last candidate changing fastest.</summary>
    public IReadOnlyList<int> PortfolioAt(long number)
    {
        var counts = new int[Candidates.Count];
        for (int i = counts.Length - 1; i >= 0; number /= Candidates[i--].Max + 1)
            counts[i] = (int)(number % (Candidates[i].Max + 1));
        return counts;
    }

    public long NumberOf(IReadOnlyList<int> portfolio) =>
        Candidates.Zip(portfolio).Aggregate(0L, (number, digit) => number * (digit.First.Max + 1) + digit.Second);

    public PowerSystem Build(PowerSystem system, IReadOnlyList<int> portfolio)
    {
        for (int i = 0; i < Candidates.Count; i++)
            system = portfolio[i] > 0 ? Candidates[i].AddTo(system, portfolio[i]) : system;
        return system;
    }

    public double AddedMw(IReadOnlyList<int> portfolio) => (double)Total(portfolio, candidate => candidate.CapacityMw);

    /// <summary>Null unless every candidate has a cost.</summary>
    public double? Cost(IReadOnlyList<int> portfolio) =>
        Candidates.All(candidate => candidate.Cost is not null)
            ? (double)Total(portfolio, candidate => candidate.Cost ?? 0)
            : null;

    /// <summary>What is minimised. It is summed in decimal, so that equal totals tie and the lower EUE can decide.</summary>
    public decimal Objective(IReadOnlyList<int> portfolio) => Total(portfolio, PriceOf);

    public bool IsMetBy(Indices indices) => Target.All(limit => limit.IsMetBy(indices));

    /// <summary>The highest ratio of an index to its limit, which ranks the portfolios that miss.</summary>
    public double Miss(Indices indices) =>
        Target.Max(limit => (limit.Metric.Of(indices) ?? double.PositiveInfinity) / Math.Max(limit.Most, 1e-200));

    /// <summary>Checks the candidates and the target against the system that they would join.</summary>
    public IReadOnlyList<Fault> Check(PowerSystem system)
    {
        var check = new Checker("Expansion");
        check.Unique("candidates", Candidates, candidate => candidate.Name);
        if (Candidates.Count == 0)
            check.Fail("candidates", "it needs at least one candidate.");
        if (Target.Count == 0)
            check.Fail("target", $"target needs a limit on at least one of {string.Join(", ", Metric.All)}.");
        foreach (var limit in Target)
            check.Between(limit.Metric.Key, limit.Most, 0, 1e15);
        foreach (var candidate in Candidates)
        {
            check.Between("max", candidate.Max, 0, Limits.Machines);
            check.Between("cost", candidate.Cost, 0, 1e18);
            if (MinimizesCost && candidate.Cost is null)
                check.Fail("candidates", $"minimize: cost needs a cost for candidate \"{candidate.Name}\".");
            if (candidate is not TieCandidate && system.Areas.All(area => area.Name != candidate.Area))
            {
                check.Fail(
                    "candidates",
                    SystemRules.NoSuchArea($"candidate \"{candidate.Name}\"", candidate.Area, system)
                );
            }
        }
        if (
            check.IsSound
            && Target.Any(limit => limit.Metric == Metric.Lolf)
            && Build(system, Largest)
                .Areas.SelectMany(area => area.AllUnits().Concat(area.EmergencyAssistance))
                .FirstOrDefault(unit => unit.Count > 0 && !StateModel.Of(unit).HasFrequencies)
                is { } timeless
        )
        {
            check.Fail(
                "target",
                $"a limit on lolf needs repair times, and unit \"{timeless.Name}\" has none. Give it mttr_h."
            );
        }
        return check.Faults;
    }

    /// <summary>Why adding a machine could make the target harder to meet, which would void a search by pruning; or null.</summary>
    public string? WhyNotMonotonic(PowerSystem system, Method method)
    {
        var largest = Build(system, Largest);
        return Target.Any(limit => limit.Metric == Metric.Lolf)
                ? "more capacity can split one long loss into several, which raises lolf"
            : largest.Areas.Any(area => area.Storage.Count > 0) ? "storage is dispatched without foresight"
            : largest.Areas.Any(area => area.Maintenance == Maintenance.Levelize)
                ? "each portfolio gets its own levelized maintenance"
            : largest.Areas.Any(area => area.AllUnits().Any(unit => unit.EnergyMwhPerWeek is not null))
                ? "energy-limited units are dispatched by a rule of thumb"
            : method.WhyNotMonotonic(largest);
    }

    internal double PriceOf(Candidate candidate) => MinimizesCost ? candidate.Cost ?? 0 : candidate.CapacityMw;

    private decimal Total(IReadOnlyList<int> portfolio, Func<Candidate, double> each)
    {
        decimal total = 0;
        for (int i = 0; i < Candidates.Count; i++)
            total += (decimal)each(Candidates[i]) * portfolio[i];
        return total;
    }
}
