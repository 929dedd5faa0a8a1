using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Weather;

/// <summary>The timing and the method that a study has by default.</summary>
public class TimingTests : WeatherFolder
{
    private const string Simulated = Small + Cold + "method: monte-carlo\n";
    private const string Store = "storage: [{name: S, power_mw: 1, energy_mwh: 1}]\n";
    private const string Smelter = "interruptible_loads: [{name: I, mw: 1, calls: 1}]\n";
    private const string Hot = "unit_types: [{name: hot, rating: " + Curve + "}, {name: plain}]\n";

    [Theory]
    [InlineData("scenarios: [{name: s, set: {units.A.rating: 0.9}}]")]
    [InlineData("scenarios: [{name: s, set: {weather_weights: [1]}}]")]
    [InlineData("scenarios: [{name: s, add: {flexible_loads: [{name: F, mw: 1, energy_mwh: 1}]}}]")]
    [InlineData("scenarios: [{name: s, set: {firm_import_mw: " + Curve + "}}]")]
    [InlineData("sweep: {units.A.for: [0.1, [0.1, 0.2]]}")]
    [InlineData("sweep: {units.A: [{count: 1}, {outage_factor: 2}]}")]
    [InlineData(Store + "sweep: {storage.S.self_discharge_per_h: {from: 0, to: 0.1, step: 0.05}}")]
    [InlineData(Store + "sweep: {storage.S.discharge_efficiency: [1, 90%]}")]
    [InlineData(Store + "sweep: {storage.S.out_weeks: [~, 1]}")]
    [InlineData(Smelter + "sweep: {interruptible_loads.I.called: [peak_days, when_short]}")]
    [InlineData(Hot + "sweep: {units.A.type: [plain, HOT]}")]
    [InlineData("unit_types: [{name: default}]\nsweep: {unit_types.default.rating: [~, 0.9]}")]
    [InlineData(
        "expansion: {target: {lole_h: 1}, candidates: "
            + "[{name: L, kind: storage, power_mw: 1, energy_mwh: 1, inflow_mw: 1, max: 1}]}"
    )]
    public void If_any_case_needs_steps_every_case_has_them(string lines) =>
        Assert.All(Points(Simulated + lines), point => Assert.Equal(SimulationTiming.Steps, TimingOf(point)));

    [Theory]
    [InlineData("")]
    [InlineData("scenarios: [{name: s, set: {load: {values: [1, 2]}}}]")]
    [InlineData(Hot + "sweep: {units.A.type: [plain]}")]
    [InlineData(
        Store + "sweep: {storage.S: [{discharge_efficiency: 1, self_discharge_per_h: 0, mttf_h: 9, mttr_h: 1}]}"
    )]
    [InlineData(Smelter + "flexible_loads: []")]
    public void Mere_spelling_leaves_the_timing_as_it_was(string lines)
    {
        var points = Points(Simulated + lines);
        Assert.All(points, point => Assert.Null(TimingOf(point)));
        Assert.All(points, point =>
            Assert.Equal(SimulationTiming.Continuous, MonteCarlo.DefaultTimingFor(point.System))
        );
    }

    [Fact]
    public void A_timing_is_a_word_that_can_be_swept_and_that_tables_ignore()
    {
        var points = Points(
            Small + "sweep: {method.name: [convolution, monte-carlo], method.timing: [continuous, Steps]}"
        );
        Assert.IsType<Convolution>(points[1].Method);
        Assert.Equal([SimulationTiming.Continuous, SimulationTiming.Steps], points.Skip(2).Select(TimingOf));
        AssertOnlyError(Small + "method: {timing: step}", 3, "did you mean steps?");
    }

    [Theory]
    [InlineData(Cold + "sweep: {units.A.rating: [" + Curve + "]}", "convolution")]
    [InlineData(Smelter, "convolution")]
    [InlineData("scenarios: [{name: s, set: {method: {name: monte-carlo, timing: steps}}}]", "convolution")]
    [InlineData("flexible_loads: [{name: F, mw: 1, energy_mwh: 1}]", "monte-carlo")]
    [InlineData(Smelter + "sweep: {interruptible_loads.I.called: [peak_days, when_short]}", "monte-carlo")]
    [InlineData("method: {timing: continuous}", "monte-carlo")]
    [InlineData("scenarios: [{name: s, set: {method.timing: steps}}]", "monte-carlo")]
    [InlineData("sweep: {method.timing: [steps]}", "monte-carlo")]
    [InlineData("sweep: {method: [{}, {timing: steps}]}", "monte-carlo")]
    public void The_default_method_is_simulation_only_if_something_needs_it(string lines, string method) =>
        Assert.Equal(method, Points(Small + lines)[0].Method.Kind.Name);

    [Fact]
    public void A_simulation_of_peak_days_mentions_the_other_choice_once()
    {
        var study = Read(Simulated + Smelter + "sweep: {interruptible_loads.I.mw: [1, 2]}");
        Assert.Matches("line 5.*called: when_short", Assert.Single(study.Warnings));
        Assert.Empty(Read(Small + Smelter).Warnings);
    }

    private static SimulationTiming? TimingOf(StudyPoint point) => Assert.IsType<MonteCarlo>(point.Method).Timing;
}
