namespace GenBatch.Inputs.Tests;

public class TimeTests
{
    private static readonly DateTime Start = new(2024, 2, 1);

    [Theory]
    [InlineData("time", "yyyy-MM-ddTHH:mm:ss")]
    [InlineData("time", "yyyy-MM-dd HH:mm:ss.fff'Z'")]
    [InlineData("time", "yyyy-MM-ddTHH:mm'-05:00'")]
    [InlineData("time", "yyyyMMddTHHmm")]
    [InlineData("timestamp", "yyyyMMddHH")]
    [InlineData("when", "yyyy/M/d H:mm")]
    [InlineData("when", "dd/MM/yyyy HH:mm")]
    [InlineData("when", "MM/dd/yyyy HH:mm")]
    [InlineData("when", "d.M.yy HH:mm")]
    [InlineData("when", "M/d/yyyy h:mm:ss tt")]
    [InlineData("when", "dd-MMM-yyyy HH:mm")]
    [InlineData("when", "'\"'ddd, MMMM d, yyyy h tt'\"'")]
    [InlineData("date,time", "dd.MM.yyyy,HH:mm")]
    [InlineData("Date,Hour", "d MMM yyyy,%H")]
    [InlineData("Date,Hour (0-23)", "yyyyMMdd,HHmm")]
    [InlineData("date", "yyyy-MM-dd")]
    [InlineData("Year,Month,Day,Hour,Minute", "yyyy,M,d,H,m")]
    [InlineData("Month,Day,Hour", "MMM,d,H")]
    [InlineData("day,hour", "d,H")]
    [InlineData("hour", "%H")]
    [InlineData("time", "HH:mm")]
    public void Time_columns_are_recognised_and_a_gap_in_them_is_an_error(string header, string format)
    {
        string text = Reading.Stamped($"{header},load", Start, 72, format);
        var whole = new Reading(text);

        Assert.Equal(Reading.Ramp(72), whole.Mw());
        Assert.Equal(60, whole.Series().StepMinutes);
        Assert.Empty(whole.Warnings);
        Assert.Contains("gap", new Reading(Reading.WithoutLines(text, 31)).SeriesError());
    }

    [Theory]
    [InlineData("HourEnding,load / 01/31/2024 23:00,1 / 01/31/2024 24:00,2 / 02/01/2024 01:00,3", 60)]
    [InlineData(
        "t,load / 31.01.2024 23:30 - 31.01.2024 23:45,1 / 31.01.2024 23:45 - 01.02.2024 00:00,2 / "
            + "01.02.2024 00:00 - 01.02.2024 00:15,3",
        15
    )]
    [InlineData("t,load / 2024-01-31 22:00-23:00,1 / 2024-01-31 23:00-24:00,2 / 2024-02-01 00:00-01:00,3", 60)]
    [InlineData("date,time,load / 2024-01-31,23:00-23:30,1 / 2024-01-31,23:30-00:00,2 / 2024-02-01,00:00-00:30,3", 30)]
    [InlineData("date,time,load / 2024-01-31,23:00,1 / 2024-01-31,00:00,2 / 2024-02-01,01:00,3", 60)]
    [InlineData("date,hours,load / 2024-01-31,22 - 23,1 / 2024-01-31,23 - 00,2 / 2024-02-01,00 - 01,3", 60)]
    [InlineData("DATE,SETTLEMENT_PERIOD,ND / 31-JAN-2022,47,1 / 31-JAN-2022,48,2 / 01-FEB-2022,1,3", 30)]
    [InlineData("Year,Month,Day,Period,load / 2020,2,29,287,1 / 2020,2,29,288,2 / 2020,3,1,1,3", 5)]
    [InlineData("Date,Hour,Interval,load / 2020-01-01,24,11,1 / 2020-01-01,24,12,2 / 2020-01-02,1,1,3", 5)]
    [InlineData("Date,HE,load / 2024-01-31,HE23,1 / 2024-01-31,HE24,2 / 2024-02-01,HE01,3", 60)]
    [InlineData("time,load / 2024-01-01 02:00,3 / 2024-01-01 01:00,2 / 2024-01-01 00:00,1", 60)]
    [InlineData("time,load / 2024-01-01 00:00,1 / 2024-01-01 00:59:59.99,2 / 2024-01-01 02:00,3", 60)]
    [InlineData("time,load / 45292,1 / 45292.0416666667,2 / 45292.0833333333,3", 60)]
    [InlineData("timestamp,load / 1704067200,1 / 1704067500,2 / 1704067800,3", 5)]
    [InlineData("date,load / 01/02/2024,1 / 02/02/2024,2 / 03/02/2024,3", 1440)]
    [InlineData("hr,load / 0,1 / 0.5,2 / 1,3", 30)]
    public void The_stamps_give_the_order_and_the_step(string text, int stepMinutes)
    {
        var series = new Reading(text).Series();

        Assert.Equal([1, 2, 3], series.Years[0].Mw.ToArray());
        Assert.Equal(stepMinutes, series.StepMinutes);
    }

