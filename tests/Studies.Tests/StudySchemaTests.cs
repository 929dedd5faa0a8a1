using System.Text.Json;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Tests.Declarations;
using Json.Schema;

namespace GenBatch.Studies.Tests;

public class StudySchemaTests : StudyFolder
{
    private const string Starter = "src/Cli/Starter/study.yaml";
    private const string Load = "load: [5, 6]\n";
    private const string Areas = "areas: [{name: a, system: rbts}, {name: b, system: rbts}]\n";

    private static readonly JsonSchema Schema = JsonSchema.FromText(StudySchema.ToJson());

    public static TheoryData<string> StudyFiles =>
        [
            Starter,
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "examples"), "*.yaml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repository.Root, path)),
        ];

    [Fact]
    public void It_is_a_schema_of_draft_7()
    {
        using var schema = JsonDocument.Parse(StudySchema.ToJson());
        Assert.True(MetaSchemas.Draft7.Evaluate(schema.RootElement).IsValid);
    }

    [Theory]
    [MemberData(nameof(StudyFiles))]
    public void The_starter_and_every_example_pass(string path) => Assert.True(Passes(Repository.TextOf(path)));

    [Fact]
    public void The_starter_points_to_it() =>
        Assert.StartsWith($"# yaml-language-server: $schema={StudySchema.FileName}\n", Repository.TextOf(Starter));

    [Fact]
    public void It_describes_every_key()
    {
        using var schema = JsonDocument.Parse(StudySchema.ToJson());
        var definitions = schema.RootElement.GetProperty("definitions");
        var descriptions = definitions.EnumerateObject().Select(one => DescriptionOf(one.Value)).ToList();
        Assert.All(Declared.Keys, IsDescribed);

        var hours = definitions.GetProperty("interruptible_load.hours_per_call");
        Assert.EndsWith("In hours. Default: 24.", DescriptionOf(hours));
        Assert.Equal(24, hours.GetProperty("default").GetInt32());

        void IsDescribed(Key key) =>
            Assert.True(
                descriptions.Exists(text => text.StartsWith(key.Description, StringComparison.Ordinal)),
                key.Name
            );
    }

    [Theory]
    [InlineData("units: fleet.csv\nload: load.csv")]
    [InlineData(Load + "units: {file: fleet.csv, columns: {capacity_mw: mw}, where: {name: [G, 7]}, decimal: '.'}")]
    [InlineData(Load + "units: [{name: 007, capacity_mw: 1_000, for: 4%, count: '2', mttr_h: ~, out_weeks: '1'}]")]
    [InlineData(
        Load + "units: [{name: A, states_mw: [9, 0], rates_per_h: [[0, 1], [1, 0]], forbidden_weeks: [1-3, 5]}]"
    )]
    [InlineData("units: []\nload: {file: load.csv, columns: all, step_minutes: 30, uncertainty_pct: 2%}")]
    [InlineData(Small + "firm_import_mw: 5\nfirm_export_mw: [1, 2]\nemergency_assistance: fleet.csv")]
    [InlineData(Small + "firm_import_mw: load.csv\nprofiles: [{name: wind, mw: [1, 2], scale: 2}]")]
    [InlineData(Small + "method: Binomial\nmaintenance: NONE\nrisk_map: off\ncapacity_credit: lole_h")]
    [InlineData(Small + "scenarios: [{name: a, retire: A}, {name: b, retire: [{name: A, count: 1}]}]")]
    [InlineData(Small + "scenarios: [{name: a, add: {units: fleet.csv}, set: {units.A: {for: 0.2}, method: genetic}}]")]
    [InlineData(Small + "sweep: {'units[A].for': {from: 0, to: 1, step: 1}, load.file: [load.csv], method.seed: [1]}")]
    [InlineData(Areas + "scenarios: [{name: s, add: {storage: [{name: s, power_mw: 1, energy_mwh: 1, area: a}]}}]")]
    [InlineData(
        Areas + "sweep: {areas.a.units.H5.mttr_h: [9], areas.b: [{outage_scale: 2}], areas.a.load.add_mw: [~]}"
    )]
    [InlineData(
        Areas
            + "expansion: {candidates: [{name: t, kind: tie, from: a, to: b, mw: 1, max: 1}], target: {lole_h: 1}}\n"
            + "sweep: {expansion.candidates.t.mw: [2], expansion.target: [{eue_mwh: 1}]}"
    )]
    [InlineData(Small + "weather: [{name: t, values: [-1, 2]}]\nfirm_import_mw: {of: t, points: [[0, 1], [1, 2]]}")]
    [InlineData(Small + "sweep: {units.A.rating: [90%, load.csv, [1, 90%], {file: load.csv, scale: 0.1}]}")]
    [InlineData(Load + "units: [{name: A, type: t}]\nunit_types: [{name: T, capacity_mw: 9, for: {values: [1%, 2%]}}]")]
    [InlineData(Small + "unit_types: [{name: Gas CC}]\nsweep: {unit_types.Gas CC.for: [1%], method.timing: [steps]}")]
    [InlineData(Small + "interruptible_loads: [{name: I, mw: [1, 2], called: when_short}]\nweather_weights: [1]")]
    [InlineData("system: rbts\nload: {start: 2030-07-01 06:00}")]
    public void Every_form_that_the_reader_takes_passes(string yaml)
    {
        Write("fleet.csv", "name,mw,for,mttr_h\nG,50,0.1,4\n");
        Write("load.csv", "mw\n5\n6\n");
        Read(yaml);
        Assert.True(Passes(yaml));
    }

    [Theory]
    [InlineData("sytem: rts79")]
    [InlineData("system: rts97")]
    [InlineData("system: rts79\nload: {peek_mw: 3000}")]
    [InlineData("system: rts79\nload: {peak_mw: high}")]
    [InlineData("system: rts79\nload: {uncertainty_pct: 34}")]
    [InlineData("system: rts79\nload: 5")]
    [InlineData(Load + "units: [{name: A, capacity_mw: 1, for: 0, cuont: 2}]")]
    [InlineData(Load + "units: [{name: A, capacity_mw: 1, for: 4}]")]
    [InlineData(Load + "units: [{name: A, capacity_mw: 1, for: 0, count: 1.5}]")]
    [InlineData(Load + "units: [{name: A, capacity_mw: 5%, for: 0}]")]
    [InlineData(Load + "units: [{name: A, for: 0}]")]
    [InlineData(Load + "units: {file: fleet.csv, columns: {capacity: mw}}")]
    [InlineData(Small + "storage: {name: s, power_mw: 1, energy_mwh: 1}")]
    [InlineData(Small + "storage: [{name: s, power_mw: 1}]")]
    [InlineData(Small + "method: montecarlo")]
    [InlineData(Small + "method: {years: 0}")]
    [InlineData(Small + "risk_map: maybe")]
    [InlineData(Small + "scenarios: [{name: s, add: {unit: []}}]")]
    [InlineData(Small + "scenarios: [{name: s, set: {load.peek_mw: 1}}]")]
    [InlineData(Small + "scenarios: [{name: s, set: {units.A.count: [1]}}]")]
    [InlineData(Small + "scenarios: [{name: s, set: {units.A: {fro: 1}}}]")]
    [InlineData(Small + "sweep: {units.A.fro: [0.1]}")]
    [InlineData(Small + "sweep: {outage_scale: 2}")]
    [InlineData(Small + "sweep: {outage_scale: {from: 1, to: 2}}")]
    [InlineData(Small + "sweep: {system: [rbts]}")]
    [InlineData(Small + "expansion: {candidates: [{name: s, power_mw: 1, energy_mwh: 1, max: 1}], target: {lolf: 1}}")]
    [InlineData(Small + "sweep: {units.A.rating: [{by_month: [1, 2]}]}")]
    [InlineData(Small + "sweep: {units.A.rating: [high]}")]
    [InlineData(Small + "weather: [{name: t, values: [1, 2]}]\nfirm_import_mw: {of: t, points: [[0, 1, 2]]}")]
    [InlineData(Small + "unit_types: [{name: T, count: 2}]")]
    [InlineData(Small + "interruptible_loads: [{name: I, mw: 1}]")]
    [InlineData(Small + "method: {timing: 1}")]
    public void A_misspelt_key_or_a_wrong_value_fails_as_it_does_in_the_reader(string yaml)
    {
        Write("fleet.csv", "name,mw,for\nG,50,0.1\n");
        Assert.NotEmpty(Errors(yaml));
        Assert.False(Passes(yaml));
    }

    private static string DescriptionOf(JsonElement schema) =>
        schema.TryGetProperty("description", out var text) ? text.GetString() : "";

    private static bool Passes(string yaml)
    {
        var tree = new YamlNodeReader(yaml, "study.yaml", new Problems()).Read();
        using var json = JsonDocument.Parse(JsonNodeWriter.TextOf(tree));
        return Schema.Evaluate(json.RootElement).IsValid;
    }
}
