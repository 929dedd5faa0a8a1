using GenBatch.Engine.Rules;

namespace GenBatch.Engine;

/// <summary>What could be built and what it must achieve. A portfolio is a count for each candidate.</summary>
/// <param name="Candidates">What could be built, in the order of a portfolio's counts.</param>
/// <param name="Target">
/// The limits, all of which a portfolio must meet. With a value of lost load there may be none.
/// </param>
public sealed record Expansion(IReadOnlyList<Candidate> Candidates, IReadOnlyList<TargetLimit> Target)
{
    /// <summary>The best portfolio is the cheapest that meets the target, rather than the smallest.</summary>
    public bool MinimizesCost { get; init; }

    /// <summary>
    /// The value of lost load. If it is given, the best portfolio is that of least <see cref="TotalCost"/>.
    /// </summary>
    public double? VollPerMwh { get; init; }

    /// <summary>The count of each candidate that is built already, and so is in every portfolio allowed.</summary>
    public IReadOnlyList<int>? Built { get; init; }

    /// <summary>The names of the candidates of which no portfolio allowed has any, built already or not.</summary>
    public IReadOnlyList<string> Unavailable { get; init; } = [];

    /// <summary>How many portfolios there are. It may be too many for a whole number.</summary>
    public double Portfolios => Candidates.Aggregate(1.0, (count, candidate) => count * (candidate.Max + 1.0));

    /// <summary>The portfolio that builds all that is allowed.</summary>
    public IReadOnlyList<int> Largest => [.. Candidates.Select(one => Unavailable.Contains(one.Name) ? 0 : one.Max)];

    /// <summary>The portfolio that builds nothing more.</summary>
    public IReadOnlyList<int> Smallest => [.. Largest.Select((most, i) => Math.Min(most, Built?[i] ?? 0))];

    /// <summary>
    /// The expansion whose portfolios are what may be built on top of <see cref="Smallest"/>. They are numbered in the
    /// same order as the whole portfolios, which <see cref="WithBuilt"/> gives.
    /// </summary>
    public Expansion Remaining()
    {
        var room = Largest.Zip(Smallest, (most, least) => most - least);
        Candidate[] candidates = [.. Candidates.Zip(room, (candidate, max) => candidate with { Max = max })];
        return this with { Candidates = candidates, Built = null, Unavailable = [] };
    }

    /// <summary>The whole portfolio for one of <see cref="Remaining"/>.</summary>
    public IReadOnlyList<int> WithBuilt(IReadOnlyList<int> more) =>
        Built is null ? more : [.. more.Zip(Smallest, (added, built) => added + built)];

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

    /// <summary>The cost with the value of the unserved energy; null unless both are known.</summary>
    public double? TotalCost(IReadOnlyList<int> portfolio, Indices indices) =>
        VollPerMwh is { } voll ? Cost(portfolio) + voll * indices.EueMwh : null;

    /// <summary>
    /// What is minimised, unserved energy aside. It is summed in decimal, so that equal totals tie and EUE can decide.
    /// </summary>
    public decimal Objective(IReadOnlyList<int> portfolio) => Total(portfolio, PriceOf);

    /// <summary>Whether the indices meet every limit of the target.</summary>
    public bool IsMetBy(Indices indices) => Target.All(limit => limit.IsMetBy(indices));

    /// <summary>The highest ratio of an index to its limit, which ranks the portfolios that miss.</summary>
    public double Miss(Indices indices) => Target.Select(limit => limit.RatioIn(indices)).DefaultIfEmpty().Max();

    /// <summary>Checks the candidates and the target against the system that they would join.</summary>
    public IReadOnlyList<Fault> Check(PowerSystem system)
    {
        var check = new Checker("Expansion");
        check.Unique("candidates", Candidates, candidate => candidate.Name);
        if (Candidates.Count == 0)
            check.Fail("candidates", "it needs at least one candidate.");
        if (Target.Count > 0 || VollPerMwh is null)
            TargetRules.CheckLimits(Target, system, check);
        check.Between("voll_per_mwh", VollPerMwh, 0, 1e12);
        foreach (var candidate in Candidates)
            CheckCandidate(candidate, system, check);
        if (check.IsSound && HasLimitOn(Metric.Lolf))
            TargetRules.CheckRepairTimes(Target, Build(system, Largest), check);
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
        if (Target.Any(limit => !limit.IsOnSystem) && Candidates.Any(candidate => candidate is TieCandidate))
            return "a new tie can draw help away from an area that has a limit of its own";
        if (method.IsSequential && HasLimitOn(Metric.LoleD) && Candidates.Any(one => one is ProfileCandidate))
            return "wind or solar moves the daily peak, at which lole_d is counted";
        return WhyOutputMayHurt(largest) ?? method.WhyNotMonotonic(largest);
    }

    /// <summary>What one of a candidate adds to the <see cref="Objective"/>.</summary>
    internal double PriceOf(Candidate candidate) => CountsCost ? candidate.Cost ?? 0 : candidate.CapacityMw;

    private bool CountsCost => MinimizesCost || VollPerMwh is not null;

    private static bool HasCallsToSpend(InterruptibleLoad load) =>
        load.Called == CallRule.WhenShort && load.Calls != InterruptibleLoad.NoLimit;

    private string? WhyOutputMayHurt(PowerSystem largest)
    {
        var profiles = Candidates.OfType<ProfileCandidate>().ToList();
        if (profiles.Count == 0)
            return null;
        if (profiles.Find(candidate => candidate.Profile.Series.LowestMw < 0) is { } drawing)
            return $"the output of \"{drawing.Name}\" is sometimes negative";
        if (largest.Areas.Any(area => area.InterruptibleLoads.Any(load => load.Called == CallRule.PeakDays)))
            return "wind or solar moves the days on which interruptible loads are called";
        bool movesPeak = HasLimitOn(Metric.LoleD) && Metric.LoleD.WhyMisleading(largest) is not null;
        return movesPeak ? "wind or solar moves the daily peak, at which lole_d is counted" : null;
    }

    private void CheckCandidate(Candidate candidate, PowerSystem system, Checker check)
    {
        string subject = $"candidate \"{candidate.Name}\"";
        check.Between("max", candidate.Max, 0, Limits.Machines);
        check.Between("cost", candidate.Cost, 0, 1e18);
        string aim = VollPerMwh is null ? "cost" : "total_cost";
        if (CountsCost && candidate.Cost is null)
            check.Fail("candidates", $"minimize: {aim} needs a cost for {subject}.");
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
