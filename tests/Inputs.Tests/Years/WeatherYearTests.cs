using GenBatch.Engine;

namespace GenBatch.Inputs.Tests;

public class WeatherYearTests
{
    private const string Iso = "yyyy-MM-dd HH:mm";

    [Theory]
    [InlineData("hour,mild,cold / 1,40,50 / 2,45,58", "mild", "cold")]
    [InlineData("hour,mild,cold,Average / 1,40,50,45 / 2,45,58,51.5", "mild", "cold")]
    [InlineData("2019,2020 / 40,50 / 45,58", "2019", "2020")]
    [InlineData(",2019,2020 / 0,40,50 / 1,45,58 / 2,1,1", "2019", "2020")]
    [InlineData("hour,Weather year 1,Weather year 2 / 1,40,50 / 2,45,58", "Weather year 1", "Weather year 2")]
    [InlineData("year,hour,load / 2019,1,40 / 2019,2,45 / 2020,1,50 / 2020,2,58", "2019", "2020")]
    public void Each_weather_year_is_named_as_the_file_names_it(string text, string first, string second)
    {
        var reading = new Reading(text) { Use = ColumnUse.Years };
        var years = reading.Series().Years;

        Assert.Equal([first, second], years.Select(year => year.Name));
        Assert.Equal([40, 45, 50, 58], years.SelectMany(year => year.Mw[..2].ToArray()));
    }

    [Theory]
    [InlineData("2019-01-01 00:00", "2019:8760:59 2020:8784:59")]
    [InlineData("2019-01-01 01:00", "2019:8760:59 2020:8784:59")]
    [InlineData("2018-12-31 23:00", "2019:8760:59 2020:8784:59")]
    [InlineData("2019-07-01 00:00", "2019:8784:243 2020:8760:59")]
    [InlineData("2019-07-01 01:00", "2019:8784:243 2020:8760:59")]
    public void A_long_series_is_cut_at_each_anniversary_whether_stamps_begin_or_end_their_hour(
        string start,
        string expected
    )
    {
        var reading = new Reading(Reading.Stamped("time,load", DateTime.Parse(start, null), 8760 + 8784, Iso));
        var series = reading.Series();

        Assert.Equal(expected, Describe(series));
        Assert.Equal(Reading.Ramp(8760 + 8784), series.Years.SelectMany(year => year.Mw.ToArray()));
        Assert.Equal("table: the series is cut into 2 weather years, 2019 to 2020", reading.Warnings);
    }

    [Fact]
    public void Local_time_is_cut_into_whole_years_across_its_clock_changes()
    {
        static bool IsSummer(DateTime time) =>
            (time >= new DateTime(2021, 3, 28, 2, 0, 0) && time < new DateTime(2021, 10, 31, 2, 0, 0))
            || (time >= new DateTime(2022, 3, 27, 2, 0, 0) && time < new DateTime(2022, 10, 30, 2, 0, 0));
        static string Row(int hour)
        {
            var standard = new DateTime(2021, 1, 1).AddHours(hour);
            var local = IsSummer(standard) ? standard.AddHours(1) : standard;
            return $"{local:dd.MM.yyyy HH:mm};5";
        }

        var reading = new Reading(Reading.Table("time;load", 2 * 8760, Row));

        Assert.Equal("2021:8760:59 2022:8760:59", Describe(reading.Series()));
    }

    [Theory]
    [InlineData(2 * 8760 + 5, "2021:8760:59 2022:8760:59", "line 17522: the last 5 hours")]
    [InlineData(2 * 8760 - 1, "1:17519:59", "one study period of 17519 hours")]
    public void A_remainder_is_left_out_and_less_than_two_years_is_one_period(
        int steps,
        string expected,
        string warning
    )
    {
        var reading = new Reading(Reading.Stamped("time,load", new DateTime(2021, 1, 1), steps, Iso));

        Assert.Equal(expected, Describe(reading.Series()));
        Assert.Contains(warning, reading.Warnings);
    }

    [Theory]
    [InlineData("time", Iso)]
    [InlineData("month,day,hour", "M,d,H")]
    public void A_single_leap_year_knows_its_leap_day(string header, string format)
    {
        var reading = new Reading(Reading.Stamped($"{header},load", new DateTime(2019, 7, 1), 8784, format));

        Assert.Equal("1:8784:243", Describe(reading.Series()));
    }

    [Fact]
    public void A_file_that_leaves_out_29_February_has_years_of_365_days()
    {
        var lines = Reading.Stamped("time,load", new DateTime(2020, 1, 1), 8784 + 8760, Iso).Split('\n');
        var reading = new Reading(string.Join("\n", lines.Where(line => !line.Contains("-02-29"))));

        Assert.Equal("2020:8760:59 2021:8760:59", Describe(reading.Series()));
        Assert.Contains("29 February 2020 is missing", reading.Warnings);
    }

    [Theory]
    [InlineData(365 * 24, 24, true)]
    [InlineData(59 * 24, 24, true)]
    [InlineData(100 * 24, 24, false)]
    [InlineData(365 * 24 + 1, 23, false)]
    public void Columns_may_differ_by_the_leap_day_and_by_nothing_else(int firstEmpty, int empty, bool isAccepted)
    {
        string Row(int step)
        {
            bool isEmpty = step >= firstEmpty && step < firstEmpty + empty;
            return isEmpty ? $"{step + 1},,6" : $"{step + 1},5,6";
        }

        var reading = new Reading(Reading.Table("hour,2019,2020", 8784, Row)) { Use = ColumnUse.Years };

        if (isAccepted)
            Assert.Equal("2019:8760:59 2020:8784:59", Describe(reading.Series()));
        else
            Assert.Null(reading.TrySeries());
    }

    [Theory]
    [InlineData("hour,a,b / 1,40,50 / 2,45, / 3,50,", "this year has 1 steps and the table 3")]
    [InlineData("hour,a,a / 1,40,50", "two weather years have this heading")]
    [InlineData("year,hour,load / 2019,1,40 / 2019,2,45 / 2020,1,50", "2020 has 1 steps and 2019 has 2")]
    public void Years_that_do_not_match_are_refused(string text, string error) =>
        Assert.Contains(error, new Reading(text) { Use = ColumnUse.Years }.SeriesError());

    /// <summary>Each year as its name, its steps and the place of its leap day.</summary>
    private static string Describe(Series series) =>
        string.Join(" ", series.Years.Select(year => $"{year.Name}:{year.Mw.Length}:{year.LeapDay}"));
}
