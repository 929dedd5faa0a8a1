using System.Text.Json;
using CsCheck;

namespace GenBatch.Engine.Tests.Simulation;

public class AreaTests
{
    private static readonly Gen<Area[]> AnyAreas = Gen.Select(AnyUnit.Array[0, 3], Gen.Int[0, 60].Array[30])
        .Array[2, 4]
        .Select(areas =>
            areas
                .Select(
                    (area, i) =>
                        new Area
                        {
                            Name = $"A{i}",
                            Units = [.. area.Item1.Select((unit, k) => unit with { Name = $"G{k}" })],
                            Load = LoadOf([.. area.Item2.Select(mw => (double)mw)]),
                        }
                )
                .ToArray()
        );

    /// <summary>Each area's firm surplus, negative for a shortfall, and ties between them.</summary>
    private static readonly Gen<(int[] BalanceMw, Tie[] Ties)> AnyNetwork = Gen.Int[2, 6]
        .SelectMany(count =>
            Gen.Select(
                Gen.Int[-30, 30].Array[count],
                Gen.Select(Gen.Int[0, count - 1], Gen.Int[1, count - 1], Gen.Int[0, 20], Gen.Int[0, 20]).Array[0, 9],
                (balances, ties) =>
                    (
                        balances,
                        ties.Select(
                                (tie, i) =>
                                    new Tie($"T{i}", $"A{tie.Item1}", $"A{(tie.Item1 + tie.Item2) % count}", tie.Item3)
                                    {
                                        ReverseMw = tie.Item4,
                                    }
                            )
                            .ToArray()
                    )
            )
        );

    [Fact]
    public void Unlimited_ties_equal_one_merged_area() => AnyAreas.ForSeeded(25, areas =>
        {
            var merged = new Area
            {
                Units =
                [
                    .. areas.SelectMany(area => area.Units.Select(unit => unit with { Name = area.Name + unit.Name })),
                ],
                Load = LoadOf([
                    .. Enumerable
                        .Range(0, 30)
                        .Select(step => areas.Sum(area => area.Load.Series.Years[0].Mw.Span[step])),
                ]),
            };
            Expect.Agrees(
                Adequacy.Assess(merged).Indices,
                Run(new PowerSystem(areas) { Ties = Chain(areas, 1e6) }, 8000).Indices
            );
        });

    [Fact]
    public void Unlimited_ties_equal_one_merged_area_with_stores_and_energy_limits_too() =>
        Gen.Select(Gen.Int[0, 25].Array[40], Gen.Int[1, 10], Gen.Int[1, 40])
            .Array[3]
            .ForSeeded(100, sample =>
            {
                Area[] areas =
                [
                    .. sample.Select(
                        (area, i) =>
                            new Area
                            {
                                Name = $"A{i}",
                                Units =
                                [
                                    Firm($"G{i}", 11),
                                    .. i == 1 ? [Firm("dam", 4) with { EnergyMwhPerWeek = 30 }] : Array.Empty<Unit>(),
                                ],
                                Load = LoadOf([.. area.Item1.Select(mw => (double)mw)]),
                                Storage = [new($"S{i}", area.Item2, area.Item3) { ChargeMw = 0 }],
                            }
                    ),
                ];
                var merged = new Area
                {
                    Units = [.. areas.SelectMany(area => area.Units)],
                    Storage = [.. areas.SelectMany(area => area.Storage)],
                    Load = LoadOf([
                        .. Enumerable.Range(0, 40).Select(step => (double)sample.Sum(area => area.Item1[step])),
                    ]),
                };
                Indices one = Run(merged).Indices,
                    joined = Run(new PowerSystem(areas) { Ties = Chain(areas, 1e4) }).Indices;
                Expect.Close(one.EueMwh, joined.EueMwh, absolute: 1e-6);
                Expect.Close(one.LoleH, joined.LoleH, absolute: 1e-6);
            });

    [Fact]
    public void No_ties_equal_separate_studies() => AnyAreas.ForSeeded(25, areas =>
        {
            foreach (var (area, together) in areas.Zip(Run(new PowerSystem(areas), 4000).Areas))
            {
                Expect.Same(Run(area, 4000).Indices, together.Indices);
                Expect.Agrees(Adequacy.Assess(area with { Name = "" }).Indices, together.Indices);
            }
        });

    [Fact]
    public void The_areas_EUE_sums_to_the_systems_and_their_order_changes_no_bit() => AnyAreas.ForSeeded(25, areas =>
        {
            areas[0] = areas[0] with { Storage = [new("b", 10, 25) { Efficiency = 0.9 }] };
            Tie[] ties =
            [
                .. Chain(areas, 12).Select(tie => tie with { For = 0.2, MttrH = 4 }),
                new("loop", areas[^1].Name, "A0", 5),
            ];
            var found = Run(new PowerSystem(areas) { Ties = ties }, 500);
            Expect.Close(found.Indices.EueMwh, found.Areas.Sum(area => area.Indices.EueMwh));
            Assert.Equal(
                JsonSerializer.Serialize(found),
                JsonSerializer.Serialize(
                    Run(new PowerSystem([.. Enumerable.Reverse(areas)]) { Ties = [.. Enumerable.Reverse(ties)] }, 500)
                )
            );
        });

