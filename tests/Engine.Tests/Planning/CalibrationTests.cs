using System.Text.Json;
using CsCheck;
using GenBatch.Engine.Tables;

namespace GenBatch.Engine.Tests.Planning;

public class CalibrationTests
{
    private static readonly Metric[] ExactMetrics = [Metric.LoleH, Metric.LoleD, Metric.EueMwh];

    [Fact]
    public void An_exact_load_meets_the_target_and_a_little_more_does_not()
    {
        int found = 0;
        var areas = Gen.OneOf(AnyArea, AnyAreaWithWeeks);
        Gen.Select(areas, Gen.Int[0, 2], Gen.Int[5, 200], Gen.Bool)
            .ForSeeded(300, sample =>
            {
                var (area, choice, percent, scales) = sample;
                var metric = ExactMetrics[choice];
                double most = metric.Of(Adequacy.Assess(area).Indices).Value * percent / 100;
                found += IsJustMet(new Calibration([new(metric, most)]) { Scales = scales }, area, new Convolution())
                    ? 1
                    : 0;
            });
        Assert.InRange(found, 150, 300);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "")]
    [InlineData(false, "A0")]
    [InlineData(true, "A0")]
    public void A_simulated_load_meets_every_limit_and_a_little_more_does_not(bool scales, string area)
    {
        int found = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            var system = new ModernGrids(seed, steps: 48, Extras.None).Make(mostAreas: 3);
            TargetLimit[] target = [new(Metric.EueCvar95Mwh, 400), new(Metric.LoleH, 2) { IsOnEachArea = true }];
            var method = new MonteCarlo { Years = seed % 4 == 0 ? 1600 : 64 };
            found += IsJustMet(new Calibration(target) { Scales = scales, Area = area }, system, method) ? 1 : 0;
        }
        Assert.InRange(found, 4, 12);
    }

    [Fact]
    public void What_is_lacking_is_firm_capacity_even_under_forecast_uncertainty()
    {
        var area = TestSystems.Rbts with { Load = TestSystems.Rbts.Load with { UncertaintyPct = 5 } };
        var calibration = new Calibration([new(Metric.EueMwh, 5)]);
        double changeMw = calibration.Find(area, new Convolution()).ChangeMw.Value;
        var calibrated = Adequacy.Assess(calibration.Apply(area, changeMw)).Indices;

        Expect.Close(Adequacy.Assess(area.WithUnit(Firm("new", -changeMw))).Indices.EueMwh, calibrated.EueMwh);
        Expect.Close(185 + changeMw, calibrated.PeakMw);
        Expect.Close(Adequacy.Assess(area).Indices.LoadEnergyMwh + 8736 * changeMw, calibrated.LoadEnergyMwh);
    }

    [Theory]
    [InlineData(100, 0.1, 0, "met however far")]
    [InlineData(0.1, 1, 0, "missed however far")]
    [InlineData(1e-6, 0.01, 50, "none of the 50 simulated years")]
    public void No_load_is_given_where_it_would_mislead(double loleH, double outageRate, int years, string reason)
    {
        var area = AreaOf(Flat(15, 3), Failing("a", 10, outageRate) with { Count = 4 });
        Method method = years == 0 ? new Convolution() : new MonteCarlo { Years = years };
        var found = new Calibration([new(Metric.LoleH, loleH)]).Find(area, method);
        Assert.Null(found.ChangeMw);
        Assert.Contains(reason, Assert.Single(found.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_standard_error_is_the_spread_over_seeds()
    {
        var calibration = new Calibration([new(Metric.LoleH, 8)]);
        var found = Enumerable
            .Range(1, 40)
            .Select(seed => calibration.Find(TestSystems.Rbts, new MonteCarlo { Years = 1000, Seed = seed }))
            .ToList();
        double meanMw = found.Average(one => one.ChangeMw.Value);
        double spreadMw = Math.Sqrt(found.Sum(one => Math.Pow(one.ChangeMw.Value - meanMw, 2)) / (found.Count - 1));
        Assert.InRange(found.Average(one => one.ChangeMwSe.Value) / spreadMw, 0.65, 1.5);
        Expect.Close(calibration.Find(TestSystems.Rbts, new Convolution()).ChangeMw.Value, meanMw, absolute: spreadMw);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_weekly_table_is_built_once_and_keeps_its_bits(bool scales)
    {
        var area = TestSystems.Rts79 with { Maintenance = Maintenance.Levelize };
        var calibration = new Calibration([new(Metric.LoleH, 2.4)]) { Scales = scales };
        var workspace = new Workspace();
        int groupsAdded = 0;
        GroupAdder counting = (outages, group) =>
        {
            groupsAdded++;
            for (int machine = 0; machine < group.Count; machine++)
                outages.Add(group.Unit);
        };

        var first = AssessAt(-100, workspace);
        int once = groupsAdded;
        var second = AssessAt(-300, workspace);
        Assert.Equal(once, groupsAdded);
        Assert.Equal(AssessAt(-300, new Workspace()), second);
        Assert.Equal(2 * once, groupsAdded);
        Assert.True(second.LoleH < first.LoleH);

        Indices AssessAt(double mw, Workspace kept)
        {
            var question = new Question(calibration.Apply(area, mw), new Convolution());
            return new AdditiveComputation(question, new Convolution(), counting)
                .Run(kept, CancellationToken.None)
                .Indices;
        }
    }

    [Fact]
    public void Replaying_a_scaled_load_changes_no_bit()
    {
        var calibration = new Calibration([]) { Scales = true };
        var workspace = new Workspace();
        for (int seed = 0; seed < 40; seed++)
        {
            var system = new ModernGrids(seed, steps: 100, Extras.Weather).Make(mostAreas: 4);
            foreach (double mw in new[] { 6, 2, -3, 2.01, 9 })
            {
                var question = new Question(calibration.Apply(system, mw), new MonteCarlo { Years = 20 });
                var replayed = Computation.Of(question).Run(workspace, CancellationToken.None);
                Assert.Equal(JsonSerializer.Serialize(Adequacy.Assess(question)), JsonSerializer.Serialize(replayed));
            }
        }
    }

    /// <returns>Whether there is a calibrated load.</returns>
    private static bool IsJustMet(Calibration calibration, PowerSystem system, Method method)
    {
        var found = calibration.Find(system, method);
        if (found.ChangeMw is not { } changeMw)
        {
            Assert.StartsWith(CalibrationSearch.NoAnswer, Assert.Single(found.Warnings), StringComparison.Ordinal);
            return false;
        }
        Assert.True(Meets(changeMw));
        Assert.False(Meets(changeMw + 0.02));
        return true;

        bool Meets(double mw)
        {
            var judged = Adequacy.Assess(calibration.Apply(system, mw), found.Method).ForTargets();
            return calibration.Target.All(limit => limit.IsMetBy(judged));
        }
    }
}
