using GenBatch.Contracts.Hashing;

namespace GenBatch.Studies.Tests.Weather;

/// <summary>
/// Loads, profiles, exchanges and weather that are given by a rule, and the calendar that they go by.
/// </summary>
public class FormulaTests : WeatherFolder
{
    private const string Units = "units: [{name: G, capacity_mw: 200, for: 0.1, mttr_h: 5}]\n";
    private const string ByMonth = "by_month: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]";

    private static readonly string ByHour = $"by_hour: [{string.Join(", ", Enumerable.Range(0, 24))}]";

    [Fact]
    public void A_load_that_follows_the_weather_has_its_years_steps_and_dates()
    {
        Write("t.csv", "time,Temp 2019 (°C),Temp 2020 (°C)\n2019-06-30 23:30,-10,0\n2019-07-01 00:00,10,30\n");
        string yaml =
            Units
            + $$"""
                weather: [{name: t, file: t.csv, years: all}]
                load: {of: t, points: [[-10, 150], [10, 50]], add_mw: 1}
                profiles: [{name: p, {{ByMonth}} }, {name: q, values: [3, 4]}]
                weather_weights: [3, 1]
                """;
        var area = OnlyAreaOf(Point(yaml));
        Assert.Equal(["Temp 2019 (°C)", "Temp 2020 (°C)"], area.Load.Series.Years.Select(year => year.Name));
        Assert.Equal(
            [
                [150, 50],
                [100, 50],
            ],
            new[] { ValuesOf(area.Load.Series), ValuesOf(area.Load.Series, year: 1) }
        );
        Assert.Equal((30, new DateTime(2019, 6, 30, 23, 30, 0)), (area.Load.Series.StepMinutes, area.Load.Start));
        Assert.Equal([6, 7], ValuesOf(area.Profiles[0].Series));
        Assert.Empty(Read(yaml).Warnings);
    }

    [Fact]
    public void With_no_other_series_the_period_is_a_year_of_hours()
    {
        var area = OnlyAreaOf(Point(Units + $"load: {{{ByMonth}, scale: 10}}\nfirm_import_mw: {{{ByHour}}}"));
        double[] load = ValuesOf(area.Load.Series);
        Assert.Equal((8760, 1, 2, 12), (load.Length, load[743], load[744], load[^1]));
        Assert.Equal(1, ValuesOf(area.FirmImport.Series)[25]);
    }

    [Fact]
    public void An_area_has_its_own_weather_and_falls_back_on_the_top_levels()
    {
        var areas = Points(
                Cold
                    + $$$"""
                    areas:
                      - name: north
                        weather: [{name: temperature, of: temperature, points: [[-50, -60], [50, 40]]}]
                        load: {of: temperature, points: [[-100, 0], [100, 200]]}
                      - {name: south, load: {of: temperature, points: [[-100, 0], [100, 200]]}}
                    scenarios: [{name: s, add: {weather: [{name: temperature, area: south, values: [1, 2]}]}}]
                    """
            )
            .SelectMany(point => point.System.Areas);
        Assert.Equal([80, 90, 80, 101], areas.Select(area => Math.Round(ValuesOf(area.Load.Series)[0], 9)));
    }

    [Fact]
    public void Scenarios_set_and_add_weather_and_a_sweep_shares_what_is_written_out()
    {
        Write("t.csv", "mild,harsh\n5,-5\n10,0\n");
        var points = Points(
            Units
                + """
                weather: [{name: t, file: t.csv, column: mild}]
                load: {of: t, points: [[-10, 200], [10, 100]]}
                scenarios:
                  - {name: harsh, set: {weather.t.column: harsh}}
                  - {name: other, add: {weather: [{name: u, values: [-10, 10]}]}, set: {load.of: u}}
                  - {name: listed, set: {load: {values: [70, 60]}}}
                  - {name: path, set: {load.values: [80, 60]}}
                sweep: {load.add_mw: [0, 1]}
                """
        );
        var series = points.ConvertAll(point => OnlyAreaOf(point).Load.Series);
        Assert.Equal([125, 175, 200, 70, 80], series.Distinct().Select(one => one.HighestMw));
    }

