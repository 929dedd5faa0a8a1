using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Cases;

/// <summary>What the survey says of studies whose answers would mislead.</summary>
public class SurveyTests : StudyFolder
{
    private const string Rts = "system: rts79\n";
    private const string Unit = "{name: N, capacity_mw: 10, for: 0, max: 1}";
    private const string Store = "{kind: storage, name: B, power_mw: 10, energy_mwh: 10, max: 1}";
    private const string Battery = "scenarios: [{name: s, add: {storage: [{name: B, power_mw: 1, energy_mwh: 1}]}}]\n";
    private const string Plan = Small + "expansion: {candidates: [" + Unit + "], target: {lole_h: 1}}\n";
    private const string Weeks = Rts + "units: [{name: G, capacity_mw: 400, for: 0, count: 9, maintenance_weeks: 1}]\n";
    private const string Half = Small + "scenarios: [{name: half, set: {load.mw: [50]}}]\n";
    private const string Years = "units: [{name: G, capacity_mw: 2000, for: 0}]\nload: {file: years.csv, years: all, ";

    public SurveyTests() => Write("years.csv", "mild,cold\n900,1100\n800,1000\n");

    [Theory]
    [InlineData(Rts + "sweep: {units.U50.energy_mwh_per_week: [9000, 500, 400]}", "only estimates")]
    [InlineData(Small + "scenarios: [{name: s, set: {units.A.energy_mwh_per_week: 5}}]", "only estimates")]
    [InlineData(
        Small
            + "expansion: {candidates: [{name: H, capacity_mw: 9, for: 0.1, energy_mwh_per_week: 1, max: 1}], "
            + "target: {lole_h: 1}}",
        "But monte-carlo needs to know how long outages last, and unit \"H\""
    )]
    [InlineData(Small + "expansion: {candidates: [" + Store + "], target: {lole_d: 1}}", "use loss_days")]
    [InlineData(Small + Battery + "capacity_credit: lole_d", "use loss_days")]
    [InlineData(Half, "line 3: Scenario \"half\": its period is 1 hours, and the base's is 2, so its differences")]
    [InlineData(Weeks, "line 2: Unit \"G\" has maintenance_weeks")]
    [InlineData(Rts + "sweep: {units.U400.maintenance_weeks: [7, 8]}", "nothing schedules them")]
    [InlineData("system: rbts\nmaintenance: levelize", "line 2: levelize has nothing to schedule")]
    [InlineData(Rts + "sweep: {load.uncertainty_pct: [0, 0.02, 0.05]}", "For 2%, write")]
    [InlineData(Rts + "load: {peak_mw: 2.85}", "line 2: The peak load of 2.85 MW is only 0.0837%")]
    [InlineData(Rts + "scenarios: [{name: s, set: {load.peak_mw: 3.1}}]", "line 2: The peak load of 3.1 MW")]
    [InlineData(Rts + "scenarios: [{name: s, set: {load.peak_mw: 3100000}}]", "above the installed capacity")]
    [InlineData("areas: [{name: a, system: rts79}, {name: b, system: rts79, load: {peak_mw: 2.85}}]", "of 2.85 MW")]
    [InlineData(Years + "peak_mw: 1100}", "the mean yearly peak is only 1,000 MW")]
    [InlineData(Small + "profiles: [{name: sun, mw: [0, 0.9]}]", "line 3: Profile \"sun\" is never above 1 MW")]
    [InlineData(Small + "scenarios: [{name: s, set: {load.add_mw: 9, load: [60, 70]}}]", "undoes its earlier change")]
    public void What_would_mislead_earns_one_warning(string yaml, string expected) =>
        Assert.Contains(expected, Assert.Single(Read(yaml).Warnings));

    [Theory]
    [InlineData(Rts)]
    [InlineData(Rts + "sweep: {units.U50.energy_mwh_per_week: [8400]}")]
    [InlineData(Small + "expansion: {candidates: [" + Unit + "], target: {lole_d: 1}}")]
    [InlineData(Small + "expansion: {candidates: [" + Store + "], target: {lole_d: 1, loss_days: 1}}")]
    [InlineData(Weeks + "scenarios: [{name: s, set: {maintenance: levelize}}]")]
    [InlineData(Weeks + "sweep: {maintenance: [given, levelize]}")]
    [InlineData(Rts + "sweep: {load.uncertainty_pct: {from: 0, to: 2, step: 0.25}}")]
    [InlineData(Small + "profiles: [{name: sun, mw: [0, 0.9], scale: 1}]")]
    [InlineData("units: [{name: G, capacity_mw: 100, for: 0}]\nload: [1]\nfirm_export_mw: 90")]
    [InlineData(Small + "sweep: {load: [[50], [50, 60]]}\nscenarios: [{name: s, retire: {name: A, count: 0}}]")]
    public void What_is_meant_is_quiet(string yaml) => Assert.Empty(Read(yaml).Warnings);