    [Theory]
    [InlineData("time,load / 2024-01-01 00:00,1 / 2024-01-01 01:00,2 / 2024-01-01 01:00,3", "repeats line 3")]
    [InlineData("time,load / 2024-01-01 00:00,1 / 2024-01-01 00:07,2", "must divide 24 hours")]
    [InlineData("time,load / 2023-02-28 23:00,1 / 2023-02-29 00:00,2", "line 3, column \"time\": there is no day 29")]
    [InlineData("time,load / 2024-01-01 00:00Z,1 / 2024-01-01 01:00,2", "offset from UTC")]
    [InlineData(
        "time,load / 1 janv 2024 0h,1 / 1 janv 2024 5h,2",
        "line 2, column \"time\": \"1 janv 2024 0h\" is not a date"
    )]
    [InlineData("date,hour,load / 2024-01-01,24,1 / 2024-01-01,25,2", "past the end of its day")]
    [InlineData("hour,load / 1,5 / 2,5 / 4,5", "line 4, column \"hour\": there is a gap")]
    [InlineData("hour,load / 1,5 / 2,5 / 3,5 / 1,5 / 2,5", "line 5")]
    public void Disorder_is_an_error_with_its_row(string text, string error) =>
        Assert.Contains(error, new Reading(text).SeriesError());

    [Fact]
    public void A_whole_missing_day_is_a_gap_though_the_hours_run_on()
    {
        string text = Reading.Stamped("day,hour,load", Start, 96, "d,H");

        Assert.Contains("line 31", new Reading(Reading.WithoutLines(text, 31, count: 24)).SeriesError());
    }

    [Fact]
    public void Date_order_is_obeyed_even_against_the_sequence()
    {
        string text = Reading.Stamped("time,load", Start, 48, "dd/MM/yyyy HH:mm");
        var dayFirst = new Reading(text) { Source = Reading.With(order: DateOrder.DayFirst) };
        var monthFirst = new Reading(text) { Source = Reading.With(order: DateOrder.MonthFirst) };

        Assert.Equal(Reading.Ramp(48), dayFirst.Mw());
        Assert.Contains("gap of 30 days", monthFirst.SeriesError());
    }

    [Fact]
    public void Step_minutes_serves_where_no_stamp_shows_the_step_and_may_not_contradict_one()
    {
        var bare = new Reading("load / 1 / 2") { StepMinutes = 15 };
        var counted = new Reading("hour,load / 1,5 / 2,5") { StepMinutes = 30 };
        var stampedHourly = new Reading("time,load / 00:00,1 / 01:00,2") { StepMinutes = 30 };

        Assert.Equal(15, bare.Series().StepMinutes);
        Assert.Equal(30, counted.Series().StepMinutes);
        Assert.Contains("`step_minutes` is 30", stampedHourly.SeriesError());
        Assert.Contains("must divide 24 hours", new Reading("load / 1") { StepMinutes = 7 }.SeriesError());
    }

    [Fact]
    public void Rows_by_month_are_not_taken_for_hours_without_a_word()
    {
        var reading = new Reading("month,load / 1,50 / 2,45");

        Assert.Equal([50, 45], reading.Mw());
        Assert.Contains("each row is an hour", reading.Warnings);
    }
}
