using CsCheck;

namespace GenBatch.Engine.Tests.Planning;

public class PortfolioSearchTests
{
    private static readonly Gen<(int Size, int OutagePct, int Max, int Cost)> AnyChoice = Gen.Select(
        Gen.Int[1, 8],
        Gen.Int[0, 20],
        Gen.Int[0, 3],
        Gen.Int[0, 9]
    );

    private static readonly Gen<Candidate[]> AnyCandidates = AnyChoice
        .Array[1, 4]
        .Select(choices => choices.Select(CandidateOf).ToArray());

    [Fact]
    public void Search_best_finds_what_going_through_all_portfolios_finds()
    {
        var samples = Gen.Select(AnyArea, AnyCandidates, Gen.Int[1, 7], Gen.Int[5, 110], Gen.Bool, Gen.Int[0, 5]);
        samples.ForSeeded(400, sample =>
        {
            var (area, candidates, metricMask, targetPct, byCost, methodChoice) = sample;
            Method method = methodChoice == 0 ? new MonteCarlo { Years = 64 } : new Convolution();
            var before = Adequacy.Assess(area, method).Indices;
            var metrics = Metric.All.Where((_, i) => (metricMask & (1 << i)) != 0);
            var target = metrics.Select(metric => new TargetLimit(metric, metric.Of(before).Value * targetPct / 100));
            var expansion = new Expansion(candidates, [.. target]) { MinimizesCost = byCost };
            Assert.Equal(BestOfAll(expansion, area, method), Search(expansion, area, method, out _));
        });
    }

    [Fact]
    public void Search_best_finds_the_least_total_cost_among_the_portfolios_allowed()
    {
        int withTarget = 0;
        Gen.Select(AnyArea, AnyCandidates, Gen.Int[0, int.MaxValue])
            .ForSeeded(300, (area, units, seed) =>
            {
                var random = new Random(seed);
                Method method = random.Next(6) == 0 ? new MonteCarlo { Years = 64 } : new Convolution();
                var sun = new Profile("sun", Series.Of(area.LoadMw().Select(_ => random.NextDouble())))
                {
                    CapacityMw = 12,
                };
                Candidate[] candidates =
                [
                    .. units,
                    new ProfileCandidate(sun, random.Next(3)) { Cost = random.Next(5) / 10.0 },
                ];
                double loleH = Adequacy.Assess(area, method).Indices.LoleH * random.NextDouble();
                var expansion = new Expansion(candidates, random.Next(3) == 0 ? [new(Metric.LoleH, loleH)] : [])
                {
                    VollPerMwh = Math.Pow(10, random.Next(-4, 1)),
                    Built =
                    [
                        .. candidates.Select(candidate => random.Next(3) == 0 ? random.Next(candidate.Max + 1) : 0),
                    ],
                    Unavailable = random.Next(4) == 0 ? ["N0"] : [],
                };
                withTarget += expansion.Target.Count;
                Assert.Equal(BestOfAll(expansion, area, method), Search(expansion, area, method, out _));
            });
        Assert.InRange(withTarget, 50, 150);
    }

    [Fact]
    public void The_least_total_cost_of_ten_thousand_portfolios_takes_few_trials()
    {
        Candidate[] candidates =
        [
            .. new[] { 20, 50, 100, 200 }.Select(mw => new UnitCandidate(Failing($"N{mw}", mw, 0.05), 9)
            {
                Cost = 5 + mw,
            }),
        ];
        var expansion = new Expansion(candidates, []) { VollPerMwh = 0.3 };
        Assert.NotNull(Search(expansion, TestSystems.Rts79.WithPeak(3200), new Convolution(), out int trials));
        Assert.InRange(trials, 10, 1000);
    }

    [Fact]
    public void The_papers_growth_needs_92_MW_and_few_of_648_portfolios_prove_it()
    {
        var area = TestSystems.Rts79.WithPeak(2950);
        var units = area.Units.Select(unit => unit with { Name = $"N{unit.CapacityMw}" });
        var candidates = units.Zip([8, 5, 2, 1, 1], (unit, max) => new UnitCandidate(unit, max));
        var expansion = new Expansion([.. candidates], [new(Metric.LoleH, 9.394176), new(Metric.EueMwh, 1176.2985)]);
        Assert.Equal([6, 1, 0, 0, 0], Search(expansion, area, new Convolution(), out int trials));
        Assert.InRange(trials, 1, 200);
        Assert.Null(expansion.WhyNotMonotonic(area, new Convolution()));
    }

