using GenBatch.Contracts.Hashing;
using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Cases;

public sealed class StudyYearTests : StudyFolder
{
    [Fact]
    public void A_year_is_the_same_system_as_one_written_out_by_hand()
    {
        var random = new Random(1);
        for (int sample = 0; sample < 25; sample++)
        {
            int[] years = [.. Enumerable.Range(0, 4).Select(_ => random.Next(2026, 2033))];
            int fromMw = random.Next(0, 50);
            int mwEachYear = random.Next(0, 9);
            int percent = random.Next(-3, 8);
            var outlook = Read(
                $$"""
                unit_types: [{name: Coal, for: 0.1, mttr_h: 9, last_year: {{years[0]}} }]
                units:
                  - {name: Old, type: coal, capacity_mw: 60}
                  - {name: New, capacity_mw: 40, for: {by_year: {2027: 8%, 2031: 4%} }, mttr_h: 5, first_year: {{years[
                    1
                ]}} }
                storage: [{name: B, power_mw: 5, energy_mwh: 9, first_year: {{years[2]}}, last_year: {{years[2] + 1}} }]
                profiles:
                  - {name: PV, mw: [0, 1], capacity_mw: {by_year: {2031: {{fromMw
                    + 3 * mwEachYear}}, 2028: {{fromMw}} } } }
                load: {mw: [50, 80], add_mw: 3, base_year: {{years[3]}}, growth_pct: {{percent}} }
                method: {name: monte-carlo, years: 20}
                sweep: {year: {from: 2026, to: 2032, step: 1} }
                """
            );
            foreach (var point in PointsOf(outlook))
            {
                int year = point.Year.Value;
                double growth = Math.Pow(1 + percent / 100.0, year - years[3]);
                string byHand = $$"""
                    units:
                      - {name: Old, capacity_mw: 60, for: 0.1, mttr_h: 9, count: {{(year <= years[0] ? 1 : 0)}} }
                      - {name: New, capacity_mw: 40, for: {{8 - Math.Clamp(year - 2027, 0, 4)}}%, mttr_h: 5,
                         count: {{(year >= years[1] ? 1 : 0)}} }
                    storage: [{name: B, power_mw: 5, energy_mwh: 9, count: {{(year - years[2] is 0 or 1 ? 1 : 0)}} }]
                    profiles: [{name: PV, mw: [0, 1], scale: {{fromMw + mwEachYear * Math.Clamp(year - 2028, 0, 3)}} }]
                    load: {mw: [{{50 * growth + 3}}, {{80 * growth + 3}}]}
                    """;
                var written = Read(byHand, "by-hand.yaml").PointAt(0).System;
                var expected = Adequacy
                    .Assess(written, point.Method, cancellation: TestContext.Current.CancellationToken)
                    .Indices;
                var actual = Adequacy
                    .Assess(point.System, point.Method, cancellation: TestContext.Current.CancellationToken)
                    .Indices;
                Assert.Equal(expected.EueMwh, actual.EueMwh, tolerance: 1e-9);
                Assert.Equal(expected.PeakMw, actual.PeakMw, tolerance: 1e-9);
                Assert.Equal(written.NameplateMw(), point.System.NameplateMw());
            }
        }
    }

    [Fact]
    public void A_table_gives_years_in_its_columns_and_an_empty_cell_is_no_limit()
    {
        Write("units.csv", "name,capacity_mw,for,First year,Closes\nA,10,0.1,,2030\nB,20,0.1,2031,\nC,40,0.1,,\n");
        var study = Read(
            "units: {file: units.csv, columns: {last_year: Closes}}\nload: [5]\nsweep: {year: [2030, 2031]}"
        );
        Assert.Equal([50, 60], PointsOf(study).Select(point => point.System.InstalledMw()));
    }

    [Fact]
    public void Growth_that_is_given_by_year_compounds_each_years_own_rate()
    {
        const string Load = "load: {mw: [100], base_year: 2026, growth_pct: {by_year: {2027: 10, 2029: 0}}}\n";
        var study = Read("units: [{name: A, capacity_mw: 200, for: 0}]\n" + Load + "sweep: {year: [2026, 2028, 2040]}");
        Assert.Equal(
            [100, 115.5, 115.5],
            PointsOf(study).Select(point => Math.Round(SystemSummary.Of(point.System).PeakMw, 9))
        );
    }

