using GenBatch.Contracts.Hashing;
using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Cases;

public class CaseTests : StudyFolder
{
    [Fact]
    public void Cases_go_by_scenario_then_sweep_with_the_last_path_fastest()
    {
        var points = PointsOf(
            Read(
                Small
                    + "scenarios: [{name: s}]\nsweep: {outage_scale: {from: 0.1, to: 0.3, step: 0.1}, method: [binomial, genetic]}"
            )
        );
        Assert.Equal(12, points.Count);
        Assert.Equal(
            [
                """base {"outage_scale":0.1,"method":"genetic"}""",
                """base {"outage_scale":0.3,"method":"binomial"}""",
                """s {"outage_scale":0.1,"method":"binomial"}""",
            ],
            new[] { points[1], points[4], points[6] }.Select(point => $"{point.Scenario} {point.Parameters}")
        );
        Assert.Equal(
            (0.3, "genetic", 6),
            (points[11].Base.System.Areas[0].OutageScale, points[11].Base.Method.Kind.Name, points[11].Base.FirstCase)
        );
    }

    [Fact]
    public void A_scenario_retires_then_adds_then_sets()
    {
        var area = Read(
                """
                system: rbts
                scenarios:
                  - name: refit
                    retire: [T40, {name: H20, count: 3}]
                    add: {units: [{name: T40, capacity_mw: 45, for: 2%, mttr_h: 9}]}
                    set: {units.T40.count: 3, load: {add_mw: 5}}
                """
            )
            .PointAt(1)
            .System.Areas[0];
        Assert.Equal(
            new Unit("T40", 45)
            {
                For = 0.02,
                MttrH = 9,
                Count = 3,
            },
            area.Units[^1]
        );
        Assert.Equal(
            (1, 5, 185),
            (area.Units.Single(unit => unit.Name == "H20").Count, area.Load.AddMw, area.Load.Series.HighestMw)
        );
    }

