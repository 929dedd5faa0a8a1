namespace GenBatch.Inputs.Tests;

public class TimeOptionTests
{
    private const string Plain = "yyyy-MM-dd HH:mm";
    private static readonly TimeOptions Filling = new() { Interpolates = true };

    [Theory]
    [InlineData("time,mw / 2024-01-01 02:00,3 / 2024-01-01 00:00,1 / 2024-01-01 01:00,2 / 2024-01-01 03:00,4")]
    [InlineData("date,hour,mw / 2024-01-01,3,3 / 2024-01-01,1,1 / 2024-01-01,2,2 / 2024-01-01,4,4")]
    [InlineData("hour,Load MW / 3,3 / 1,1 / 2,2 / 4,4")]
    public void Rows_are_sorted_with_one_warning(string text)
    {
        var reading = new Reading(text);

        Assert.Equal([1, 2, 3, 4], reading.Mw());
        Assert.Contains("1 row is out of order", Assert.Single(reading.Problems.Warnings).Message);
    }

    [Theory]
    [InlineData("hour,mw / 1,10 / 2, / 3,tbd / 4,40", "10 20 30 40")]
    [InlineData("hour,mw / 1,10 / 2,20 / 3,30 / 6,60", "10 20 30 40 50 60")]
    [InlineData("hour,mw / 1,- / 2,20 / 3,-9999 / 4,40 / 5,#N/A", "20 20 30 40 40")]
    [InlineData("mw / 10 /  /  / 40", "10 20 30 40")]
    [InlineData("hour,a,b / 1,10,100 / 2,,700 / 3,30,300", "110 720 330")]
    public void What_is_missing_is_filled_in_from_its_own_column(string text, string mw)
    {
        var reading = new Reading(text)
        {
            Time = Filling,
            IsLoad = true,
            Use = ColumnUse.Sum,
        };

        Assert.Equal(mw, string.Join(' ', reading.Mw()));
        Assert.Contains("filled in", reading.Warnings);
    }

    [Theory]
    [InlineData("hour,mw / 1,10 / 2,２５ / 3,30", "not a number")]
    [InlineData("hour,mw / 1,10 / 2,1O0 / 3,30", "not a number")]
    [InlineData("hour,mw / 1,10 / 2,20 / 3, / 10,90 / 11,90", "`max_gap_h: 7`")]
    [InlineData("time,mw / 2024-01-01 00:00,1 / 2024-01-01 01:00,1 / 9024-01-01 00:00,1", "too much to fill in")]
    public void A_damaged_number_or_a_long_gap_is_not_filled_in(string text, string error) =>
        Assert.Contains(error, new Reading(text) { Time = Filling }.SeriesError());

    [Fact]
    public void Many_gaps_earn_one_error()
    {
        var reading = new Reading(Reading.Table("hour,mw", 300, row => $"{row + row / 10},5"));

        Assert.Contains("the longest of 29", reading.SeriesError());
        Assert.Single(reading.Problems.Errors);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    [InlineData(30)]
    public void A_date_is_its_whole_day_whether_stamps_mark_the_start_or_the_end(int lateMinutes)
    {
        var day = new TimeBound(new DateTime(2024, 1, 2), IsWholeDay: true);
        string text = Reading.Stamped("time,mw", new DateTime(2024, 1, 1).AddMinutes(lateMinutes), 72, Plain);
        var reading = new Reading(text.Replace(",1070", ",unknown"))
        {
            Time = new() { From = day, To = day },
        };

        Assert.Equal(Reading.Ramp(24, first: 1024), reading.Mw());
        Assert.Contains("48 steps are left out", Assert.Single(reading.Problems.Warnings).Message);
    }

    [Theory]
    [InlineData("America/Sao_Paulo", "time,mw / 2018-11-03 22:00,1 / 2018-11-03 23:00,2 / 2018-11-04 01:00,3")]
    [InlineData("America/Sao_Paulo", "time,mw / 2019-02-16 23:00,1 / 2019-02-16 23:00,2 / 2019-02-17 00:00,3")]
    [InlineData("America/Chicago", "time,mw / 2020-03-08 01:00,1 / 2020-03-08 02:00,2 / 2020-03-08 04:00,3")]
    [InlineData("America/Chicago", "time,mw / 2020-11-01 02:00,1 / 2020-11-01 02:00,2 / 2020-11-01 03:00,3")]
    [InlineData("Europe/London", "date,hour,mw / 2022-10-30,24,1 / 2022-10-30,25,2 / 2022-10-31,1,3")]
    [InlineData("Europe/Madrid", "date,hour,mw / 2022-03-27,22,1 / 2022-03-27,23,2 / 2022-03-28,1,3")]
    [InlineData("Australia/Lord_Howe", "time,mw / 2022-10-02 01:30,1 / 2022-10-02 02:30,2 / 2022-10-02 03:00,3")]
    [InlineData("UTC+5:30", "time,mw / 2022-03-27 01:00,1 / 2022-03-27 02:00,2 / 2022-03-27 03:00,3")]
    public void A_zone_has_its_own_clock_changes(string zone, string text)
    {
        var reading = new Reading(text) { Time = new() { Zone = Zone.Named(zone) } };

        Assert.Equal([1, 2, 3], reading.Mw());
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("Asia/Tokyo", "2022-03-27 00:00,1 / 2022-03-27 01:00,1 / 2022-03-27 03:00,1", "there is a gap")]
    [InlineData(
        "Europe/Berlin",
        "2022-03-27 01:00,1 / 2022-03-27 02:00,1 / 2022-03-27 03:00,1 / 2022-03-27 04:00,1",
        "skipped"
    )]
    public void A_zone_has_no_other_clock_changes(string zone, string rows, string error) =>
        Assert.Contains(
            error,
            new Reading($"time,mw / {rows}") { Time = new() { Zone = Zone.Named(zone) } }.SeriesError()
        );

    [Fact]
    public void The_named_column_of_time_is_the_one_that_counts()
    {
        const string Text =
            "issued,valid,mw / 2024-01-01 00:00,2024-01-02 01:00,2 / 2024-01-01 01:00,2024-01-02 00:00,1";

        Assert.Equal([2, 1], new Reading(Text).Mw());
        Assert.Equal([1, 2], new Reading(Text) { Time = new() { Columns = ["valid"] } }.Mw());
    }

    [Theory]
    [InlineData("MW", 0, 8)]
    [InlineData("MW", 1, 8)]
    [InlineData("MWh", 0, 16)]
    public void Longer_steps_are_split_where_the_step_changes(string unit, int late, int lastMw)
    {
        var start = new DateTime(2024, 1, 1);
        var hours = Enumerable.Range(late, 30).Select(hour => $"{start.AddHours(hour):yyyy-MM-dd HH:mm},4");
        var halves = Enumerable.Range(late, 60).Select(half => $"{start.AddHours(30 + half / 2.0):yyyy-MM-dd HH:mm},8");
        string text = string.Join('\n', [$"time,Load ({unit})", .. hours, .. halves]);
        var series = new Reading(text) { Asking = request => request with { MayMixSteps = true } }.Series();

        Assert.Equal(30, series.StepMinutes);
        Assert.Equal(
            [.. Enumerable.Repeat(4.0, 60), .. Enumerable.Repeat((double)lastMw, 60)],
            series.Years[0].Mw.ToArray()
        );
        Assert.Contains("the step changes here", new Reading(text).SeriesError());
    }
}
