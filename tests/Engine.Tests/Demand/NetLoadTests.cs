using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Tests.Demand;

public class NetLoadTests
{
    [Fact]
    public void Uncertainty_scales_the_forecast_but_not_profiles_or_exchanges()
    {
        var area = new Area
        {
            Load = LoadOf(50, 100) with { PeakMw = 200, AddMw = 100, UncertaintyPct = 10 },
            Profiles = [new("wind", Series.Of([1, 2])) { Scale = 10 }],
            FirmImport = new Exchange(7),
            FirmExport = new Exchange { Series = Series.Of([3, 4]) },
        };
        Assert.Equal([1.3 * 200 - 10 - 7 + 3, 1.3 * 300 - 20 - 7 + 4], NetMw(area, level: 6));
        var indices = Adequacy.Assess(area).Indices;
        Assert.Equal((300, 500), (indices.PeakMw, indices.LoadEnergyMwh));
    }

    [Fact]
    public void Interruptions_take_the_heaviest_stretch_of_the_highest_days_and_the_earlier_wins_a_tie()
    {
        double[][] daysMw =
        [
            [5, 9, 5, 1],
            [1, 2, 3, 4],
            [1, 1, 8, 9],
            [9, 1, 1, 1],
        ];
        var area = new Area
        {
            Load = new Load(Series.Of(daysMw.SelectMany(day => day), stepMinutes: 360)),
            InterruptibleLoads = [new("mill", 1, Calls: 2) { HoursPerCall = 12 }],
        };
        Assert.Equal([4, 8, 5, 1, 1, 2, 3, 4, 1, 1, 7, 8, 9, 1, 1, 1], NetMw(area));
    }

    [Fact]
    public void A_profile_without_a_leap_day_repeats_28_February_and_a_spare_one_is_dropped()
    {
        static Series Days(int count) =>
            Series.Of(Enumerable.Range(0, count).Select(day => (double)day), stepMinutes: 1440);
        static Area With(int loadDays, int profileDays) =>
            new()
            {
                Load = new Load(Days(loadDays)) { Scale = 0 },
                Profiles = [new("p", Days(profileDays))],
            };

        Assert.Equal([-57, -58, -58, -59], NetMw(With(366, 365))[57..61]);
        Assert.Equal([-57, -58, -60, -61], NetMw(With(365, 366))[57..61]);
        var warning = Assert.Single(Validation.CheckAll(With(366, 365)));
        Assert.Contains("28 February is repeated", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Weather_years_are_averaged_and_each_keeps_its_own_indices()
    {
        var area = new Area
        {
            Units = [Failing("a", 60)],
            Load = new Load(new Series([new("mild", new double[] { 40, 50 }), new("cold", new double[] { 55, 70 })])),
            Profiles = [new("sun", Series.Of([0, 5]))],
        };
        var found = Adequacy.Assess(area);
        Assert.Equal(
            [("mild", 0.2, 50), ("cold", 1.1, 70)],
            found.WeatherYears.Select(year => (year.Name, Math.Round(year.Indices.LoleH, 12), year.Indices.PeakMw))
        );
        Expect.Close(0.65, found.Indices.LoleH);
    }

    [Fact]
    public void Shorter_steps_with_the_same_load_give_the_same_indices()
    {
        AnyArea.ForSeeded(50, area =>
        {
            var quarters = Series.Of(area.LoadMw().SelectMany(mw => Enumerable.Repeat(mw, 4)), stepMinutes: 15);
            var inQuarters = area with { Load = new Load(quarters) };
            Expect.Same(Adequacy.Assess(area).Indices, Adequacy.Assess(inQuarters).Indices);
        });
    }

    private static double[] NetMw(Area area, int level = 0) => new NetLoad(area, Period.Of(area)).At(0, level).Mw;
}