    [Fact]
    public void The_flow_equals_the_minimum_cut_and_the_worst_share_is_as_small_as_any_cut_allows() =>
        AnyNetwork.ForSeeded(1000, network =>
        {
            var (balances, ties) = network;
            var found = Run(new PowerSystem([.. balances.Select((mw, i) => Balanced($"A{i}", mw))]) { Ties = ties });
            double mostUnserved = 0,
                worstShare = 0;
            for (int set = 1; set < 1 << balances.Length; set++)
            {
                bool Has(string area) => (set >> (area[1] - '0') & 1) == 1;
                int[] inside = [.. balances.Where((_, i) => Has($"A{i}"))];
                double unserved =
                    -inside.Sum()
                    - ties.Sum(tie =>
                        Has(tie.To) == Has(tie.From) ? 0
                        : Has(tie.To) ? tie.Mw
                        : tie.ReverseMw.Value
                    );
                mostUnserved = Math.Max(mostUnserved, unserved);
                worstShare = Math.Max(worstShare, unserved <= 0 ? 0 : unserved / -inside.Where(mw => mw < 0).Sum());
            }
            Expect.Close(mostUnserved, found.Indices.EueMwh, absolute: 1e-7);
            Expect.Close(
                worstShare,
                found.Areas.Zip(balances).Max(pair => pair.Second < 0 ? pair.First.Indices.EueMwh / -pair.Second : 0),
                absolute: 1e-7
            );
            Assert.All(found.Areas.Where((_, i) => balances[i] >= 0), area => Assert.Equal(0, area.Indices.EueMwh));
        });

    [Fact]
    public void A_tie_whose_widening_would_help_is_always_counted_as_binding() => AnyNetwork.ForSeeded(300, network =>
        {
            var system = new PowerSystem([.. network.BalanceMw.Select((mw, i) => Balanced($"A{i}", mw))])
            {
                Ties = network.Ties,
            };
            var found = Run(system);
            foreach (var tie in network.Ties)
            {
                var wider = Run(
                    system with
                    {
                        Ties =
                        [
                            .. network.Ties.Select(other =>
                                other == tie ? tie with { Mw = tie.Mw + 1, ReverseMw = tie.ReverseMw + 1 } : other
                            ),
                        ],
                    }
                );
                if (wider.Indices.EueMwh < found.Indices.EueMwh - 1e-6)
                    Assert.Equal(1, found.Ties.Single(use => use.Name == tie.Name).BindingH);
            }
        });

    [Fact]
    public void Power_passes_through_an_area_and_the_shortfall_is_shared_by_deficit()
    {
        var found = Run(
            new PowerSystem([Balanced("a", 100), Balanced("b", -5), Balanced("c", -30)])
            {
                Ties = [new("ab", "a", "b", 28), new("cb", "c", "b", 1) { ReverseMw = 40 }],
            }
        );
        Assert.Equal([0, 1, 6], found.Areas.Select(area => Math.Round(area.Indices.EueMwh, 9)));
        Assert.Equal([1, 0], found.Ties.Select(tie => tie.BindingH));
    }

    [Fact]
    public void A_store_serves_its_own_area_first_helps_a_neighbour_and_charges_over_the_tie()
    {
        var home = new Area
        {
            Name = "home",
            Load = LoadOf(0, 4),
            Storage = [new("b", 10, 100) { InitialCharge = 0 }],
        };
        var away = new Area
        {
            Name = "away",
            Units = [Firm("g", 50)],
            Load = LoadOf(0, 60),
        };
        var found = Run(
            new PowerSystem([home, away, new Area { Name = "empty" }]) { Ties = [new("t", "away", "home", 20)] }
        );
        Assert.Equal(
            [("away", 4), ("empty", 0), ("home", 0)],
            found.Areas.Select(area => (area.Name, Math.Round(area.Indices.EueMwh, 9)))
        );
    }

    [Fact]
    public void Two_small_areas_with_a_failing_tie_match_the_sum_over_their_eight_states()
    {
        Area[] areas =
        [
            new()
            {
                Name = "a",
                Units = [Failing("g", 15)],
                Load = LoadOf(8),
            },
            new()
            {
                Name = "b",
                Units = [Failing("g", 15)],
                Load = LoadOf(9),
            },
        ];
        var indices = Run(
            new PowerSystem(areas) { Ties = [new("t", "a", "b", 8) { For = 0.1, MttrH = 10 }] },
            200_000
        ).Indices;
        Expect.Close(0.19, indices.LoleH, 0, 4 * indices.Sampling.LoleHSe);
        Expect.Close(0.647, indices.EueMwh, 0, 4 * indices.Sampling.EueMwhSe);
    }

    [Fact]
    public void Daily_peaks_that_are_equal_on_paper_tie_and_the_first_counts()
    {
        Area a = new()
        {
            Name = "a",
            Units = [Firm("g", 100.5)],
            Load = LoadOf(100.1, 100.7),
        };
        var indices = Run(
            new PowerSystem([
                a,
                new Area
                {
                    Name = "b",
                    Units = [Firm("g", 300)],
                    Load = LoadOf(200.2, 199.6),
                },
            ])
        ).Indices;
        Assert.Equal((1, 0), (indices.LoleH, indices.LoleD));
    }

    [Theory]
    [InlineData("a")]
    [InlineData("z")]
    public void A_leap_year_in_any_area_sets_the_calendar(string name) =>
        Assert.Equal(
            8784,
            Run(
                new PowerSystem([
                    new Area { Name = "m", Load = Flat(0, 8760) },
                    new Area { Name = name, Load = Flat(0, 8784) },
                ])
            ).Indices.Hours
        );

    private static Area Balanced(string name, double mw) =>
        new()
        {
            Name = name,
            Units = [Firm("g", 100)],
            Load = LoadOf(100 - mw),
        };

    private static Tie[] Chain(Area[] areas, double mw) =>
        [.. areas.Zip(areas.Skip(1), (from, to) => new Tie(from.Name + to.Name, from.Name, to.Name, mw))];

    private static Assessment Run(PowerSystem system, long years = 2) =>
        Adequacy.Assess(system, new MonteCarlo { Years = years });
}
