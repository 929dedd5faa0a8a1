namespace GenBatch.Inputs.Tests;

public class ClockChangeTests
{
    [Theory]
    [InlineData("2019-03-31 00:00,1 / 2019-03-31 01:00,2 / 2019-03-31 03:00,3 / 2019-03-31 04:00,4")]
    [InlineData(
        "2019-03-31 00:00,1 / 2019-03-31 01:00,2 / 2019-03-31 02:00, / 2019-03-31 03:00,3 / 2019-03-31 04:00,4"
    )]
    [InlineData("2019-03-31 01:30,1 / 2019-03-31 01:45,2 / 2019-03-31 03:00,3 / 2019-03-31 03:15,4")]
    [InlineData("2019-10-27 01:00,1 / 2019-10-27 02:00,2 / 2019-10-27 02:00,3 / 2019-10-27 03:00,4")]
    [InlineData("2019-10-27 03:00,4 / 2019-10-27 02:00,3 / 2019-10-27 02:00,2 / 2019-10-27 01:00,1")]
    [InlineData("2019-10-27 02:00,1 / 2019-10-27 02:30,2 / 2019-10-27 02:00,3 / 2019-10-27 02:30,4")]
    [InlineData("03/08/2020 01:00,1 / 03/08/2020 02:00,2 / 03/08/2020 04:00,3 / 03/08/2020 05:00,4")]
    [InlineData("11/01/2020 01:00,1 / 11/01/2020 02:00,2 / 11/01/2020 02:00 DST,3 / 11/01/2020 03:00,4")]
    [InlineData("2023-10-01 00:00,1 / 2023-10-01 01:00,2 / 2023-10-01 03:00,3 / 2023-10-01 04:00,4")]
    public void A_skipped_or_repeated_hour_on_a_clock_change_night_is_accepted_and_reported(string rows)
    {
        var reading = new Reading($"time,load / {rows}");

        Assert.Equal([1, 2, 3, 4], reading.Mw());
        Assert.Contains("taken as a clock change", reading.Warnings);
    }

    [Theory]
    [InlineData("date,period,load / 2022-03-27,45,1 / 2022-03-27,46,2 / 2022-03-28,1,3 / 2022-03-28,2,4")]
    [InlineData("date,period,load / 2022-10-30,48,1 / 2022-10-30,49,2 / 2022-10-30,50,3 / 2022-10-31,1,4")]
    [InlineData("date,hour,load / 2022-03-13,1,1 / 2022-03-13,2,2 / 2022-03-13,4,3 / 2022-03-13,5,4")]
    [InlineData("date,hour,load / 2022-11-06,01,1 / 2022-11-06,02,2 / 2022-11-06,02X,3 / 2022-11-06,03,4")]
    [InlineData("date,hour,load / 2022-11-06,1,1 / 2022-11-06,2,2 / 2022-11-06,25,3 / 2022-11-06,3,4")]
    [InlineData(
        "t,load / 2019-10-27T01:00+02:00,1 / 2019-10-27T02:00+02:00,2 / "
            + "2019-10-27T02:00+01:00,3 / 2019-10-27T03:00+01:00,4"
    )]
    [InlineData(
        "local,UTC,load / 2021-03-22 00:00,2021-03-21 19:30,1 / 2021-03-22 02:00,2021-03-21 20:30,2 / "
            + "2021-03-22 03:00,2021-03-21 21:30,3 / 2021-03-22 04:00,2021-03-21 22:30,4"
    )]
    public void Numbered_periods_offsets_and_UTC_carry_a_series_over_a_clock_change(string text) =>
        Assert.Equal([1, 2, 3, 4], new Reading(text).Mw());

