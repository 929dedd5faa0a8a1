using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Weather;

public class VaryingKeyTests : WeatherFolder
{
    private static string UnitWith(string keys) => $"units: [{{name: G, capacity_mw: 100, mttr_h: 9, {keys}}}]\n";

    [Theory]
    [InlineData("[0.1, 20%]")]
    [InlineData("{values: [10%, 0.2]}")]
    [InlineData("{mw: [0.1, 0.2]}")]
    [InlineData("rates.csv")]
    [InlineData("{file: both.csv, column: G}")]
    public void Each_spelling_of_a_series_gives_the_same_values(string written)
    {
        Write("rates.csv", "FOR (%)\n10\n20\n");
        Write("both.csv", "F,G\n0.5,0.1\n0.5,0.2\n");
        var unit = FirstUnitOf(Point(Load + UnitWith($"for: {written}")));
        Assert.Null(unit.For);
        Assert.Equal([0.1, 0.2], ValuesOf(unit.VaryingOutages.For.Series));
    }

    [Fact]
    public void A_plain_number_sets_only_the_plain_property() =>
        Assert.Equal(new Unit("G", 100) { For = 0.07, MttrH = 9 }, FirstUnitOf(Point(Load + UnitWith("for: 7%"))));

    [Fact]
    public void Formulas_take_percent_signs_and_a_scale()
    {
        string keys =
            $"for: {{by_month: {Repeated("7%", 12)}, scale: 2}}, rating: {{of: temperature, points: [[-5, 90%]]}}";
        var unit = FirstUnitOf(Point(Load + Cold + UnitWith(keys)));
        Assert.Equal(new Varying { ByMonth = [.. Enumerable.Repeat(0.07, 12)], Scale = 2 }, unit.VaryingOutages.For);
        Assert.Equal(Varying.Curve("temperature", (-5, 0.9)), unit.Rating);
    }

    [Fact]
    public void A_required_number_that_varies_is_its_highest_value()
    {
        var area = OnlyAreaOf(
            Point(
                Small
                    + """
                    storage: [{name: S, power_mw: [3, 5], energy_mwh: {values: [9, 7], scale: 2}, inflow_mw: 1}]
                    interruptible_loads: [{name: I, mw: [4, 6], called: when_short}]
                    flexible_loads: [{name: F, mw: [8, 2], energy_mwh: 5, payback_mw: [1, 2]}]
                    """
            )
        );
        Assert.Equal((5, 18), (area.Storage[0].PowerMw, area.Storage[0].EnergyMwh));
        Assert.Equal((6, InterruptibleLoad.NoLimit), (area.InterruptibleLoads[0].Mw, area.InterruptibleLoads[0].Calls));
        Assert.Equal((8, null), (area.FlexibleLoads[0].Mw, area.FlexibleLoads[0].PaybackMw));
    }

    [Fact]
    public void A_rate_of_zero_rules_a_store_as_it_does_a_unit()
    {
        const string Store = "storage: [{name: S, power_mw: 1, energy_mwh: 1, for: 0, mttf_h: 5, mttr_h: 5}]";
        Assert.Null(OnlyAreaOf(Point(Small + Store)).Storage[0].MttfH);
    }

    [Fact]
    public void Equal_series_are_one_object()
    {
        Write("rating.csv", "rating\n0.9\n1\n");
        string[] spellings = ["rating.csv", "./rating.csv", "[0.9, 1]", "{values: [90%, 100%], scale: 0.5}"];
        var units = spellings.Select((rating, i) => $"{{name: U{i}, capacity_mw: 50, for: 0, rating: {rating}}}");
        var area = OnlyAreaOf(Point($"{Load}units: [{string.Join(", ", units)}]"));
        Assert.Single(area.Units.Select(unit => unit.Rating.Series).Distinct());
    }

    [Fact]
    public void Values_take_the_step_of_their_own_scenarios_load()
    {
        Write("half.csv", "time,mw\n2030-01-01 00:00,50\n2030-01-01 00:30,60\n");
        var points = Points(
            UnitWith("for: [0.1, 0.2]")
                + """
                load: half.csv
                scenarios:
                  - {name: daily, set: {units.G.for: [0.2, 0.3], load: {values: [5, 6], step_minutes: 1440}}}
                  - {name: other, set: {units.G.for: [0.2, 0.3], load: {values: [5, 6]}}}
                """
        );
        Assert.Equal([30, 1440, 30], points.Select(point => FirstUnitOf(point).VaryingOutages.For.Series.StepMinutes));
    }

    [Fact]
    public void Paths_lead_into_a_series_and_may_change_its_form()
    {
        Write("ratings.csv", "a,b\n0.9,0.7\n1,0.8\n");
        var points = Points(
            Load
                + Cold
                + UnitWith("for: 0, rating: {file: ratings.csv, column: a}")
                + $$$"""
                scenarios:
                  - {name: column, set: {units.G.rating.column: b}}
                  - {name: hours, set: {units.G.rating.by_hour: {{{Repeated("0.6", 24)}}} }}
                  - {name: curve, set: {units.G.rating.points: [[0, 0.4]], units.G.rating.of: temperature}}
                  - {name: values, set: {units.G.rating.values: [0.2, 0.1]}}
                sweep: {units.G.rating.scale: [0.5]}
                """
        );
        Assert.Equal([0.5, 0.4, 0.3, 0.2, 0.1], points.Select(point => FirstUnitOf(point).Rating.Highest()));
    }

