using CsCheck;

namespace GenBatch.Engine.Tests.Tables;

public class TablePropertyTests
{
    private static readonly TableMethod[] ExactMethods = [new Convolution(), new Binomial(), new Enumeration()];

    [Fact]
    public void The_table_sums_to_1() =>
        AnyArea.ForSeeded(200, area => Expect.Close(1, AdequacyTables.Outage(area).Sum(row => row.Probability), 1e-14));

    [Fact]
    public void Every_exact_method_equals_brute_force() => AnyArea.ForSeeded(100, EqualsBruteForce);

    [Fact]
    public void Every_exact_method_equals_brute_force_across_planned_outages_and_forecast_levels() =>
        AnyAreaWithWeeks.ForSeeded(60, EqualsBruteForce);

    [Fact]
    public void The_exact_methods_agree_in_probability_and_frequency_at_every_level() => AnyArea.ForSeeded(200, area =>
        {
            var expected = AdequacyTables.Outage(area);
            foreach (var rows in ExactMethods.Select(method => AdequacyTables.Outage(area, method)))
            {
                Assert.Equal(expected.Select(row => row.OutageMw), rows.Select(row => row.OutageMw));
                foreach (var (want, got) in expected.Zip(rows))
                {
                    Expect.Close(want.Probability, got.Probability, 1e-12);
                    Expect.Close(want.CumulativeFrequencyPerH.Value, got.CumulativeFrequencyPerH, 1e-11);
                }
            }
        });

    [Fact]
    public void Adding_a_unit_never_raises_LOLE_or_EUE() =>
        Gen.Select(AnyAreaWithWeeks, AnyUnit)
            .ForSeeded(200, sample =>
            {
                var (area, unit) = sample;
                Indices before = Adequacy.Assess(area).Indices,
                    after = Adequacy.Assess(area with { Units = [.. area.Units, unit with { Name = "new" }] }).Indices;
                Assert.True(
                    after.LoleH <= before.LoleH * (1 + 1e-12)
                        && after.LoleD <= before.LoleD * (1 + 1e-12)
                        && after.EueMwh <= before.EueMwh
                );
            });

    [Fact]
    public void The_order_and_names_of_units_change_no_bit() =>
        AnyAreaWithWeeks.ForSeeded(100, area =>
            Assert.Equal(
                Adequacy.Assess(area).Indices,
                Adequacy
                    .Assess(
                        area with
                        {
                            Units = [.. area.Units.Reverse().Select((unit, i) => unit with { Name = $"X{i}" })],
                        }
                    )
                    .Indices
            )
        );

    [Fact]
    public void Rounding_keeps_the_mean_outage() =>
        Gen.Select(AnyArea, Gen.Int[1, 250])
            .ForSeeded(200, sample =>
            {
                var (area, tenths) = sample;
                var rounded = AdequacyTables.Outage(area, new Convolution { StepMw = tenths / 10.0 });
                Expect.Close(
                    AdequacyTables.Outage(area).Sum(row => row.OutageMw * row.Probability),
                    rounded.Sum(row => row.OutageMw * row.Probability),
                    1e-12
                );
                Assert.All(rounded, row => Assert.Equal(0, Math.Round(row.OutageMw * 10) % tenths));
            });

    [Fact]
    public void The_genetic_bounds_enclose_the_exact_indices() =>
        Gen.Select(AnyAreaWithWeeks, Gen.Bool)
            .ForSeeded(150, sample =>
            {
                var (area, isLimited) = sample;
                area = isLimited
                    ? area with
                    {
                        Units = [.. area.Units, Failing("dam", 20) with { EnergyMwhPerWeek = 300 }],
                    }
                    : area;
                var exact = Adequacy.Assess(area).Indices;
                var found = Adequacy.Assess(area, new GeneticSearch { Population = 6, Generations = 3 });
                Assert.InRange(exact.LoleH, found.Indices.LoleH - 1e-9, found.UpperBounds.LoleH + 1e-9);
                Assert.InRange(exact.LoleD, found.Indices.LoleD - 1e-9, found.UpperBounds.LoleD + 1e-9);
                Assert.InRange(exact.EueMwh, found.Indices.EueMwh - 1e-9, found.UpperBounds.EueMwh + 1e-9);
            });

    [Fact]
    public void Every_adjustment_at_once_gives_the_same_by_every_method() => AnyAreaWithWeeks.ForSeeded(25, area =>
        {
            area = area with
            {
                Units =
                [
                    .. area.Units,
                    Failing("dam", 20) with
                    {
                        EnergyMwhPerWeek = 200,
                        Count = 2,
                        MaintenanceWeeks = 1,
                    },
                ],
                Maintenance = Maintenance.Levelize,
                FirmExport = new Exchange(30),
                InterruptibleLoads = [new("mill", 10, 3) { HoursPerCall = 12 }],
                EmergencyAssistance = [Failing("neighbour", 15)],
            };
            var expected = Adequacy.Assess(area).Indices;
            foreach (
                var method in ExactMethods.Append(
                    new GeneticSearch
                    {
                        Population = 400,
                        Generations = 30,
                        Mutation = 0.5,
                    }
                )
            )
            {
                Expect.Same(expected, Adequacy.Assess(area, method).Indices);
            }
        });

    [Fact]
    public void A_workspace_that_has_seen_other_systems_changes_no_bit()
    {
        var shared = new Workspace();
        Gen.Select(AnyArea, AnyUnit, AnyUnit)
            .ForSeeded(50, sample =>
            {
                foreach (int[] counts in BruteForce.States([3, 3]))
                {
                    var area = sample.Item1 with
                    {
                        Additions =
                        [
                            sample.Item2 with
                            {
                                Name = "a",
                                Count = counts[1],
                            },
                            sample.Item3 with
                            {
                                Name = "b",
                                Count = counts[0],
                            },
                        ],
                    };
                    foreach (var method in ExactMethods[..(1 + counts[1] % 2)])
                    {
                        Assert.Equal(
                            Adequacy.Assess(area, method).Indices,
                            Computation.Of(new Question(area, method)).Run(shared, default).Indices
                        );
                    }
                }
            });
    }

    [Fact]
    public void The_risk_map_adds_up_to_the_indices() => AnyAreaWithWeeks.ForSeeded(30, area =>
        {
            foreach (
                var method in new Method[]
                {
                    new Convolution(),
                    new MonteCarlo { Years = 200 },
                }
            )
            {
                var found = Adequacy.Assess(new Question(area, method) { RiskMap = true });
                Expect.Close(found.Indices.EueMwh, found.RiskMap.EueMwh.Sum(week => week.Sum()), absolute: 1e-12);
                double lossH = Enumerable
                    .Range(0, (int)found.Indices.Hours)
                    .Sum(hour => found.RiskMap.Lolp[hour / 168][hour % 24]);
                Expect.Close(found.Indices.LoleH, lossH, absolute: 1e-12);
            }
        });

    private static void EqualsBruteForce(Area area)
    {
        var expected = BruteForce.Assess(area);
        foreach (var method in ExactMethods)
            Expect.Same(expected, Adequacy.Assess(area, method).Indices);
    }
}
