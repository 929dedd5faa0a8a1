using CsCheck;

namespace GenBatch.Engine.Tests.Planning;

public class PortfolioSearchTests
{
    private static readonly Gen<Candidate[]> AnyCandidates = Gen.Select(
            Gen.Int[1, 8],
            Gen.Int[0, 20],
            Gen.Int[0, 3],
            Gen.Int[0, 9]
        )
        .Array[1, 4]
        .Select(all =>
            all.Select(
                    (one, i) =>
                        (Candidate)
                            new UnitCandidate(Failing($"N{i}", 5 * one.Item1, one.Item2 / 100.0), one.Item3)
                            {
                                Cost = one.Item4 / 10.0,
                            }
                )
                .ToArray()
        );

    [Fact]
    public void Search_best_finds_what_going_through_all_portfolios_finds() =>
        Gen.Select(AnyArea, AnyCandidates, Gen.Int[1, 7], Gen.Int[5, 110], Gen.Bool, Gen.Int[0, 5])
            .ForSeeded(400, sample =>
            {
                var (area, candidates, metrics, percent, byCost, simulate) = sample;
                Method method = simulate == 0 ? new MonteCarlo { Years = 64 } : new Convolution();
                var before = Adequacy.Assess(area, method).Indices;
                TargetLimit[] target =
                [
                    .. Metric
                        .All.Take(3)
                        .Where((_, i) => (metrics >> i & 1) == 1)
                        .Select(metric => new TargetLimit(metric, metric.Of(before).Value * percent / 100)),
                ];
                var expansion = new Expansion(candidates, target) { MinimizesCost = byCost };

                var expected = Enumerable
                    .Range(0, (int)expansion.Portfolios)
                    .Select(number => expansion.PortfolioAt(number))
                    .Select(portfolio =>
                        (Portfolio: portfolio, Adequacy.Assess(expansion.Build(area, portfolio), method).Indices)
                    )
                    .Where(one => expansion.IsMetBy(one.Indices))
                    .OrderBy(one => expansion.Objective(one.Portfolio))
                    .ThenBy(one => one.Indices.EueMwh)
                    .Select(one => one.Portfolio)
                    .FirstOrDefault();
                Assert.Equal(expected, Search(expansion, area, method, out _));
            });

    [Fact]
    public void The_papers_growth_needs_92_MW_and_few_of_648_portfolios_prove_it()
    {
        var area = TestSystems.Rts79 with { Load = TestSystems.Rts79.Load with { PeakMw = 2950 } };
        var expansion = new Expansion(
            [
                .. area.Units.Zip([8, 5, 2, 1, 1], (unit, max) =>
                    new UnitCandidate(unit with { Name = $"N{unit.CapacityMw}" }, max)
                ),
            ],
            [new(Metric.LoleH, 9.394176), new(Metric.EueMwh, 1176.2985)]
        );
        Assert.Equal([6, 1, 0, 0, 0], Search(expansion, area, new Convolution(), out int trials));
        Assert.InRange(trials, 1, 200);
        Assert.Null(expansion.WhyNotMonotonic(area, new Convolution()));
    }

    [Fact]
    public void An_index_that_equals_its_limit_on_paper_meets_it()
    {
        var indices = Adequacy
            .Assess(new Area { Units = [Failing("a", 10) with { Count = 2 }], Load = LoadOf(5, 5) })
            .Indices;
        Assert.True(indices.LoleH > 0.02);
        Assert.True(new TargetLimit(Metric.LoleH, 0.02).IsMetBy(indices));
        Assert.False(new TargetLimit(Metric.LoleH, 0.0199999999).IsMetBy(indices));
    }

    [Fact]
    public void No_proof_is_claimed_where_adding_a_unit_could_hurt()
    {
        var area = TestSystems.Rbts;
        var expansion = new Expansion([new UnitCandidate(Failing("N", 10), 2)], [new(Metric.LoleH, 1)]);
        Assert.All(
            [
                (expansion with { Target = [new(Metric.Lolf, 1)] }).WhyNotMonotonic(area, new Convolution()),
                expansion.WhyNotMonotonic(area, new Convolution { StepMw = 7 }),
                expansion.WhyNotMonotonic(area, new GeneticSearch()),
                expansion.WhyNotMonotonic(area with { Maintenance = Maintenance.Levelize }, new Convolution()),
                expansion.WhyNotMonotonic(
                    area with
                    {
                        Units = [Failing("dam", 10) with { EnergyMwhPerWeek = 1 }],
                    },
                    new Convolution()
                ),
                expansion.WhyNotMonotonic(area with { Storage = [new("b", 1, 1)] }, new MonteCarlo()),
            ],
            Assert.NotNull
        );
    }

    [Theory]
    [InlineData(1000.0, 0.0)]
    [InlineData(500.0, 69.31)]
    [InlineData(3000.0, -109.87)]
    public void A_credit_search_finds_the_largest_load_that_keeps_the_limit(double metricAtZero, double expectedMw)
    {
        var search = new CreditSearch(metricAtZero, limit: 1000, sizeMw: 6000);
        int trials = 0;
        for (; search.NextLoadMw is { } mw; trials++)
            search.Record(metricAtZero * Math.Exp(mw / 100));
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

    private static IReadOnlyList<int>? Search(Expansion expansion, Area area, Method method, out int trials)
    {
        int count = 0;
        var best = PortfolioSearch
            .RunAsync(expansion, area, method, round =>
            {
                count += round.Count;
                return Task.FromResult<IReadOnlyList<Indices>>([
                    .. round.Select(trial =>
                        Adequacy
                            .Assess(expansion.Build(area, trial.Portfolio).WithConstantLoad(-trial.FirmMw ?? 0), method)
                            .Indices
                    ),
                ]);
            })
            .GetAwaiter()
            .GetResult();
        trials = count;
        return best;
    }
}
