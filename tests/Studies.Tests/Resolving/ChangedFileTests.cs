namespace GenBatch.Studies.Tests.Resolving;

public class ChangedFileTests : StudyFolder
{
    private const string WithLoadFile = """
        units: [{name: A, capacity_mw: 99, for: 0}]
        load: {file: load.csv, column: low, add_mw: 1}

        """;

    public ChangedFileTests()
    {
        Write("load.csv", "hour,low,high\n1,10,30\n2,20,40\n");
        Write("a.csv", "low,high\n1,2\n");
        Write("b.csv", "low,high\n3,4\n");
    }

    [Fact]
    public void A_column_can_be_swept()
    {
        var points = PointsOf(Read(WithLoadFile + "sweep: {load.column: [low, high]}"));

        Assert.Equal([20, 40], points.Select(point => OnlyAreaOf(point).Load.Series.HighestMw));
        Assert.Equal(["""{"load.column":"low"}""", """{"load.column":"high"}"""], points.Select(one => one.Parameters));
    }

    [Fact]
    public void A_scenario_can_set_a_file_with_its_column_and_a_table_of_units()
    {
        Write("other.csv", "hour,low,peak\n1,1,3\n2,2,4\n");
        Write("fleet.csv", "name,capacity_mw,for\nB,77,0\n");
        const string Scenario =
            "scenarios: [{name: s, set: {load.file: other.csv, load.column: peak, units: fleet.csv}}]";
        var area = OnlyAreaOf(Read(WithLoadFile + Scenario).PointAt(1));

        Assert.Equal(4, area.Load.Series.HighestMw);
        Assert.Equal(1, area.Load.AddMw);
        Assert.Equal(77, area.InstalledMw());
    }

    [Fact]
    public void A_column_is_taken_from_the_file_that_its_own_case_has()
    {
        const string Yaml = """
            units: []
            load: [9]
            profiles: [{name: wind, file: a.csv, column: low}]
            scenarios:
              - {name: A, set: {profiles.wind.column: high}}
              - name: B
                retire: wind
                add: {profiles: [{name: wind, file: b.csv, column: low}]}
                set: {profiles.wind.column: high}
            """;

        Assert.Equal([1, 2, 4], PointsOf(Read(Yaml)).Select(point => OnlyAreaOf(point).Profiles[0].Series.HighestMw));
    }

    [Fact]
    public void A_column_cannot_be_swept_across_different_files()
    {
        const string Yaml = """
            system: rbts
            sweep: {load: [{file: a.csv, column: low}, {file: b.csv, column: low}], load.column: [high]}
            """;

        Assert.Contains("a different series in different cases", Assert.Single(Errors(Yaml)));
    }

    [Fact]
    public void The_step_of_a_series_in_the_study_can_be_swept()
    {
        var point = Read("units: []\nload: [9]\nsweep: {load.step_minutes: [30]}").PointAt(0);

        Assert.Equal(0.5, OnlyAreaOf(point).Load.Series.Hours);
    }
}