    [Fact]
    public void A_sweep_labels_each_form_as_it_is_written()
    {
        Write("rating.csv", "rating\n0.9\n0.8\n");
        var points = Points(
            Load + Cold + UnitWith("for: 0") + $"sweep: {{units.G.rating: [1, rating.csv, [0.7, 0.6], {Curve}]}}"
        );
        string[] labels =
        [
            "1",
            "\"rating.csv\"",
            "[0.7,0.6]",
            """{"of":"temperature","points":[[-10,0.5],[10,0.25]]}""",
        ];
        Assert.Equal(
            labels.Select(label => $"{{\"units.G.rating\":{label}}}"),
            points.Select(point => point.Parameters)
        );
        Assert.Equal([1, 0.9, 0.7, 0.5], points.Select(point => FirstUnitOf(point).Rating.Highest()));
    }

    [Fact]
    public void Setting_the_rate_beside_a_varying_time_to_failure_keeps_that_time()
    {
        var unit = FirstUnitOf(
            Point(
                Load
                    + """
                    units: [{name: G, capacity_mw: 100, for: 0.1, mttf_h: [90, 45]}]
                    sweep: {units.G.for: [0.2]}
                    """
            )
        );
        Assert.Equal((0.2, 90), (unit.For, unit.VaryingOutages.MttfH.Highest()));
    }

    [Fact]
    public void Setting_a_stores_time_to_failure_keeps_its_repair_time()
    {
        var store = OnlyAreaOf(
            Point(
                Small
                    + """
                    storage: [{name: S, power_mw: 1, energy_mwh: 1, for: 0.5, mttf_h: 8}]
                    sweep: {storage.S.mttf_h: [72]}
                    """
            )
        ).Storage[0];
        Assert.Equal((0, 72, 8), (store.For, store.MttfH, store.MttrH));
    }

    [Theory]
    [InlineData("units.G.for", "Rate", "0.25", 0.25)]
    [InlineData("units.G.for", "Unavailability (%)", "25", 0.25)]
    [InlineData("units.G.mttr_h", "MTTR (days)", "2", 48)]
    [InlineData("storage.S.energy_mwh", "Volume (GWh)", "2", 2000)]
    [InlineData("storage.S.inflow_mw", "Inflow (MWh)", "2", 4)]
    public void A_file_is_read_in_the_unit_of_its_key(string path, string heading, string cell, double value)
    {
        Write("data.csv", $"time,{heading}\n00:00,{cell}\n00:30,{cell}\n");
        const string Rest =
            "load: {values: [50, 60], step_minutes: 30}\nstorage: [{name: S, power_mw: 1, energy_mwh: 1}]\n";
        var area = OnlyAreaOf(Point(UnitWith("for: 0.1") + Rest + $"sweep: {{{path}: [data.csv]}}"));
        Assert.Equal([value, value], ValuesOf(Assert.Single(area.AllSeries().Skip(1))));
    }

    [Theory]
    [InlineData("for: [0.1, 1.5]", "for is 1.5 in step 2; it must be a fraction from 0 to 1")]
    [InlineData("rating: -0.1", "rating is -0.1; it must be from 0")]
    [InlineData("rating: {of: temperature, points: [[0, 1], [5, -1]]}", "rating is -1 at point 2")]
    [InlineData("rating: {of: temperature, points: [[5, 1], [0, 1]]}", "point 2 is at 0, after one at 5")]
    [InlineData("rating: {of: temperature, points: [5, 1]}", "must be a pair [x, y]")]
    [InlineData("rating: {of: temperature}", "of needs the points")]
    [InlineData("rating: {points: [[0, 1]]}", "points needs of")]
    [InlineData("rating: {of: temprature, points: [[0, 1]]}", "Did you mean temperature?")]
    [InlineData("rating: [1, 1, 0.5]", "rating of unit \"G\" has 3 steps, but the load has 2")]
    [InlineData("rating: []", "The series is empty")]
    [InlineData("rating: {by_month: [1, 2]}", "Unit \"G\": rating: by_month has 2 numbers; it needs 12")]
    [InlineData("rating: {by_mnth: [1]}", "Did you mean by_month?")]
    [InlineData("rating: {values: [1, 1], of: temperature, points: [[0, 1]]}", "of cannot stand beside")]
    [InlineData("rating: {values: [1, 1], scale: -1}", "has a scale of -1")]
    [InlineData("rating: 0.9 pu", "rating must be a finite number")]
    [InlineData("rating: absent.csv", "absent.csv")]
    [InlineData("energy_mwh_per_week: [5%, 6]", "no percent sign")]
    public void A_fault_is_reported_at_its_own_line(string line, string words)
    {
        string rate = line.StartsWith("for", StringComparison.Ordinal) ? "count: 1" : "for: 0.1";
        AssertOnlyError($"{Load}{Cold}units:\n- name: G\n  capacity_mw: 9\n  {rate}\n  {line}\n", 7, words);
    }

    [Fact]
    public void Peak_days_need_a_number_of_calls()
    {
        AssertOnlyError(Small + "interruptible_loads: [{name: I, mw: 1}]", 3, "calls is missing");
        AssertOnlyError(Small + "interruptible_loads: [{name: I, mw: 1, called: peak_days}]", 3, "calls is missing");
    }
}
