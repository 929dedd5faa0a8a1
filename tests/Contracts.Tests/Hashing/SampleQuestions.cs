using GenBatch.Engine;

namespace GenBatch.Contracts.Tests.Hashing;

/// <summary>
/// Questions that together use every property of the engine's model, and every method. They need not be answerable.
/// Their hashes are pinned, so add new ones and leave these as they are.
/// </summary>
internal static class SampleQuestions
{
    /// <summary>Each call makes new objects, so that a test may change them.</summary>
    public static Dictionary<string, Question> All() =>
        new()
        {
            ["defaults"] = new(Plain(), new Convolution()),
            ["assets with defaults"] = new(AssetsWithDefaults(), new MonteCarlo()),
            ["units"] = new(Plain() with { Units = Units() }, new Convolution { StepMw = 0.5 }),
            ["assets"] = new(
                Assets(),
                new MonteCarlo
                {
                    Years = 500,
                    Seed = 7,
                    TargetCov = 0.05,
                }
            ),
            ["areas"] = new(Areas(), new MonteCarlo()),
            ["baseline"] = new(Assets(), new MonteCarlo()) { Baseline = Plain(), RiskMap = true },
            ["binomial"] = new(Plain(), new Binomial()),
            ["enumeration"] = new(Plain(), new Enumeration()),
            ["genetic with defaults"] = new(Plain(), new GeneticSearch()),
            ["genetic"] = new(Plain(), Genetic()),
            ["mean peak"] = new(Plain() with { Load = Plain().Load with { MeanPeakMw = 90 } }, new Convolution()),
            ["calibrated"] = new(
                Plain() with
                {
                    Load = Plain().Load with { GrowthFactor = 1.1 },
                    Profiles = [new("sun", Series.Of([0, 2])) { CapacityMw = 9, SourceMw = 3 }],
                    LoadFactor = 0.9,
                    IsCalibrated = true,
                },
                new Convolution()
            ),
            ["kept schedule"] = new(Plain() with { ScheduledOutages = [new("G", 1, 3)] }, new Convolution()),
            ["weather"] = new(WeatherSamples.Fleet(), new Convolution()),
            ["pras"] = new(WeatherSamples.Pras(), new MonteCarlo()),
            ["flexibility"] = new(WeatherSamples.Flexibility(), new MonteCarlo { Timing = SimulationTiming.Steps }),
        };

    private static Area Plain() => new() { Units = [new Unit("G", 100)], Load = new Load(Series.Of([60, 80.5])) };

    private static Unit[] Units() =>
        [
            new("two states", 50)
            {
                Count = 3,
                For = 0.02,
                MttrH = 40,
                OutWeeks = [3, 4],
                Plant = "Zürich",
            },
            new("hydro", 30) { MttfH = 1960, EnergyMwhPerWeek = 2000 },
            new("derated", 400)
            {
                DeratedMw = 200,
                Dfor = 0.1,
                DeratedMttrH = 25,
                MaintenanceWeeks = 2,
                ForbiddenWeeks = [1, 52],
            },
            new("many states", 20)
            {
                StatesMw = [20, 0],
                Probabilities = [0.9, 0.1],
                RatesPerH =
                [
                    [0, 0.001],
                    [0.009, 0],
                ],
            },
        ];

    private static Area AssetsWithDefaults() =>
        Plain() with
        {
            Profiles = [new Profile("wind", Series.Of([5, 0]))],
            FirmImport = new Exchange(),
            InterruptibleLoads = [new InterruptibleLoad("smelter", 10, 4)],
            Storage = [new Storage("battery", 10, 40)],
        };

    private static Area Assets()
    {
        WeatherYear[] years = [new("2019", new double[] { 60, 70 }), new("2020", new double[] { 65, 75 }, LeapDay: 0)];
        var pumped = new Storage("pumped", 20, 160)
        {
            ChargeMw = 15,
            Efficiency = 0.75,
            InitialCharge = 0.5,
            Count = 2,
            For = 0.03,
            MttrH = 30,
        };
        return Plain() with
        {
            Additions = [new Unit("new", 25) { For = 0.05 }],
            OutageScale = 1.5,
            Load = new Load(new Series(years, stepMinutes: 30))
            {
                Scale = 1.1,
                PeakMw = 90,
                AddMw = -2,
                UncertaintyPct = 3,
            },
            ConstantLoadMw = 12.25,
            Profiles = [new Profile("wind", Series.Of([5, 0])) { Scale = 2 }, new Profile("sun", Series.Of([0, 3]))],
            FirmImport = new Exchange(15),
            FirmExport = new Exchange { Series = Series.Of([1, 2]), Scale = 3 },
            InterruptibleLoads = [new InterruptibleLoad("smelter", 10, 4) { HoursPerCall = 6 }],
            EmergencyAssistance = [new Unit("west", 30) { For = 0.2 }, new Unit("east", 10)],
            Maintenance = Maintenance.Levelize,
            Storage = [pumped, new Storage("battery", 10, 40)],
        };
    }

    private static PowerSystem Areas()
    {
        var cable = new Tie("cable", "south", "north", 40)
        {
            ReverseMw = 30,
            For = 0.01,
            MttrH = 200,
        };
        return new PowerSystem([Plain() with { Name = "south" }, Plain() with { Name = "north" }])
        {
            Ties = [new Tie("line", "north", "south", 20), cable],
        };
    }

    private static GeneticSearch Genetic() =>
        new()
        {
            Population = 50,
            Generations = 20,
            Crossover = 0.7,
            Mutation = 0.01,
            Tournament = 4,
            TargetCoverage = 0.999,
            StallGenerations = 5,
            Seed = 3,
        };
}