    [Theory]
    [InlineData(Rts + "sweep: {units.U50.energy_mwh_per_week: [500]}\n", "", "method: monte-carlo")]
    [InlineData(Weeks, "", "maintenance: levelize")]
    [InlineData(Weeks, "", "maintenance: none")]
    [InlineData(Rts + "load:\n  uncertainty_pct: 0.07", "uncertainty_pct: 0.07", "uncertainty_pct: 7")]
    [InlineData(Rts + "load:\n  uncertainty_pct: 0.07", "uncertainty_pct: 0.07", "uncertainty_pct: 0.07%")]
    [InlineData(Years + "peak_mw: 1100}", "peak_mw: 1100", "mean_peak_mw: 1100")]
    public void The_line_that_a_warning_offers_runs_and_ends_it(string yaml, string old, string offered)
    {
        var mended = Read(old.Length == 0 ? yaml + offered : yaml.Replace(old, offered, StringComparison.Ordinal));
        var point = mended.PointAt(0);
        var answer = Adequacy.Assess(point.System, point.Method, TestContext.Current.CancellationToken);

        Assert.Contains($"\"{offered}\"", Assert.Single(Read(yaml).Warnings));
        Assert.Empty(mended.Warnings);
        Assert.False(answer.IsApproximate);
    }

    [Theory]
    [InlineData(Small + "expansion: {candidates: [" + Unit + "], target: {loss_days: 1}}", 3)]
    [InlineData(Plan + "scenarios: [{name: s, set: {expansion.target.loss_days: 1}}]", 4)]
    [InlineData(Plan + "sweep: {expansion.target.loss_days: [1, 2]}", 4)]
    [InlineData(Plan + "sweep: {expansion.target: [{lole_h: 2}, {loss_days: 1}]}", 4)]
    [InlineData(Plan + "capacity_credit: {metric: loss_days}", 4)]
    public void Days_of_loss_are_simulated_by_default_and_refused_to_a_table(string yaml, int line)
    {
        Assert.All(PointsOf(Read(yaml)), point => Assert.IsType<MonteCarlo>(point.Method));
        Assert.StartsWith($"{line}: loss_days needs a simulation", Assert.Single(Errors(yaml + "\nmethod: binomial")));
    }

    [Theory]
    [InlineData(Half + "capacity_credit: eue_mwh", "3: Scenario \"half\": its period")]
    [InlineData(
        Small + "scenarios: [{name: s, set: {load.add_mw: 9}}]\nsweep: {load: [{scale: 1}, {add_mw: 5}]}",
        "4: load.add_mw is swept"
    )]
    [InlineData(
        Small + "scenarios: [{name: s, set: {load.add_mw: 9}}]\nsweep: {load: [{scale: 1}, [5, 6]]}",
        "4: load is swept"
    )]
    [InlineData(
        Small + "sweep:\n  units.A: [{for: 0.2}, {count: 3}]\n  units.A.count: [4]",
        "5: units.A.count is swept"
    )]
    [InlineData(
        Small + "scenarios: [{name: s, set: {load.peak_mw: 99}}]\nsweep: {load.mean_peak_mw: [99]}",
        "replaces the load.peak_mw"
    )]
    [InlineData(Years + "peak_mw: 1, mean_peak_mw: 1}", "Keep one")]
    [InlineData(Small + "scenarios: [{name: s, set: {load.peak_mw: 99, load.mean_peak_mw: 99}}]", "Keep one")]
    public void What_cannot_be_answered_is_refused(string yaml, string expected) =>
        Assert.Contains(expected, Errors(yaml)[0]);

    [Fact]
    public void A_stored_study_opens_though_a_survey_would_refuse_it()
    {
        const string Json = """
            {"units": [], "load": {}, "scenarios": [{"name": "s", "set": {"load.add_mw": 9}}],
             "sweep": {"load": [{"scale": 1}, {"add_mw": 5}]}}
            """;

        Assert.Equal(4, Study.Reopen(new StudyDocument(Json, [])).Cases);
    }

    [Theory]
    [InlineData("peak_mw: 550}\nsweep: {load.mean_peak_mw: [2000]}", 2200)]
    [InlineData("peak_mw: 550}\nscenarios: [{name: s, set: {load: {mean_peak_mw: 2000}}}]", 2200)]
    [InlineData("mean_peak_mw: 550}\nscenarios: [{name: s, set: {load.peak_mw: 2000}}]", 2000)]
    [InlineData("mean_peak_mw: 500}\nscenarios: [{name: s, set: {load.peak_mw: null}}]", 550)]
    public void Setting_one_kind_of_peak_replaces_the_other(string ending, double peakMw) =>
        Assert.Equal(peakMw, SystemSummary.Of(PointsOf(Read(Years + ending))[^1].System).PeakMw, 1e-9);

    [Theory]
    [InlineData("\"true \"", true)]
    [InlineData("\" Yes\"", true)]
    [InlineData("\"false \"", false)]
    public void A_flag_may_have_spaces_around_it(string flag, bool expected) =>
        Assert.Equal(expected, Read($"{Small}risk_map: {flag}").PointAt(0).RiskMap);
}