    [Theory]
    [InlineData("time", "2019-03-30 00:00,1 / 2019-03-30 01:00,2 / 2019-03-30 03:00,3", "gap of 1 hour")]
    [InlineData("time", "2019-03-17 00:00,1 / 2019-03-17 01:00,2 / 2019-03-17 03:00,3", "gap of 1 hour")]
    [InlineData("time", "2019-03-31 12:00,1 / 2019-03-31 13:00,2 / 2019-03-31 15:00,3", "gap of 1 hour")]
    [InlineData("time", "2019-03-31 00:00,1 / 2019-03-31 01:00,2 / 2019-03-31 04:00,3", "gap of 2 hours")]
    [InlineData("time", "2019-10-27 00:00,1 / 2019-10-27 01:00,2 / 2019-10-27 03:00,3", "gap of 1 hour")]
    [InlineData("time", "2019-03-31 00:00Z,1 / 2019-03-31 01:00Z,2 / 2019-03-31 03:00Z,3", "gap of 1 hour")]
    [InlineData("time (UTC)", "2019-03-31 00:00,1 / 2019-03-31 01:00,2 / 2019-03-31 03:00,3", "gap of 1 hour")]
    [InlineData("time", "2019-03-31 01:00,1 / 2019-03-31 02:00,2 / 2019-03-31 02:00,3", "repeats line 3")]
    [InlineData(
        "time",
        "2019-03-30 00:00,1 / 2019-03-30 01:00,2 / 2019-03-30 02:00, / 2019-03-30 03:00,3",
        "value is missing"
    )]
    public void The_same_on_any_other_night_or_in_UTC_is_an_error(string heading, string rows, string error) =>
        Assert.Matches($"^table, line 4, .*{error}", new Reading($"{heading},load / {rows}").SeriesError());

    [Fact]
    public void Two_skipped_hours_in_one_spring_cannot_both_be_clock_changes() =>
        Assert.Contains("only one of them", Local(1, 365, ["2019-03-10 02:00", "2019-03-31 02:00"]).SeriesError());

    [Theory]
    [InlineData(1, 365, "2019-03-31 02:00", "", "none is repeated in autumn")]
    [InlineData(1, 731, "2019-03-31 02:00", "", "none is repeated in autumn")]
    [InlineData(1, 365, "", "2019-10-27 02:00", "none is skipped in spring")]
    [InlineData(7, 366, "", "2019-11-03 01:00", "none is skipped in spring")]
    [InlineData(7, 366, "2020-03-08 02:00", "", "none is repeated in autumn")]
    [InlineData(1, 365, "2019-10-06 02:00", "", "none is repeated in autumn")]
    [InlineData(1, 365, "", "2019-04-07 02:00", "none is skipped in spring")]
    public void A_year_with_only_one_clock_change_is_an_error(
        int month,
        int days,
        string skipped,
        string twice,
        string error
    ) => Assert.Contains(error, Local(month, days, [skipped], twice).SeriesError());

    [Theory]
    [InlineData(1, 365, "2019-03-10 02:00", "2019-11-03 01:00")]
    [InlineData(7, 366, "2020-03-29 02:00", "2019-10-27 02:00")]
    [InlineData(1, 365, "2019-10-06 02:00", "2019-04-07 02:00")]
    [InlineData(7, 366, "2019-09-29 02:00", "2020-04-05 02:00")]
    public void A_year_with_both_clock_changes_is_whole_in_either_hemisphere(
        int month,
        int days,
        string skipped,
        string twice
    ) => Assert.Equal(24 * days, Local(month, days, [skipped], twice).Mw().Length);

    /// <summary>Hours from the first of a month in 2019, with some stamps skipped and one written twice.</summary>
    private static Reading Local(int month, int days, string[] skipped, string twice = "")
    {
        string text = Reading.Stamped("time,load", new DateTime(2019, month, 1), 24 * days, "yyyy-MM-dd HH:mm");
        var lines = new List<string>();
        foreach (string line in text.Split('\n'))
        {
            string stamp = line.Split(',')[0];
            if (!skipped.Contains(stamp))
                lines.Add(line);
            if (stamp == twice)
                lines.Add(line);
        }
        return new Reading(string.Join('\n', lines));
    }
}
