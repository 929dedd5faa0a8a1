using GenBatch.Engine.Markov;
using GenBatch.Engine.Rules;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>An upper limit on an index.</summary>
/// <param name="Metric">The index.</param>
/// <param name="Most">The most that it may be, in its own unit.</param>
public sealed record TargetLimit(Metric Metric, double Most)
{
    /// <summary>An index that equals the limit on paper meets it, though rounding may have left it above.</summary>
    public bool IsMetBy(Indices indices) => Metric.Of(indices) <= Most * (1 + 1e-13);
}

/// <summary>What could be built and what it must achieve. A portfolio is a count for each candidate.</summary>
/// <param name="Candidates">What could be built, in the order of a portfolio's counts.</param>
/// <param name="Target">The limits, all of which a portfolio must meet.</param>
public sealed record Expansion(IReadOnlyList<Candidate> Candidates, IReadOnlyList<TargetLimit> Target)
{
    /// <summary>The best portfolio is the cheapest that meets the target, rather than the smallest.</summary>
    public bool MinimizesCost { get; init; }

    /// <summary>How many portfolios there are. It may be too many for a whole number.</summary>
    public double Portfolios => Candidates.Aggregate(1.0, (count, candidate) => count * (candidate.Max + 1.0));

    /// <summary>The portfolio that builds everything.</summary>
    public IReadOnlyList<int> Largest => [.. Candidates.Select(candidate => candidate.Max)];

    /// <summary>Portfolios are numbered from 0, with the last candidate changing fastest.</summary>
    public IReadOnlyList<int> PortfolioAt(long number)
    {
        var counts = new int[Candidates.Count];
        for (int i = counts.Length - 1; i >= 0; i--)
        {
            int choices = Candidates[i].Max + 1;
            counts[i] = (int)(number % choices);
            number /= choices;
        }
        return counts;
    }

    /// <summary>The inverse of <see cref="PortfolioAt"/>.</summary>
    public long NumberOf(IReadOnlyList<int> portfolio)
    {
        long number = 0;
        foreach (var (candidate, count) in Candidates.Zip(portfolio))
            number = number * (candidate.Max + 1) + count;
        return number;
    }

    /// <summary>The system with a portfolio added to it.</summary>
    public PowerSystem Build(PowerSystem system, IReadOnlyList<int> portfolio)
    {
        for (int i = 0; i < Candidates.Count; i++)
        {
            if (portfolio[i] > 0)
                system = Candidates[i].AddTo(system, portfolio[i]);
        }
        return system;
    }

    /// <summary>The total <see cref="Candidate.CapacityMw"/> of a portfolio.</summary>
    public double AddedMw(IReadOnlyList<int> portfolio) => (double)Total(portfolio, candidate => candidate.CapacityMw);

    /// <summary>The total cost of a portfolio; null unless every candidate has a cost.</summary>
    public double? Cost(IReadOnlyList<int> portfolio)
    {
        if (Candidates.Any(candidate => candidate.Cost is null))
            return null;
        return (double)Total(portfolio, candidate => candidate.Cost ?? 0);
    }

    /// <summary>What is minimised. It is summed in decimal, so that equal totals tie and EUE can decide.</summary>
    public decimal Objective(IReadOnlyList<int> portfolio) => Total(portfolio, PriceOf);

    /// <summary>Whether the indices meet every limit of the target.</summary>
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
            CheckCandidate(candidate, system, check);
        if (check.IsSound && HasLimitOn(Metric.Lolf))
            CheckRepairTimes(Build(system, Largest), check);
        return check.Faults;
    }

    /// <summary>
    /// Why adding a machine could make the target harder to meet, which would void a search by pruning; or null.
    /// </summary>
    public string? WhyNotMonotonic(PowerSystem system, Method method)
    {
        var largest = Build(system, Largest);
        if (HasLimitOn(Metric.Lolf))
            return "more capacity can split one long loss into several, which raises lolf";
        if (AssetKind.Storage.IsIn(largest))
            return "storage is dispatched without foresight";
        if (AssetKind.FlexibleLoads.IsIn(largest))
            return "flexible loads lend and are paid back without foresight";
        if (largest.Areas.SelectMany(area => area.InterruptibleLoads).Any(HasCallsToSpend))
            return "a load that is called when short spends its calls without foresight";
        if (largest.Areas.Any(area => area.Maintenance == Maintenance.Levelize))
            return "each portfolio gets its own levelized maintenance";
        if (largest.Areas.Any(area => area.HasEnergyLimits()))
            return "energy-limited units are dispatched by a rule of thumb";
        return method.WhyNotMonotonic(largest);
    }

    /// <summary>What one of a candidate adds to the <see cref="Objective"/>.</summary>
    internal double PriceOf(Candidate candidate) => MinimizesCost ? candidate.Cost ?? 0 : candidate.CapacityMw;

    private static bool HasCallsToSpend(InterruptibleLoad load) =>
        load.Called == CallRule.WhenShort && load.Calls != InterruptibleLoad.NoLimit;

    private static void CheckRepairTimes(PowerSystem system, Checker check)
    {
        // A curve of unknown weather has a fault of its own.
        if (Validation.Check(system).Any(fault => !fault.IsWarning))
            return;
        system = Settling.Apply(system);
        var units = system.Areas.SelectMany(area => area.AllUnits().Concat(area.EmergencyAssistance));
        var unit = units.FirstOrDefault(unit => unit.Count > 0 && !StateModel.Of(unit).HasFrequencies);
        if (unit is null)
            return;
        check.Fail("target", $"a limit on lolf needs repair times, and unit \"{unit.Name}\" has none. Give it mttr_h.");
    }

    private void CheckCandidate(Candidate candidate, PowerSystem system, Checker check)
    {
        string subject = $"candidate \"{candidate.Name}\"";
        check.Between("max", candidate.Max, 0, Limits.Machines);
        check.Between("cost", candidate.Cost, 0, 1e18);
        if (MinimizesCost && candidate.Cost is null)
            check.Fail("candidates", $"minimize: cost needs a cost for {subject}.");
        if (candidate is not TieCandidate && system.Areas.All(area => area.Name != candidate.Area))
            check.Fail("candidates", SystemRules.NoSuchArea(subject, candidate.Area, system));
    }

    private bool HasLimitOn(Metric metric) => Target.Any(limit => limit.Metric == metric);

    private decimal Total(IReadOnlyList<int> portfolio, Func<Candidate, double> each)
    {
        decimal total = 0;
        for (int i = 0; i < Candidates.Count; i++)
            total += (decimal)each(Candidates[i]) * portfolio[i];
        return total;
    }
}
