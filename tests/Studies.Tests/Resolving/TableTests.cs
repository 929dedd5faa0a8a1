namespace GenBatch.Studies.Tests.Resolving;

public class TableTests : StudyFolder
{
    private const string Plants =
        "Plant,Generator ID,Status,Year,mw,for\nAlder,GT1,OP,1990,50,0.1\nAlder,GT2,SB,2005,40,0.1\n"
        + "Birch,GT1,RE,,30,0.1\nBirch,GT1,OP (new),2020,25,0.1\nCedar,,OP,2010,7,0.1";

    private const string Areas =
        "areas: [{name: North, load: [5]}, {name: South, load: [5], units: [{name: S, capacity_mw: 9, for: 0}]}]\n";

    [Theory]
    [InlineData("", "Alder GT1|GT2|Birch GT1 (row 4)|Birch GT1 (row 5)|row 6")]
    [InlineData("columns: {name: [Plant, Generator ID]}, where: {Plant: [A*, C*]}", "Alder GT1|Alder GT2|Cedar")]
    [InlineData("columns: {name: null}, where: {Status: {not: [re, OP*]}}", "row 3")]
    [InlineData("where: {Year: {from: 2005, to: 2010}}", "GT2|row 6")]
    [InlineData("where: {Year: {not: {to: 2010}}, mw: {from: 30}}", "GT1")]
    [InlineData("where: {Status: '*new*'}", "GT1")]
    public void Rows_are_kept_and_named(string keys, string names)
    {
        Write("plants.csv", Plants);
        var units = OnlyAreaOf(Read($"load: [5]\nunits: {{file: plants.csv, {keys}}}").PointAt(0)).Units;

        Assert.Equal(names, string.Join('|', units.Select(unit => unit.Name)));
        Assert.All(units, unit => Assert.NotNull(unit.Plant));
    }

    [Fact]
    public void A_unit_that_is_the_sum_of_those_above_stays_in_a_list_with_no_rates()
    {
        Write("plants.csv", "name,fuel,mw\nA,Oil,20\nB,Oil,20\nC,Oil,40\nTotal Energies 2,Oil,5\nThermal,,85");
        var study = Read("load: [5]\nunits: plants.csv\nunit_types: [{name: Oil, for: 0.1}]");

        Assert.Equal(85, OnlyAreaOf(study.PointAt(0)).InstalledMw());
    }

    [Fact]
    public void One_cause_gives_ten_errors_at_most()
    {
        Write(
            "plants.csv",
            "name,mw,for\n" + string.Join('\n', Enumerable.Range(1, 200).Select(row => $"U{row},-{row},0.1"))
        );
        var errors = Errors("load: [5]\nunits: plants.csv");

        Assert.Equal(10, errors.Count);
        Assert.EndsWith("(This file has more errors.)", errors[^1]);
    }

    [Fact]
    public void Tables_at_the_top_serve_all_the_areas()
    {
        Write("plants.csv", "name,Region,mw,for\nA,north,50,0\nA,South,40,0");
        Write("stores.csv", "name,area,Units,Power (kW),Duration (h),Round-trip efficiency (%)\nB,South,2,8000,4,85");
        Write("ties.csv", "From,To,Capacity (MW),Reverse (MW)\nNorth,South,10,\nNorth,South,10,4\nSouth,North,20,");
        const string Tables = """
            units: plants.csv
            storage: {file: stores.csv, capacity_is: total}
            ties: ties.csv
            scenarios: [{name: more, add: {units: {file: plants.csv, columns: {name: [name, Region]}}}}]
            """;
        var points = PointsOf(Read(Areas + Tables));
        var system = points[0].System;

        Assert.Equal([50, 49], system.Areas.Select(area => area.InstalledMw()));
        Assert.Equal([100, 89], points[1].System.Areas.Select(area => area.InstalledMw()));
        Assert.Equal(
            new Engine.Storage("B", 4, 16) { Count = 2, Efficiency = 0.85 },
            Assert.Single(system.Areas[1].Storage)
        );
        Assert.Equal([(10, null), (10, 4), (20, null)], system.Ties.Select(tie => (tie.Mw, tie.ReverseMw)));
    }

    [Fact]
    public void A_row_in_no_area_of_the_study_is_refused_with_advice_that_works()
    {
        Write("plants.csv", "name,Region,mw,for\nA,North,50,0\nB,West,40,0\nC,West,30,0");
        string line = Assert.Single(Errors(Areas + "units: plants.csv")).Split('`')[3];

        Assert.Equal(50, Read($"{Areas}units: {{file: plants.csv, {line}}}").PointAt(0).System.Areas[0].InstalledMw());
    }

    [Theory]
    [InlineData("units", "name,mw,for\nA,5,0", "no column gives area")]
    [InlineData("storage", "name,area,mw\nA,North,5", "no column gives energy_mwh")]
    [InlineData("ties", "name,from,mw\nA,North,5\nB,North,5", "no column gives to")]
    public void A_column_that_every_row_needs_is_asked_for_once(string key, string table, string error)
    {
        Write("table.csv", table);

        Assert.Contains(error, Assert.Single(Errors($"{Areas}{key}: table.csv")));
    }
}
