using GenBatch.Engine;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Tests.Paths;

public sealed class WildcardTests : StudyFolder
{
    private const string Areas = """
        areas:
          - name: north
            load: {file: north.csv, column: low}
            units:
              - {name: Coal 1, type: Hard coal, capacity_mw: 50, mttf_h: 90, mttr_h: 10, count: 2}
              - {name: Gas, capacity_mw: 20, for: 0.1, mttf_h: 180}
          - name: north-east
            load: {file: east.csv, column: low}
            units:
              - {name: Coal 2, type: Brown Coal, capacity_mw: 30, for: 0.2, mttr_h: 5, count: 3}
              - {name: Gas, capacity_mw: 9, for: 0}
          - {name: hub}
        ties: [{name: Coal line, from: north, to: hub, mw: 5}]

        """;

    public WildcardTests()
    {
        Write("north.csv", "low,high\n40,60\n41,61\n");
        Write("east.csv", "low,high\n20,30\n21,31\n");
    }

    [Theory]
    [InlineData("*", "", true)]
    [InlineData("a*a", "a", false)]
    [InlineData("*WIND*1", "309_WIND_1", true)]
    [InlineData("a*b*b", "abb", true)]
    [InlineData("a*b*b", "ab", false)]
    [InlineData("a.*", "ab", false)]
    [InlineData("A*", "ab", false)]
    public void A_star_stands_for_any_run_of_characters(string pattern, string name, bool matches) =>
        Assert.Equal(matches, Wildcard.Matches(pattern, name));

    [Fact]
    public void A_path_sets_every_entry_that_has_the_place_and_each_keeps_its_own_repair_time()
    {
        var study = Read(Areas + "sweep: {areas.*.load.add_mw: [7], areas.north.units.*.for: [0.3]}");
        var areas = study.PointAt(0).System.Areas;

        Assert.Equal([7, 7, null], areas.Select(area => area.Load?.AddMw));
        Assert.Equal(
            [(0.3, 10), (0.3, 20)],
            areas[0].Units.Select(unit => (unit.For.Value, Math.Round(unit.MttrH.Value, 9)))
        );
    }

    [Fact]
    public void A_narrower_path_may_follow_a_wider_one_but_not_come_before_it()
    {
        var study = Read(Areas + "scenarios: [{name: s, set: {areas.*.load.scale: 1.1, areas.north.load.scale: 1.2}}]");
        Assert.Equal([1.2, 1.1, null], study.PointAt(1).System.Areas.Select(area => area.Load?.Scale));
        Assert.Empty(study.Warnings);

        const string Scenario = "scenarios: [{name: s, set: {areas.north.load.scale: 1.2, areas.*.load.scale: 1.1}}]";
        Assert.Contains("undoes its earlier change", Assert.Single(Read(Areas + Scenario).Warnings));
    }

    [Theory]
    [InlineData("sweep: {areas.south*.load.scale: [1]}", "there is no \"south*\" in areas.")]
    [InlineData("sweep: {areas.*.storage.*.for: [0]}", "there is no \"storage\" in areas.*.")]
    [InlineData("sweep: {units.*.for: [0]}", "start with areas.NAME")]
    [InlineData("sweep: {areas.north.load.scale: [1], areas.*.load.scale: [2]}", "would undo")]
    [InlineData(
        "scenarios: [{name: s, set: {areas.*.load.scale: 2}}]\nsweep: {areas.n*h.load.scale: [1]}",
        "would undo"
    )]
    [InlineData("scenarios: [{name: s, retire: Oil*}]", "nothing has this name")]
    [InlineData("scenarios: [{name: s, retire: Gas}]", "Say which with area")]
    [InlineData("scenarios: [{name: s, retire: [*Gas]}]", "in quotes")]
    public void A_slip_is_named(string lines, string words) => Assert.Contains(words, Errors(Areas + lines)[0]);

    [Theory]
    [InlineData("Coal*", 29, 0)]
    [InlineData("{name: Coal *, area: north*, count: 1}", 139, 1)]
    [InlineData("{name: Gas, area: '*'}", 190, 1)]
    [InlineData("{type: '*coal'}", 29, 1)]
    public void Retire_takes_all_that_match(string retirement, double installedMw, int ties)
    {
        var system = Read($"{Areas}scenarios: [{{name: s, retire: {retirement}}}]").PointAt(1).System;
        Assert.Equal((installedMw, ties), (system.InstalledMw(), system.Ties.Count));
    }

    [Fact]
    public void A_name_that_has_a_star_in_it_picks_only_itself()
    {
        var study = Read(
            """
            units: [{name: G*, capacity_mw: 10, for: 0}, {name: G1, capacity_mw: 20, for: 0}]
            load: [5]
            scenarios: [{name: gone, retire: G*}, {name: twice, set: {units.G*.count: 2}}]
            """
        );
        Assert.Equal([30, 20, 40], PointsOf(study).Select(point => point.System.InstalledMw()));
    }

    [Fact]
    public void Each_entry_takes_the_column_from_its_own_file_and_keeps_it_when_stored_or_exported()
    {
        var study = Read(Areas + "sweep: {areas.*.load.column: [low, high]}");
        var cancellation = TestContext.Current.CancellationToken;
        var exported = Study.Read(StudyExport.Write(study, Path.Combine(Folder, "again"), "0"), cancellation);

        foreach (var one in new[] { study, Study.From(study.ToDocument(), cancellation), exported })
            Assert.Equal([41, 21, 61, 31], PointsOf(one).SelectMany(point => PeaksOf(point.System)));
        Assert.Contains("\"high\"", study.PointAt(1).Parameters);

        static IEnumerable<double> PeaksOf(PowerSystem system) =>
            system.Areas.Take(2).Select(area => area.Load.Series.HighestMw);
    }
}