    [Theory]
    [InlineData("for: 0.1, mttr_h: 10", "{for: 0.2}", 0.2, 10)]
    [InlineData("mttf_h: 90, mttr_h: 10", "{for: 0.2}", 0.2, 10)]
    [InlineData("for: 0.1, mttf_h: 90", "{for: 0.2}", 0.2, 10)]
    [InlineData("for: 0.1, mttr_h: 10", "{mttf_h: 40}", 0.2, 10)]
    [InlineData("for: 0.1, mttf_h: 90", "{mttr_h: 30}", 0.1, 30)]
    [InlineData("mttf_h: 90, mttr_h: 10", "{mttr_h: 30}", 0.25, 30)]
    [InlineData("for: 0.1, mttr_h: 10", "{for: 0.5, mttf_h: 7}", 0.5, 7)]
    public void Setting_a_rate_or_a_time_always_takes_effect_and_keeps_the_repair_time_where_it_can(
        string written,
        string set,
        double rate,
        double mttrH
    )
    {
        string[] keys = set.Trim('{', '}').Split(", ");
        string paths = string.Join(
            ", ",
            keys.Select(key => "\"units[No. 2]." + key.Replace(":", "\":", StringComparison.Ordinal))
        );
        var study = Read(
            $$"""
            units: [{name: No. 2, capacity_mw: 9, {{written}} }]
            load: [1]
            scenarios:
              - {name: by paths, set: { {{paths}} } }
              - {name: by a map, set: {"units[No. 2]": {{set}} } }
            """
        );
        Assert.All(PointsOf(study).Skip(1).Select(point => point.System.Areas[0].Units[0]), unit =>
            Assert.Equal(
                (rate, mttrH),
                (Math.Round(unit.OutageRate().Value, 12), Math.Round(unit.RepairTimeH().Value, 12))
            )
        );
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void A_path_may_match_in_a_scenario_alone_and_storage_anywhere_makes_simulation_the_default()
    {
        var points = PointsOf(
            Read(
                Small
                    + "scenarios: [{name: s, add: {storage: [{name: b, power_mw: 1, energy_mwh: 1}]}}]\n"
                    + "sweep: {storage.b.energy_mwh: [2, 4]}"
            )
        );
        Assert.Equal([0, 0, 2, 4], points.Select(point => point.System.Areas[0].Storage.Sum(store => store.EnergyMwh)));
        Assert.All(points, point => Assert.IsType<MonteCarlo>(point.Method));
    }

    [Fact]
    public void Files_and_columns_can_be_set_and_swept()
    {
        Write("load.csv", "hour,low,high\n1,10,30\n2,20,40\n");
        Write("other.csv", "hour,low,peak\n1,1,3\n2,2,4\n");
        Write("fleet.csv", "name,capacity_mw,for\nB,77,0\n");
        const string Start =
            "units: [{name: A, capacity_mw: 99, for: 0}]\nload: {file: load.csv, column: low, add_mw: 1}\n";

        var swept = PointsOf(Read(Start + "sweep: {load.column: [low, high]}"));
        Assert.Equal(
            [(20, """{"load.column":"low"}"""), (40, """{"load.column":"high"}""")],
            swept.Select(point => (point.System.Areas[0].Load.Series.HighestMw, point.Parameters))
        );

        var set = Read(
                Start + "scenarios: [{name: s, set: {load.file: other.csv, load.column: peak, units: fleet.csv}}]"
            )
            .PointAt(1)
            .System.Areas[0];
        Assert.Equal((4, 1, 77), (set.Load.Series.HighestMw, set.Load.AddMw, set.InstalledMw()));
    }

    [Fact]
    public void A_column_is_taken_from_the_file_that_its_own_case_has()
    {
        Write("a.csv", "low,high\n1,2\n");
        Write("b.csv", "low,high\n3,4\n");
        const string Start = """
            units: []
            load: [9]
            profiles: [{name: wind, file: a.csv, column: low}]
            scenarios:
              - {name: A, set: {profiles.wind.column: high}}
              - {name: B, retire: wind, add: {profiles: [{name: wind, file: b.csv, column: low}]}, set: {profiles.wind.column: high}}

            """;
        Assert.Equal(
            [1, 2, 4],
            PointsOf(Read(Start)).Select(point => point.System.Areas[0].Profiles[0].Series.HighestMw)
        );
        const string TwoFiles =
            "system: rbts\nsweep: {load: [{file: a.csv, column: low}, {file: b.csv, column: low}], load.column: [high]}";
        Assert.Contains(
            "a different series in different cases",
            Assert.Single(Errors(TwoFiles)),
            StringComparison.Ordinal
        );
        Assert.Equal(
            0.5,
            Read("units: []\nload: [9]\nsweep: {load.step_minutes: [30]}").PointAt(0).System.Areas[0].Load.Series.Hours
        );
    }

    [Fact]
    public void Scenarios_sweeps_and_candidates_reach_into_areas()
    {
        var point = Read(
                """
                areas: [{name: north, system: rbts}, {name: south, system: rbts}]
                scenarios:
                  - name: s
                    retire: [{name: T40, area: south}]
                    add: {ties: [{name: t, from: north, to: south, mw: 1}], units: [{name: G, capacity_mw: 7, for: 0, area: north}]}
                sweep: {areas.south.load.peak_mw: [100], ties.t.mw: [30]}
                expansion:
                  candidates: [{name: line, kind: tie, from: north, to: south, mw: 5, max: 2}, {name: b, kind: storage, power_mw: 3, energy_mwh: 9, area: south, max: 1}]
                  target: {lole_h: 1}
                """
            )
            .PointAt(1);
        var system = point.SystemWith([2, 1]);
        Assert.Equal(
            [(247, null, 0), (160, 100, 1)],
            system.Areas.Select(area => (area.InstalledMw(), area.Load.PeakMw, area.Storage.Count))
        );
        Assert.Equal([("t", 30), ("line", 5), ("line #2", 5)], system.Ties.Select(tie => (tie.Name, tie.Mw)));
    }

    [Fact]
    public void Anchors_merges_JSON_and_YAML_all_give_the_same_question()
    {
        var yaml = Read(
            "units:\n- &gt {name: A, capacity_mw: 1_000, for: 10%, mttr_h: 10}\n- {<<: *gt, name: B}\nload: [50, 1500]"
        );
        var json = Read(
            """{"load": {"mw": [5e1, 1500]}, "units": [{"name": "B", "capacity_mw": 1000, "for": 0.1, "mttr_h": 10, "count": 1},"""
                + """{"name": "A", "capacity_mw": 1000, "for": 0.1, "mttr_h": 10}], "method": {"name": "convolution", "years": 5}}""",
            "study.json"
        );
        Assert.Equal(Hashes(yaml), Hashes(json));
    }

    [Fact]
    public void Every_value_that_can_change_a_result_changes_the_hash()
    {
        const string Everything = """
            areas:
              - name: a
                units:
                  - {name: A, capacity_mw: 100, count: 2, for: 0.1, mttr_h: 10, derated_mw: 40, dfor: 0.1, derated_mttr_h: 3, energy_mwh_per_week: 9, plant: P}
                  - {name: B, capacity_mw: 5, mttf_h: 90, mttr_h: 10, maintenance_weeks: 2, forbidden_weeks: [3], out_weeks: [1]}
                load: {mw: [50, 60], scale: 2, add_mw: 1, uncertainty_pct: 2}
                outage_scale: 1
                profiles: [{name: w, mw: [1, 2], scale: 3}]
                firm_import_mw: 4
                firm_export_mw: {mw: [1, 2], scale: 2}
                interruptible_loads: [{name: m, mw: 2, calls: 1, hours_per_call: 1}]
                emergency_assistance: [{name: n, states_mw: [9, 1], rates_per_h: [[0, 0.1], [0.2, 0]]}]
                storage: [{name: s, power_mw: 1, energy_mwh: 2, charge_mw: 3, efficiency: 0.8, initial_charge: 0.5, count: 1, for: 0.1, mttr_h: 5}]
              - {name: b, load: {mw: [3, 4], peak_mw: 7}}
            ties: [{name: t, from: a, to: b, mw: 1, reverse_mw: 2, for: 0.1, mttr_h: 4}]
            method: {name: monte-carlo, years: 10, seed: 1, target_cov: 0.1}
            """;
        // Each number in turn is made a little larger. The planned week cannot be, in a period of one week.
        var numbers = System.Text.RegularExpressions.Regex.Matches(
            Everything,
            @"(?<=[ \[])(?<!out_weeks: \[)(0\.\d|[1-9]\d*)\b"
        );
        var changed = numbers.Select(number =>
            Everything
                .Remove(number.Index, number.Length)
                .Insert(
                    number.Index,
                    number.Value.Contains('.', StringComparison.Ordinal)
                        ? number.Value + "1"
                        : $"{int.Parse(number.Value, provider: null) + 1}"
                )
        );
        var hashes = changed
            .Append(Everything)
            .Append(Everything + "\nrisk_map: false")
            .Select(yaml => Hashes(Read(yaml))[0])
            .ToList();
        Assert.True(hashes.Count > 50);
        Assert.Equal(hashes.Count, hashes.Distinct().Count());
    }

    [Fact]
    public void A_study_that_is_sent_has_the_same_cases_without_its_files_and_opens_none()
    {
        string load = Write("load.csv", "hour,low,high\n1,10,30\n2,20,40\n");
        var study = Read(
            "units: [{name: 007, capacity_mw: .5, for: 0}]\nload: "
                + "{file: load.csv, column: low}\nsweep: {load.column: [low, high], units.007.count: [+1, 2]}"
        );
        var sent = Study.From(study.ToDocument(), TestContext.Current.CancellationToken);
        Assert.Equal(Hashes(study), Hashes(sent));
        Assert.Equal(
            PointsOf(study).Select(point => point.Parameters),
            PointsOf(sent).Select(point => point.Parameters)
        );

        var naming = new Contracts.Campaigns.StudyDocument(
            $$"""{"units": [], "load": {"file": {{System.Text.Json.JsonSerializer.Serialize(load)}} } }""",
            []
        );
        Assert.Contains(
            "did not come with the study",
            Assert.Throws<StudyException>(() => Study.From(naming, TestContext.Current.CancellationToken)).Message,
            StringComparison.Ordinal
        );
    }

    private static List<UInt128> Hashes(Study study) =>
        [.. PointsOf(study).Select(point => new QuestionHasher().Of(point.QuestionFor(null)))];
}
