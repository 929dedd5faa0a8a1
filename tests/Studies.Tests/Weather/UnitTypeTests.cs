using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Weather;

public class UnitTypeTests : WeatherFolder
{
    private const string Types =
        "unit_types: [{name: Gas CC, for: 4%, mttr_h: 30}, {name: Coal, for: 9%, mttr_h: 60}]\n";

    private const string Fleet = """
        units:
          - {name: A, capacity_mw: 100, type: gas cc}
          - {name: B, capacity_mw: 100, type: COAL}

        """;

    [Theory]
    [InlineData("", "for: 0.1, mttf_h: 90, mttr_h: 10", "", 0.1, null, 10.0)]
    [InlineData("mttf_h: 50", "for: 0.1, mttr_h: 10", "", null, 50.0, 10.0)]
    [InlineData("mttr_h: 5", "for: 0.1, mttf_h: 90", "", 0.1, null, 5.0)]
    [InlineData("for: 0.2, mttf_h: 50", "mttr_h: 10", "", 0.2, 50.0, null)]
    [InlineData("", "mttf_h: 90", "for: 0.3, mttr_h: 7", null, 90.0, 7.0)]
    [InlineData("", "for: 0.1, mttf_h: 90", "mttr_h: 7", 0.1, 90.0, null)]
    [InlineData("for: ~", "", "for: 0.3, mttr_h: 7", 0.3, null, 7.0)]
    public void A_unit_takes_figures_in_order_until_it_has_two(
        string own,
        string ofType,
        string ofDefault,
        double? rate,
        double? mttfH,
        double? mttrH
    )
    {
        var unit = FirstUnitOf(
            Point(
                Load
                    + $$"""
                    units: [{name: G, capacity_mw: 100, type: T, {{own}} }]
                    unit_types: [{name: t, {{ofType}} }, {name: Default, {{ofDefault}} }]
                    """
            )
        );
        Assert.Equal((rate, mttfH, mttrH), (unit.For, unit.MttfH, unit.MttrH));
    }

    [Fact]
    public void A_unit_keeps_to_its_own_outage_model()
    {
        var units = OnlyAreaOf(
            Point(
                Load
                    + """
                    units:
                      - {name: states, states_mw: [90, 0], probabilities: [0.9, 0.1]}
                      - {name: typed, type: many}
                      - {name: rates, type: many, for: 0.2}
                    unit_types:
                      - {name: many, states_mw: [70, 0], probabilities: [0.5, 0.5]}
                      - {name: default, capacity_mw: 5, for: 0.1, outage_factor: 2, rating: 0.5}
                    """
            )
        ).Units;
        Assert.Equal([90, 70, 5], units.Select(unit => unit.CapacityMw));
        Assert.Equal([false, false, true], units.Select(unit => unit.VaryingOutages is not null));
        Assert.All(units, unit => Assert.Equal(0.5, unit.Rating.Constant));
    }

    [Fact]
    public void Additions_and_candidates_take_types_and_assistance_only_if_it_names_one()
    {
        var point = Points(
            Load
                + """
                unit_types: [{name: Gas, for: 0.04}, {name: default, for: 0.5, rating: 0.9}]
                units: []
                emergency_assistance: [{name: east, capacity_mw: 5, for: 0}, {name: west, capacity_mw: 5, type: Gas}]
                scenarios: [{name: s, add: {units: [{name: N, capacity_mw: 200, type: Oil}],
                    unit_types: [{name: Oil, for: 0.2}]}}]
                expansion: {candidates: [{name: C, capacity_mw: 9, type: Gas, max: 1}], target: {lole_h: 1}}
                sweep: {unit_types.gas.for: [0.03]}
                """
        )[1];
        var area = Assert.Single(point.SystemWith([1]).Areas);
        Assert.Equal([0.2, 0.03], area.AllUnits().Select(unit => unit.For));
        Assert.Equal([null, 0.9], area.EmergencyAssistance.Select(unit => unit.Rating?.Constant));
    }

    [Fact]
    public void A_sweep_of_a_type_reaches_its_units_in_every_area_and_binds_no_others_again()
    {
        var points = Points(
            Types
                + """
                areas:
                  - {name: a, load: [5],
                      units: [{name: A, capacity_mw: 9, type: gas cc}, {name: B, capacity_mw: 9, type: coal}]}
                  - {name: b, units: [{name: C, capacity_mw: 9, type: Gas CC}]}
                sweep: {unit_types.Gas CC.for: [0.1, 0.2]}
                """
        );
        var units = points.SelectMany(point => point.System.Areas).SelectMany(area => area.Units).ToList();
        Assert.Equal([0.1, 0.09, 0.1, 0.2, 0.09, 0.2], units.Select(unit => unit.For));
        Assert.Same(units[1], units[4]);
    }

    [Fact]
    public void A_sweep_of_the_load_shares_one_typed_fleet()
    {
        var points = Points(Load + Types + Fleet + "sweep: {load.add_mw: [0, 1]}");
        Assert.Same(OnlyAreaOf(points[0]).Units, OnlyAreaOf(points[1]).Units);
    }

    [Theory]
    [InlineData("units.G.for")]
    [InlineData("unit_types.T.for")]
    public void Setting_the_rate_keeps_the_repair_time_that_a_type_implies(string path)
    {
        var unit = FirstUnitOf(
            Point(
                Load
                    + $$"""
                    units: [{name: G, capacity_mw: 100, type: T}]
                    unit_types: [{name: T, for: 0.5, mttf_h: 8}]
                    sweep: { {{path}}: [0.2]}
                    """
            )
        );
        Assert.Equal((0.2, null, 8), (unit.For, unit.MttfH, unit.MttrH));
    }