    [Fact]
    public void A_stored_or_exported_outlook_has_the_same_cases_and_keeps_continuous_time()
    {
        const string Keys = """
            storage: [{name: B, power_mw: {by_year: {2030: 1, 2032: 3}}, energy_mwh: 4, last_year: 2031}]
            firm_import_mw: {by_year: {2030: 0, 2032: 8}}
            scenarios: [{name: later, set: {storage.B.last_year: 2035}}]
            sweep: {year: [2031, 2032]}
            """;
        var study = Read(Small + Keys);
        string exported = StudyExport.Write(study, Path.Combine(Folder, "export"), "3");
        Assert.Equal(4, HashesOf(study).Count);
        Assert.Equal(HashesOf(study), HashesOf(Study.Reopen(study.ToDocument())));
        Assert.Equal(HashesOf(study), HashesOf(Study.Read(exported, TestContext.Current.CancellationToken)));
        Assert.Null(Assert.IsType<MonteCarlo>(study.PointAt(0).Method).Timing);
        Assert.Equal(
            (2, 4),
            (OnlyAreaOf(study.PointAt(0)).Storage[0].PowerMw, OnlyAreaOf(study.PointAt(0)).FirmImport.Mw)
        );

        static List<UInt128> HashesOf(Study one) =>
            PointsOf(one).ConvertAll(point => new QuestionHasher().Of(point.QuestionFor(null)));
    }

    [Theory]
    [InlineData("outage_scale: {by_year: {2030: 1}}", "3: by_year needs the year")]
    [InlineData("outage_scale: {by_year: {30: 1}}\nyear: 2030", "3: by_year: \"30\" is not a year")]
    [InlineData("outage_scale: {by_year: {2030: 1, 2031: 5%}}\nyear: 2030", "3: by_year: write either all")]
    [InlineData("outage_scale: {by_year: {2030: one}}\nyear: 2030", "3: by_year: the value for 2030 must be a number")]
    [InlineData("outage_scale: {by_year: [1, 2]}\nyear: 2030", "3: by_year stands alone")]
    [InlineData("year: 30", "3: year is 30; it must have four digits")]
    [InlineData("scenarios: [{name: s, set: {load.growth_pct: 2}}]\nyear: 2030", "3: Load: growth_pct needs base_year")]
    [InlineData("sweep: {load.growth_pct: [1, 2]}", "3: growth_pct needs the year")]
    [InlineData("year: 2030\nsweep: {units.A.first_year: [2031], units.A.last_year: [2029]}", "before its first_year")]
    [InlineData("calibrate: scale", "3: calibrate needs a target")]
    [InlineData("target: {}", "3: target needs a limit")]
    [InlineData("target: {lole_h: -1}", "3: lole_h is -1")]
    [InlineData("target: {each_area: {lole_h: 1}}", "3: each_area needs a study with areas")]
    [InlineData("target: {eue_cvar95_mwh: 1}\nmethod: convolution", "3: eue_cvar95_mwh needs a simulation")]
    [InlineData("calibrate: {target: {lole_h: 1}, area: x}", "3: calibrate: it names the area \"x\"")]
    [InlineData("profiles: [{name: P, mw: [0, 1], scale: 2, capacity_mw: 3}]", "both size the series")]
    [InlineData("expansion: {" + Candidate + "}", "3: Expansion: target is missing")]
    [InlineData("expansion: {" + Candidate + ", minimize: total_cost}", "needs voll_per_mwh")]
    [InlineData("expansion: {" + Candidate + ", voll_per_mwh: 1}", "counts only with minimize: total_cost")]
    [InlineData("target: {lole_h: 1}\nexpansion: {" + Candidate + ", carry_forward: true}", "needs a sweep over year")]
    [InlineData("target: {lole_h: 1}\nexpansion: {" + Candidate + "}\ncalibrate: scale", "Run them as two studies")]
    public void What_cannot_be_asked_is_refused_at_its_line(string lines, string error) =>
        Assert.Contains(error, Errors(Small + lines)[0], StringComparison.Ordinal);

    private const string Candidate = "candidates: [{name: N, capacity_mw: 5, for: 0, max: 1, cost: 1}]";
}
