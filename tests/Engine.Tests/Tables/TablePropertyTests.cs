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
    public void The_exact_methods_agree_in_probability_and_frequency_at_every_level()
    {
        AnyArea.ForSeeded(200, area =>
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
    }

    [Fact]
    public void Adding_a_unit_never_raises_LOLE_or_EUE()
    {
        var samples = Gen.Select(AnyAreaWithWeeks, AnyUnit);
        samples.ForSeeded(200, (area, unit) =>
        {
            var before = Adequacy.Assess(area).Indices;
            var after = Adequacy.Assess(area.WithUnit(unit with { Name = "new" })).Indices;
            Assert.True(after.LoleH <= before.LoleH * (1 + 1e-12));
            Assert.True(after.LoleD <= before.LoleD * (1 + 1e-12));
            Assert.True(after.EueMwh <= before.EueMwh);
        });
    }

    [Fact]
    public void The_order_and_names_of_units_change_no_bit()
    {
        AnyAreaWithWeeks.ForSeeded(100, area =>
        {
            var shuffled = area with { Units = Numbered("X", area.Units.Reverse()) };
            Assert.Equal(Adequacy.Assess(area).Indices, Adequacy.Assess(shuffled).Indices);
        });
    }

    [Fact]
    public void Rounding_keeps_the_mean_outage()
    {
        var samples = Gen.Select(AnyArea, Gen.Int[1, 250]);
        samples.ForSeeded(200, (area, tenthsMw) =>
        {
            var rounded = AdequacyTables.Outage(area, new Convolution { StepMw = tenthsMw / 10.0 });
            Expect.Close(MeanMw(AdequacyTables.Outage(area)), MeanMw(rounded), 1e-12);
            Assert.All(rounded, row => Assert.Equal(0, Math.Round(row.OutageMw * 10) % tenthsMw));
        });

        static double MeanMw(IEnumerable<OutageRow> rows) => rows.Sum(row => row.OutageMw * row.Probability);
    }

    [Fact]
    public void The_genetic_bounds_enclose_the_exact_indices()
    {
        var samples = Gen.Select(AnyAreaWithWeeks, Gen.Bool);
        samples.ForSeeded(150, (area, hasDam) =>
        {
            if (hasDam)
                area = area.WithUnit(Failing("dam", 20) with { EnergyMwhPerWeek = 300 });
            var exact = Adequacy.Assess(area).Indices;
            var found = Adequacy.Assess(area, new GeneticSearch { Population = 6, Generations = 3 });
            Assert.InRange(exact.LoleH, found.Indices.LoleH - 1e-9, found.UpperBounds.LoleH + 1e-9);
            Assert.InRange(exact.LoleD, found.Indices.LoleD - 1e-9, found.UpperBounds.LoleD + 1e-9);
            Assert.InRange(exact.EueMwh, found.Indices.EueMwh - 1e-9, found.UpperBounds.EueMwh + 1e-9);
        });
    }

    [Fact]
    public void Every_adjustment_at_once_gives_the_same_by_every_method()
    {
        var dam = Failing("dam", 20) with { EnergyMwhPerWeek = 200, Count = 2, MaintenanceWeeks = 1 };
        var thoroughSearch = new GeneticSearch
        {
            Population = 400,
            Generations = 30,
            Mutation = 0.5,
        };
        AnyAreaWithWeeks.ForSeeded(25, plain =>
        {
            var area = plain.WithUnit(dam) with
            {
                Maintenance = Maintenance.Levelize,
                FirmExport = new Exchange(30),
                InterruptibleLoads = [new("mill", 10, 3) { HoursPerCall = 12 }],
                EmergencyAssistance = [Failing("neighbour", 15)],
            };
            var expected = Adequacy.Assess(area).Indices;
            foreach (var method in ExactMethods.Append(thoroughSearch))
                Expect.Same(expected, Adequacy.Assess(area, method).Indices);
        });
    }

    [Fact]
    public void A_workspace_that_has_seen_other_systems_changes_no_bit()
    {
        var shared = new Workspace();
        var samples = Gen.Select(AnyArea, AnyUnit, AnyUnit);
        samples.ForSeeded(50, (existing, firstCandidate, secondCandidate) =>
        {
            foreach (int[] counts in BruteForce.States([3, 3]))
            {
                var first = firstCandidate with { Name = "a", Count = counts[1] };
                var second = secondCandidate with { Name = "b", Count = counts[0] };
                var area = existing with { Additions = [first, second] };
                IsSameInSharedWorkspace(area, new Convolution());
                // The method changes only now and then, so that kept tables are both reused and thrown away.
                if (first.Count == 1)
                    IsSameInSharedWorkspace(area, new Binomial());
            }
        });

        void IsSameInSharedWorkspace(Area area, Method method)
        {
            var found = Computation.Of(new Question(area, method)).Run(shared, default);
            Assert.Equal(Adequacy.Assess(area, method).Indices, found.Indices);
        }
    }

    [Fact]
    public void The_risk_map_adds_up_to_the_indices()
    {
        Method[] methods = [new Convolution(), new MonteCarlo { Years = 200 }];
        AnyAreaWithWeeks.ForSeeded(30, area =>
        {
            foreach (var method in methods)
            {
                var found = Adequacy.Assess(new Question(area, method) { RiskMap = true });
                Expect.Close(found.Indices.EueMwh, found.RiskMap.EueMwh.Sum(week => week.Sum()), absolute: 1e-12);
                var hours = Enumerable.Range(0, (int)found.Indices.Hours);
                double lossH = hours.Sum(hour => found.RiskMap.Lolp[hour / 168][hour % 24]);
                Expect.Close(found.Indices.LoleH, lossH, absolute: 1e-12);
            }
        });
    }

    private static void EqualsBruteForce(Area area)
    {
        var expected = BruteForce.Assess(area);
        foreach (var method in ExactMethods)
            Expect.Same(expected, Adequacy.Assess(area, method).Indices);
    }
}