    [Fact]
    public void A_scenario_retires_a_type_but_never_a_type_or_weather_by_name()
    {
        var points = Points(
            Load
                + Types
                + Fleet
                + """
                weather: [{name: A, values: [1, 2]}]
                scenarios: [{name: coal, retire: {type: Coal}}, {name: a, retire: A}]
                """
        );
        Assert.Equal(
            ["AB", "A", "B"],
            points.Select(point => string.Concat(OnlyAreaOf(point).Units.Select(unit => unit.Name)))
        );
        Assert.Single(points[2].System.Weather);
    }

    [Theory]
    [InlineData("scenarios: [{name: s, retire: {type: Cole}}]", "no unit has the type \"Cole\"")]
    [InlineData("scenarios: [{name: s, retire: {type: Coal, count: 1}}]", "count cannot stand beside it")]
    [InlineData("scenarios: [{name: s, retire: Coal}]", "nothing has this name")]
    [InlineData("scenarios: [{name: s, add: {unit_types: [{name: coal}]}}]", "used twice")]
    [InlineData("sweep: {units.A.type: [Gas CCC]}", "Did you mean Gas CC?")]
    [InlineData("sweep: {unit_types.Cool.for: [0.1]}", "Did you mean Coal?")]
    [InlineData("sweep: {units.A.rating.scale: [1]}", "change it under unit_types")]
    [InlineData("sweep: {unit_types.coal.for: [0.1], unit_types.COAL.for: [0.2]}", "would undo")]
    public void A_wrong_use_of_a_type_is_refused(string line, string words) =>
        AssertOnlyError(Load + Types + Fleet + line, 6, words);

    [Theory]
    [InlineData("for: 4", "Unit type \"T\": for is 4")]
    [InlineData("for: 0.1, rating: {of: heat, points: [[0, 1]]}", "the study has no weather")]
    [InlineData("for: 0.1, rating: [1, 1, 0.5]", "has 3 steps")]
    [InlineData("for: 0.1, out_weeks: 9", "out_weeks has week 9")]
    [InlineData("for: 0.1, derated_mw: 150, dfor: 0.1", "derated_mw is 150")]
    [InlineData("mttr_h: 5", "give for")]
    [InlineData("for: 0.1, count: 2", "Give it to the units")]
    public void A_fault_in_a_type_is_reported_once_at_the_type(string keys, string words)
    {
        Write("fleet.csv", "name,mw,type\n" + string.Concat(Enumerable.Range(1, 50).Select(i => $"G{i},100,T\n")));
        AssertOnlyError($"{Load}units: fleet.csv\nunit_types: [{{name: T, {keys}}}]", 3, words);
    }

    [Fact]
    public void A_doubt_about_a_type_is_given_once()
    {
        var study = Read(Load + Fleet + "unit_types: [{name: default, for: 0.1, rating: 90}]");
        Assert.Contains("Unit type \"default\": rating reaches 90", Assert.Single(study.Warnings));
    }

    [Fact]
    public void Beside_a_default_only_a_likely_misspelling_earns_a_warning()
    {
        Write("fleet.csv", "name,mw,Fuel\nA,100,Caol\nB,100,Caol\nC,100,Nuclear\n");
        var study = Read(Load + "units: fleet.csv\nunit_types: [{name: Coal, for: 0.2}, {name: default, for: 0.1}]");
        Assert.Matches("line 2, column \"Fuel\".*Did you mean Coal", Assert.Single(study.Warnings));
        Assert.All(OnlyAreaOf(study.PointAt(0)).Units, unit => Assert.Equal(0.1, unit.For));
    }

    [Theory]
    [InlineData("units: fleet.csv", "")]
    [InlineData("units: {file: fleet.csv, columns: {type: Fuel}}", "Gas")]
    [InlineData("units: fleet.csv\nunit_types: [{name: CC}, {name: CT}]", "CC")]
    [InlineData("units: fleet.csv\nscenarios: [{name: s, retire: [{type: cc}]}]", "CC")]
    public void A_tables_types_are_read_only_where_the_study_uses_them(string lines, string type)
    {
        Write("fleet.csv", "name,Rating,for,Fuel,Type\nA,200,0.1,Gas,CC\nB,200,0.1,Oil,CT\n");
        Assert.Equal(
            new Unit("A", 200) { For = 0.1, Type = type == "" ? null : type },
            FirstUnitOf(Points(Load + lines)[0])
        );
        Assert.Empty(Read(Load + lines).Warnings);
    }

    [Fact]
    public void A_table_whose_types_are_not_found_earns_a_warning()
    {
        Write("fleet.csv", "name,mw,Sorte\nA,200,Coal\n");
        const string Study = Load + "units: fleet.csv\nunit_types:\n- {name: default, for: 0.1}\n";
        Assert.Contains("columns: {type:", Assert.Single(Read(Study + "- {name: Coal, for: 0.2}").Warnings));
        Assert.Empty(Read(Study).Warnings);
    }

    [Fact]
    public void A_table_gives_factors_from_the_columns_that_are_named()
    {
        Write("fleet.csv", "name,mw,for,Summer (%),Stress\nA,200,0.1,90,3\n");
        const string Units = "units: {file: fleet.csv, columns: {rating: Summer (%), outage_factor: Stress}}";
        var unit = FirstUnitOf(Point(Load + Units));
        Assert.Equal((0.9, 3), (unit.Rating.Constant, unit.VaryingOutages.Factor.Constant));
    }
}