    [Theory]
    [InlineData("2030-07-01 00:00", "2030-07-01 01:00", 0)]
    [InlineData("2030-07-01 00:30", "2030-07-01 01:30", 0)]
    [InlineData("2030-07-01 01:00", "2030-07-01 02:00", 0)]
    [InlineData("2030-07-01 06:00", "2030-07-01 07:00", 6)]
    public void A_dated_load_sets_the_calendar(string first, string second, int hour)
    {
        Write("load.csv", $"time,mw\n{first},50\n{second},60\n");
        var area = OnlyAreaOf(Point(Units + $"load: load.csv\nfirm_export_mw: {{{ByHour}}}"));
        Assert.Equal(new DateTime(2030, 7, 1, hour, 0, 0), area.Load.Start);
        Assert.Equal([hour, hour + 1], ValuesOf(area.FirmExport.Series));
    }

    [Theory]
    [InlineData("load.column: b", 7)]
    [InlineData("load.file: march.csv", 3)]
    [InlineData("load: {file: march.csv, column: a}", 3)]
    [InlineData("load.file: undated.csv", 1)]
    [InlineData("load.values: [5, 6]", 1)]
    [InlineData("load.start: 2030-05-01T06:00", 5)]
    [InlineData("load: {start: 2030-05-01}", 5)]
    [InlineData("load.start: ~", 7)]
    [InlineData("load: {start: ~}", 7)]
    public void A_scenario_that_replaces_the_series_replaces_its_start(string setting, int month)
    {
        Write("july.csv", "time,a,b\n2030-07-01 00:00,50,55\n2030-07-01 01:00,60,65\n");
        Write("march.csv", "time,a\n2030-03-01 00:00,50\n2030-03-01 01:00,60\n");
        Write("undated.csv", "a\n50\n60\n");
        var points = Points(
            Units
                + $$"""
                load: {file: july.csv, column: a}
                profiles: [{name: p, {{ByMonth}} }]
                scenarios: [{name: s, set: { {{setting}} } }]
                """
        );
        Assert.Equal([7, month], points.Select(point => OnlyAreaOf(point).Profiles[0].Series.HighestMw));
    }

    [Fact]
    public void A_date_changes_the_hash_only_where_something_goes_by_it()
    {
        const string Rated = "sweep: {units.H5.rating: [{" + ByMonth + ", scale: 0.1}]}";
        UInt128 HashOf(string lines) => new QuestionHasher().Of(Point($"system: rbts\n{lines}").QuestionFor(null));

        Assert.Equal(HashOf(""), HashOf("load: {start: 2030-07-01}"));
        Assert.NotEqual(HashOf(Rated), HashOf($"load: {{start: 2030-07-01}}\n{Rated}"));
    }

    [Theory]
    [InlineData("load: {of: temprature, points: [[0, 1]]}", "Did you mean temperature?")]
    [InlineData("load: {of: temperature, points: [[-99, 0], [50, 0], [60, 5]], peak_mw: 9}", "never above zero")]
    [InlineData("load: {of: temperature, points: [[0, 5%]]}", "no percent sign")]
    [InlineData("load: {of: temperature, points: [[0, 5]], step_minutes: 30}", "take the steps of the other series")]
    [InlineData("load: {mw: [1, 2], start: 1 July}", "start must be a date such as 2025-07-01")]
    [InlineData("load: {mw: [1, 2], values: [1, 2]}", "give only one of mw and values")]
    [InlineData("load: [1, 2]\nweather_weights: [1, 2]", "weather_weights lists 2, but there is 1 weather year")]
    public void A_fault_is_reported_at_its_own_line(string lines, string words) =>
        AssertOnlyError(Units + Cold + lines, 2 + lines.Split('\n').Length, words);

    [Fact]
    public void Weather_of_the_wrong_length_is_refused_before_a_curve_of_it_is_written_out() =>
        AssertOnlyError(
            Units + Cold + "load: [1, 2, 3]\nprofiles: [{name: p, of: temperature, points: [[0, 1], [1, 2]]}]",
            2,
            "weather \"temperature\" has 2 steps, but the load has 3"
        );

    [Fact]
    public void Weather_cannot_be_a_curve_of_itself() =>
        AssertOnlyError(Small + "weather: [{name: a, of: a, points: [[0, 1]]}]", 3, "is a curve of itself");

    [Fact]
    public void A_tie_does_not_see_an_areas_weather() =>
        AssertOnlyError(
            $$"""
            areas: [{name: a, load: [1, 2], weather: [{name: temperature, values: [1, 2]}]}, {name: b}]
            ties: [{name: t, from: a, to: b, mw: {{Curve}} }]
            """,
            2,
            "only these areas have such weather: a"
        );
}
