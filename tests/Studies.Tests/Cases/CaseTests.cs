using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Cases;

public class CaseTests : StudyFolder
{
    [Fact]
    public void Cases_go_by_scenario_then_sweep_with_the_last_path_fastest()
    {
        const string Questions = """
            scenarios: [{name: s}]
            sweep: {outage_scale: {from: 0.1, to: 0.3, step: 0.1}, method: [binomial, genetic]}
            """;
        var points = PointsOf(Read(Small + Questions));
        var labels = points.ConvertAll(point => $"{point.Scenario} {point.Parameters}");

        Assert.Equal(12, points.Count);
        Assert.Equal("""base {"outage_scale":0.1,"method":"genetic"}""", labels[1]);
        Assert.Equal("""base {"outage_scale":0.3,"method":"binomial"}""", labels[4]);
        Assert.Equal("""s {"outage_scale":0.1,"method":"binomial"}""", labels[6]);
        var lastBase = points[11].Base;
        Assert.Equal(0.3, OnlyAreaOf(lastBase).OutageScale);
        Assert.Equal("genetic", lastBase.Method.Kind.Name);
        Assert.Equal(6, lastBase.FirstCase);
    }

    [Fact]
    public void A_scenario_retires_then_adds_then_sets()
    {
        const string Yaml = """
            system: rbts
            scenarios:
              - name: refit
                retire: [T40, {name: H20, count: 3}]
                add: {units: [{name: T40, capacity_mw: 45, for: 2%, mttr_h: 9}]}
                set: {units.T40.count: 3, load: {add_mw: 5}}
            """;
        var area = OnlyAreaOf(Read(Yaml).PointAt(1));
        var added = new Unit("T40", 45) { For = 0.02, MttrH = 9 };

        Assert.Equal(added with { Count = 3 }, area.Units[^1]);
        Assert.Equal(1, area.Units.Single(unit => unit.Name == "H20").Count);
        Assert.Equal(5, area.Load.AddMw);
        Assert.Equal(185, area.Load.Series.HighestMw);
    }

    [Fact]
    public void A_path_may_match_in_a_scenario_alone_and_storage_anywhere_makes_simulation_the_default()
    {
        const string Questions = """
            scenarios: [{name: s, add: {storage: [{name: b, power_mw: 1, energy_mwh: 1}]}}]
            sweep: {storage.b.energy_mwh: [2, 4]}
            """;
        var points = PointsOf(Read(Small + Questions));

        Assert.Equal([0, 0, 2, 4], points.Select(point => OnlyAreaOf(point).Storage.Sum(store => store.EnergyMwh)));
        Assert.All(points, point => Assert.IsType<MonteCarlo>(point.Method));
    }

    [Theory]
    [InlineData("storage: []\nties: []\nfirm_import_mw: 5", "convolution")]
    [InlineData("sweep: {storage: [[], [{name: b, power_mw: 1, energy_mwh: 1}]]}", "monte-carlo")]
    [InlineData(
        "expansion: {candidates: [{name: N, capacity_mw: 1, for: 0, max: 1}], target: {lolf: 1}}",
        "convolution"
    )]
    [InlineData(
        "expansion: {candidates: [{name: b, kind: storage, power_mw: 1, energy_mwh: 1, max: 1}], target: {lolf: 1}}",
        "monte-carlo"
    )]
    public void The_default_method_goes_by_the_assets_of_every_case(string keys, string method) =>
        Assert.Equal(method, Read(Small + keys).PointAt(0).Method.Kind.Name);

    [Fact]
    public void Scenarios_sweeps_and_candidates_reach_into_areas()
    {
        const string Yaml = """
            areas: [{name: north, system: rbts}, {name: south, system: rbts}]
            scenarios:
              - name: s
                retire: [{name: T40, area: south}]
                add:
                  ties: [{name: t, from: north, to: south, mw: 1}]
                  units: [{name: G, capacity_mw: 7, for: 0, area: north}]
            sweep: {areas.south.load.peak_mw: [100], ties.t.mw: [30]}
            expansion:
              candidates:
                - {name: line, kind: tie, from: north, to: south, mw: 5, max: 2}
                - {name: b, kind: storage, power_mw: 3, energy_mwh: 9, area: south, max: 1}
              target: {lole_h: 1}
            """;
        var system = Read(Yaml).PointAt(1).SystemWith([2, 1]);

        Assert.Equal([247, 160], system.Areas.Select(area => area.InstalledMw()));
        Assert.Equal([null, 100], system.Areas.Select(area => area.Load.PeakMw));
        Assert.Equal([0, 1], system.Areas.Select(area => area.Storage.Count));
        Assert.Equal([("t", 30), ("line", 5), ("line #2", 5)], system.Ties.Select(tie => (tie.Name, tie.Mw)));
    }
}