    [Fact]
    public void An_index_that_equals_its_limit_on_paper_meets_it()
    {
        var indices = Adequacy.Assess(AreaOf(LoadOf(5, 5), Failing("a", 10) with { Count = 2 })).Indices;
        Assert.True(indices.LoleH > 0.02);
        Assert.True(new TargetLimit(Metric.LoleH, 0.02).IsMetBy(indices));
        Assert.False(new TargetLimit(Metric.LoleH, 0.0199999999).IsMetBy(indices));
    }

    [Fact]
    public void No_proof_is_claimed_where_adding_a_unit_could_hurt()
    {
        var area = TestSystems.Rbts;
        var expansion = new Expansion([new UnitCandidate(Failing("N", 10), 2)], [new(Metric.LoleH, 1)]);
        var byFrequency = expansion with { Target = [new(Metric.Lolf, 1)] };
        var dam = Failing("dam", 10) with { EnergyMwhPerWeek = 1 };
        Assert.NotNull(byFrequency.WhyNotMonotonic(area, new Convolution()));
        Assert.NotNull(expansion.WhyNotMonotonic(area, new Convolution { StepMw = 7 }));
        Assert.NotNull(expansion.WhyNotMonotonic(area, new GeneticSearch()));
        Assert.NotNull(expansion.WhyNotMonotonic(area with { Maintenance = Maintenance.Levelize }, new Convolution()));
        Assert.NotNull(expansion.WhyNotMonotonic(area with { Units = [dam] }, new Convolution()));
        Assert.NotNull(expansion.WhyNotMonotonic(area with { Storage = [new("b", 1, 1)] }, new MonteCarlo()));
    }

    [Theory]
    [InlineData(1000.0, 0.0)]
    [InlineData(500.0, 69.31)]
    [InlineData(3000.0, -109.87)]
    public void A_credit_search_finds_the_largest_load_that_keeps_the_limit(double metricAtZero, double expectedMw)
    {
        var search = new CreditSearch(metricAtZero, limit: 1000, sizeMw: 6000);
        int trials = 0;
        while (search.NextLoadMw is { } mw)
        {
            search.Record(metricAtZero * Math.Exp(mw / 100));
            trials++;
        }
        Assert.Equal(expectedMw, search.LoadMw);
        Assert.InRange(trials, 1, 8);
    }

    [Fact]
    public void A_credit_search_ends_without_an_answer_if_the_metric_never_crosses()
    {
        var search = new CreditSearch(24, limit: 24, sizeMw: 100);
        while (search.NextLoadMw is not null)
            search.Record(24);
        Assert.Null(search.LoadMw);
    }

    private static Candidate CandidateOf((int Size, int OutagePct, int Max, int Cost) choice, int number)
    {
        var unit = Failing($"N{number}", 5 * choice.Size, choice.OutagePct / 100.0);
        return new UnitCandidate(unit, choice.Max) { Cost = choice.Cost / 10.0 };
    }

    private static IReadOnlyList<int>? BestOfAll(Expansion expansion, Area area, Method method)
    {
        var bestFirst =
            from number in Enumerable.Range(0, (int)expansion.Portfolios)
            let portfolio = expansion.PortfolioAt(number)
            where
                portfolio
                    .Index()
                    .All(one => one.Item >= expansion.Smallest[one.Index] && one.Item <= expansion.Largest[one.Index])
            let indices = Adequacy.Assess(expansion.Build(area, portfolio), method).Indices
            where expansion.IsMetBy(indices)
            orderby expansion.TotalCost(portfolio, indices) ?? (double)expansion.Objective(portfolio), indices.EueMwh
            select portfolio;
        return bestFirst.FirstOrDefault();
    }

    private static IReadOnlyList<int>? Search(Expansion expansion, Area area, Method method, out int trials)
    {
        int count = 0;
        var search = PortfolioSearch.RunAsync(expansion, area, method, AssessRound);
        var best = search.GetAwaiter().GetResult();
        trials = count;
        return best;

        Task<IReadOnlyList<Indices>> AssessRound(IReadOnlyList<Trial> round)
        {
            count += round.Count;
            var systems = round.Select(trial =>
                expansion.Build(area, trial.Portfolio).WithConstantLoad(-trial.FirmMw ?? 0)
            );
            IReadOnlyList<Indices> answers = [.. systems.Select(system => Adequacy.Assess(system, method).Indices)];
            return Task.FromResult(answers);
        }
    }
}
