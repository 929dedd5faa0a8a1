using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using PublicApiGenerator;

namespace GenBatch.Engine.Tests;

/// <summary>
/// Guards on what users have built on and stored. docs/development.md says what to do when one fails.
/// </summary>
public class PromiseTests
{
    [Fact]
    public void The_public_API_is_the_one_released()
    {
        string api = typeof(Adequacy).Assembly.GeneratePublicApi(
            new ApiGeneratorOptions { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false }
        );
        if (Environment.GetEnvironmentVariable("GENBATCH_ACCEPT_API") is not null)
            File.WriteAllText(Beside("PublicApi.txt"), api.TrimEnd() + "\n");
        Assert.Equal(File.ReadAllText(Beside("PublicApi.txt")).TrimEnd(), api.ReplaceLineEndings("\n").TrimEnd());
    }

    [Fact]
    public void Results_keep_their_bits_for_as_long_as_the_engine_keeps_its_version()
    {
        var dam = Failing("dam", 12.5) with { EnergyMwhPerWeek = 20, DeratedMw = 5, Dfor = 0.1, MaintenanceWeeks = 2 };
        var area = TestSystems.Rbts.WithUnit(dam) with
        {
            Load = TestSystems.Rbts.Load with { PeakMw = 215, UncertaintyPct = 3 },
            Maintenance = Maintenance.Levelize,
        };
        var withStore = area with { Storage = [new("b", 10, 30) { For = 0.1, MttrH = 9 }] };
        var areas = new PowerSystem([withStore.Named("a"), area.Named("b")])
        {
            Ties = [new("t", "a", "b", 15) { For = 0.05, MttrH = 12 }],
        };
        Question[] questions =
        [
            .. Method.Kinds.Select(kind => new Question(area, kind.Create(_ => null)) { RiskMap = true }),
            new(TestSystems.Rts79, new Convolution()),
            new(TestSystems.Rts79, new MonteCarlo { Years = 400_000 }),
            new(areas, new MonteCarlo { Years = 2000 }),
            .. Enumerable.Range(0, 20).Select(seed => new Question(ModernGrid(seed), new MonteCarlo { Years = 100 })),
        ];
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(questions.Select(question => Adequacy.Assess(question)));
        string bits = Convert.ToHexStringLower(SHA256.HashData(json))[..16];
        Assert.Equal(("3", "dd4772478b4c1159"), (Adequacy.EngineVersion, bits));

        static PowerSystem ModernGrid(int seed) => new ModernGrids(seed, steps: 200, Extras.All).Make(mostAreas: 4);
    }

    [Fact]
    public void So_do_those_of_systems_with_the_keys_that_PRAS_needs()
    {
        var grids = Enumerable.Range(0, 20).Select(seed => new ModernGrids(seed, steps: 200, Extras.All | Extras.Pras));
        var answers = grids.Select(grid => Adequacy.Assess(grid.Make(mostAreas: 4), new MonteCarlo { Years = 50 }));
        string bits = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(answers)))[..16];
        Assert.Equal(("3", "17e23aca25f77bc2"), (Adequacy.EngineVersion, bits));
    }

    [Fact]
    public void The_example_in_the_library_guide_runs_as_printed()
    {
        // begin example
        var area = new Area
        {
            Units =
            [
                new Unit("Coal", 150)
                {
                    Count = 4,
                    For = 0.06,
                    MttrH = 60,
                },
            ],
            Load = new Load(Series.Of([380, 420, 460, 400])),
        };
        var exact = Adequacy.Assess(area).Indices;

        var withBattery = area with { Storage = [new Storage("Battery", PowerMw: 50, EnergyMwh: 100)] };
        var simulated = Adequacy.Assess(withBattery, new MonteCarlo { Years = 100_000 }).Indices;
        // end example

        Expect.Same(BruteForce.Assess(area), exact);
        Assert.True(simulated.EueMwh < exact.EueMwh);
        string source = File.ReadAllText(Beside("PromiseTests.cs"));
        string indented = source.Split("// begin example\n")[1].Split("        // end example")[0];
        string example = indented.Replace("\n        ", "\n", StringComparison.Ordinal).TrimStart();
        Assert.Contains(example, File.ReadAllText(Beside("../../docs/library.md")), StringComparison.Ordinal);
    }

    private static string Beside(string name, [CallerFilePath] string here = "") =>
        Path.Combine(Path.GetDirectoryName(here), name);
}
