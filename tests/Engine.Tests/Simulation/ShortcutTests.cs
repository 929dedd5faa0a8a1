using System.Text.Json;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine.Tests.Simulation;

/// <summary>Whatever the simulator skips or replays, it must give the bits that dispatching every step gives.</summary>
public class ShortcutTests
{
    [Theory]
    [InlineData(Extras.None, SimulationTiming.Continuous, 60)]
    [InlineData(Extras.Dams, SimulationTiming.Continuous, 60)]
    [InlineData(Extras.None, SimulationTiming.Steps, 30)]
    [InlineData(Extras.Weather, SimulationTiming.Steps, 60)]
    [InlineData(Extras.Weather | Extras.FlexibleLoads, SimulationTiming.Steps, 60)]
    [InlineData(Extras.All, SimulationTiming.Steps, 120)]
    [InlineData(Extras.Weather | Extras.Pras, SimulationTiming.Steps, 30)]
    [InlineData(Extras.All | Extras.Pras, SimulationTiming.Steps, 120)]
    internal void Skipping_changes_no_bit(Extras extras, SimulationTiming timing, int stepMinutes)
    {
        int withLoss = 0;
        for (int seed = 0; seed < 250; seed++)
        {
            var system = new ModernGrids(seed, steps: 130, extras, isRound: seed % 2 == 0, stepMinutes).Make(
                mostAreas: 6
            );
            var question = new Question(system.WithConstantLoad(8 * (seed % 5)), Method(timing)) { RiskMap = true };
            var plain = Run(question, Plain());
            AssertSameBits(plain, Run(question, new Workspace()), seed);
            withLoss += plain.Indices.EueMwh > 0 ? 1 : 0;
        }
        Assert.InRange(withLoss, 100, 249);
    }

    [Theory]
    [InlineData(Extras.None, SimulationTiming.Continuous)]
    [InlineData(Extras.Weather, SimulationTiming.Steps)]
    [InlineData(Extras.All, SimulationTiming.Steps)]
    [InlineData(Extras.Weather | Extras.Pras, SimulationTiming.Steps)]
    internal void Replaying_an_earlier_trial_changes_no_bit(Extras extras, SimulationTiming timing)
    {
        // One workspace serves them all, so that a recording of one system could be mistaken for the next.
        var workspace = new Workspace();
        for (int seed = 0; seed < 120; seed++)
        {
            var system = new ModernGrids(seed, steps: 100, extras, isRound: seed % 2 == 0) { AddedMw = 25 }.Make(
                mostAreas: 5
            );
            foreach (double mw in new[] { -1, -6, -5.99, -1.01, -15, -6.01, 2, 0 })
            {
                // Load in one area alone is no less than an earlier trial's, unless it is so in every area.
                var trial = system.WithConstantLoad(mw, mw == -15 ? "A0" : null);
                var question = new Question(trial, Method(timing) with { Seed = mw == -6.01 ? 2 : 1 });
                AssertSameBits(Run(question, new Workspace()), Run(question, workspace), seed);
            }
        }
    }

    [Fact]
    public void A_trial_is_replayed_though_its_lists_are_new()
    {
        var workspace = new Workspace();
        var first = new ModernGrids(seed: 3, steps: 100, Extras.None).Make(mostAreas: 5);
        var second = first with { Areas = [.. first.Areas.Select(area => area with { Units = [.. area.Units] })] };
        Run(new Question(first.WithConstantLoad(2), Method(SimulationTiming.Steps)), workspace);
        var shelf = workspace.Get<Recordings>().ShelfOf(second, seed: 1, countsSteps: true);
        var batch = new BatchName(WeatherYear: 0, Level: 0, FirstYear: 0, Stride: 1, Draws.Lanes);
        Assert.NotNull(shelf.Find(batch, [.. first.Areas.SelectMany(_ => new[] { 1.0, 0 })]));
        Assert.Null(shelf.Find(batch, [.. first.Areas.SelectMany(_ => new[] { 3.0, 0 })]));
    }

    [Fact]
    public void Evenings_that_the_batteries_surely_cover_are_not_dispatched()
    {
        // Every evening the west lacks 40 MW for three hours, and the east has just 15 to spare.
        var dayMw = Enumerable.Range(0, 24).Select(hour => hour is >= 18 and < 21 ? 140.0 : 50);
        var west = AreaOf(LoadOf([.. Enumerable.Repeat(dayMw, 10).SelectMany(day => day)]), Firm("base", 100));
        var east = AreaOf(Flat(85, 240), Firm("base", 100));
        Assert.Empty(EpisodesWith(energyMwh: 120));
        Assert.Equal(10, EpisodesWith(energyMwh: 70).Length);

        Episode[] EpisodesWith(double energyMwh)
        {
            var system = new PowerSystem([
                west.Named("west") with
                {
                    Storage = [new("b", 30, energyMwh)],
                },
                east.Named("east"),
            ])
            {
                Ties = [new("line", "east", "west", 50)],
            };
            var simulator = (DispatchSimulator)
                Simulator.Of(system, 1, countsSteps: true, hasBaseline: false, new Workspace());
            simulator.Prepare(new BatchName(WeatherYear: 0, Level: 0, FirstYear: 0, Stride: 1, Years: 1));
            return [.. simulator.Leads.EpisodesOf(lane: 0)];
        }
    }

    private static MonteCarlo Method(SimulationTiming timing) => new() { Years = 20, Timing = timing };

    private static Workspace Plain()
    {
        var workspace = new Workspace();
        workspace.Get<Shortcuts>().AreOff = true;
        return workspace;
    }

    private static Assessment Run(Question question, Workspace workspace) =>
        Computation.Of(question).Run(workspace, CancellationToken.None);

    private static void AssertSameBits(Assessment expected, Assessment actual, int seed) =>
        Assert.True(
            JsonSerializer.Serialize(expected) == JsonSerializer.Serialize(actual),
            $"Seed {seed}: expected {expected.Indices}, got {actual.Indices}"
        );
}
