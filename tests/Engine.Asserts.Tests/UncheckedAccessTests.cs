using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.RegularExpressions;
using CsCheck;
using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine.Asserts.Tests;

/// <summary>Runs every loop that skips bounds checks, in a build of the engine whose asserts are live.</summary>
public class UncheckedAccessTests
{
    private const string UncheckedAccess = @"\bUnsafe\.|\.(Load|Store)(Unsafe|Aligned)|\bunsafe\b|\bfixed \(";
    private const int MostLinesFromAssert = 8;

    // A failed assert would otherwise end the process.
    static UncheckedAccessTests() => Trace.Listeners.Insert(0, new ThrowingListener());

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_unchecked_access_closely_follows_an_assert()
    {
        var unguarded = new List<string>();
        foreach (string path in Directory.GetFiles(EngineFolder(), "*.cs", SearchOption.AllDirectories))
        {
            string[] lines = File.ReadAllLines(path);
            for (int line = 0; line < lines.Length; line++)
            {
                var above = lines.Take(line).TakeLast(MostLinesFromAssert);
                if (Regex.IsMatch(lines[line], UncheckedAccess) && !above.Any(IsAssert))
                    unguarded.Add($"{Path.GetFileName(path)}:{line + 1}");
            }
        }
        Assert.Empty(unguarded);
    }

    [Fact]
    public void An_assert_stops_a_convolution_beyond_the_end_of_its_table()
    {
        var up = new Level(0, 0.9, 0);
        var down = new Level(1, 0.1, 0);
        Assert.Throws<FailedAssertException>(() =>
            Convolver.AddTwoLevels(new double[20], new double[20], low: 0, high: 20, up, down)
        );
    }

    [Fact]
    public void An_assert_stops_an_outage_beyond_the_end_of_the_clock()
    {
        var clock = new Clock(Period.Of(new Area { Load = Flat(1, 100) }));
        var ledger = new OutageLedger(clock);
        ledger.Rows.Add(Vector512<int>.Zero, Vector512.Create(clock.StartOf(clock.Blocks + 1)), milliwatts: 1);
        Assert.Throws<FailedAssertException>(ledger.FileNewRows);
    }

    [Fact]
    public void Convolution_stays_in_its_table_for_every_size_around_the_vector_width()
    {
        for (int first = 1; first <= 20; first++)
        {
            for (int second = 1; second <= 20; second++)
            {
                var outages = new OutageDistribution();
                outages.Add(TwoLevels(first));
                outages.Add(TwoLevels(second));
                Assert.Equal(1, outages.Probability.Sum(), precision: 12);
            }
        }
    }

    [Fact]
    public void Every_method_stays_in_bounds_on_random_systems()
    {
        Method[] methods =
        [
            new Convolution(),
            new Convolution { StepMw = 7 },
            new Binomial(),
            new Enumeration(),
            new GeneticSearch { Population = 10, Generations = 3 },
            new MonteCarlo { Years = 40 },
        ];
        // One workspace serves them all, so that buffers of every earlier size are met again.
        var workspace = new Workspace();
        var areas = Gen.OneOf(AnyArea, AnyAreaWithWeeks);
        // The constant load pushes the steps beyond both ends of the table.
        Gen.Select(areas, Gen.Int[-1, 1].Select(sign => sign * 1e6), Gen.Bool).ForSeeded(150, AssessByAll);

        void AssessByAll(Area area, double constantMw, bool hasRiskMap)
        {
            foreach (var method in methods)
            {
                var question = new Question(area with { ConstantLoadMw = constantMw }, method) { RiskMap = hasRiskMap };
                var indices = Computation.Of(question).Run(workspace, Cancellation).Indices;
                Assert.InRange(indices.Lolp, 0, 1 + 1e-9);
            }
        }
    }

    [Fact]
    public void Enumeration_stays_in_bounds_when_states_have_high_digits() =>
        Assert.Equal(1 << 11, Adequacy.Assess(TestSystems.Rbts, new Enumeration(), Cancellation).States);

    [Theory]
    [InlineData(1, 0.01)]
    [InlineData(16, 0.5)]
    [InlineData(17, 1e12)]
    [InlineData(256, 0.5)]
    [InlineData(8784, 50)]
    public void Simulation_stays_in_bounds_with_outages_from_brief_to_endless(int hours, double mttrH)
    {
        var area = new Area { Units = [Failing("a", 10, 0.3, mttrH) with { Count = 5 }], Load = Flat(35, hours) };
        var system = new PowerSystem([area with { Name = "north" }, area with { Name = "south" }])
        {
            Ties = [new("line", "north", "south", 5) { For = 0.2, MttrH = mttrH }],
        };
        Assert.InRange(Adequacy.Assess(system, new MonteCarlo { Years = 40 }, Cancellation).Indices.Lolp, 0.01, 1);
    }

    [Theory]
    [InlineData(0.05, 1)]
    [InlineData(0.05, 300)]
    [InlineData(0.047, 1)]
    [InlineData(0.047, 300)]
    public void Look_ups_stay_in_their_tables_with_odds_from_none_to_certain(double outageRate, int hours)
    {
        double[] factors = [0, 0, 1e-9, 1, 40, 40, 0, 3];
        var values = Enumerable.Range(0, hours + 1).Select(hour => factors[hour / 3 % factors.Length]).ToArray();
        WeatherYear[] years = [new("rising", values.AsMemory(1)), new("falling", values[1..].Reverse().ToArray())];
        var unit = Failing("a", 10, outageRate, mttrH: 5) with
        {
            Count = Lot.MostMachines + 3,
            VaryingOutages = new() { Factor = new Series(years) },
        };
        var area = new Area { Units = [unit], Load = Flat(200, hours) };
        Assert.Equal(1, Adequacy.Assess(area, new MonteCarlo { Years = 80 }, Cancellation).Indices.Lolp, precision: 12);
    }

    private static GridUnit TwoLevels(int cell) => new([new Level(0, 0.9, -0.01), new Level(cell, 0.1, 0.01)]);

    private static bool IsAssert(string line) => line.Contains("Debug.Assert(", StringComparison.Ordinal);

    private static string EngineFolder([CallerFilePath] string here = "") =>
        Path.Combine(Path.GetDirectoryName(here), "../../src/Engine");

    private sealed class FailedAssertException(string message) : Exception(message);

    private sealed class ThrowingListener : DefaultTraceListener
    {
        public override void Fail(string? message, string? detailMessage) => throw new FailedAssertException(message);
    }
}
