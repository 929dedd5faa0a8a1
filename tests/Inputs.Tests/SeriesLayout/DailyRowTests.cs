using System.Globalization;

namespace GenBatch.Inputs.Tests;

public class DailyRowTests
{
    [Theory]
    [InlineData("{0}", 1)]
    [InlineData("{0}", 0)]
    [InlineData("HE{0:00}", 1)]
    [InlineData("Hour Ending {0}", 1)]
    [InlineData("H{0} (MW)", 1)]
    [InlineData("{0:00}:00", 0)]
    [InlineData("{0}:00", 1)]
    public void One_row_a_day_is_unrolled_whatever_the_hours_are_called(string heading, int first)
    {
        string text =
            $"{Header("Date", heading, first)},Total / {Day("2024-01-01", 1000)},9 / {Day("2024-01-02", 1024)},9";

        Assert.Equal(Reading.Ramp(48), new Reading(text).Mw());
        Assert.Equal(Reading.Ramp(48), new Reading(text) { Use = ColumnUse.Sum }.Mw());
    }

    [Theory]
    [InlineData("Date", "02/01/2024", "01/01/2024", true)]
    [InlineData("Year,Month,Day", "2024,1,31", "2024,2,1", false)]
    [InlineData("Day", "1", "2", false)]
    public void Days_may_be_named_in_any_way_and_run_newest_first(
        string headings,
        string top,
        string bottom,
        bool isNewestFirst
    )
    {
        string topRow = Day(top, isNewestFirst ? 1024 : 1000);
        string bottomRow = Day(bottom, isNewestFirst ? 1000 : 1024);

        Assert.Equal(Reading.Ramp(48), new Reading($"{Header(headings)} / {topRow} / {bottomRow}").Mw());
    }

    [Fact]
    public void An_empty_spring_hour_and_a_25th_autumn_hour_are_clock_changes()
    {
        string spring = $"{Header("Date")} / {Day("2024-03-10", 1000).Replace(",1002,", ",,")}";
        string autumn =
            $"{Header("Date")},25 / {Day("2024-11-02", 1000)}, / "
            + $"{Day("2024-11-03", 1024)},1048 / {Day("2024-11-04", 1049)},0";

        Assert.Equal(Reading.Ramp(24).Where(mw => mw != 1002), new Reading(spring).Mw());
        Assert.Equal(Reading.Ramp(73), new Reading(autumn).Mw());
    }

    [Fact]
    public void An_empty_hour_or_a_missing_day_is_an_error()
    {
        string firstDay = $"{Header("Date")} / {Day("2024-01-01", 1000)}";
        var emptyHour = new Reading(firstDay.Replace(",1002,", ",,"));
        var missingDay = new Reading($"{firstDay} / {Day("2024-01-03", 1)}");

        Assert.Contains("line 2, column \"3\": the value is missing", emptyHour.SeriesError());
        Assert.Contains("line 3, column \"Date\": there is a gap of 1 day", missingDay.SeriesError());
    }

    [Theory]
    [InlineData("No.")]
    [InlineData("Nr")]
    [InlineData("")]
    public void A_row_number_beside_the_days_is_checked_for_gaps(string heading)
    {
        Reading Days(params int[] numbers) =>
            new(Reading.Table(Header(heading), numbers.Length, i => Day($"{numbers[i]}", 1000 + 24 * i)));

        Assert.Equal(Reading.Ramp(120), Days(1, 2, 3, 4, 5).Mw());
        Assert.Matches("line 5, .*gap.*5 follows 3", Days(1, 2, 3, 5, 6).SeriesError());
    }

    [Fact]
    public void Twenty_four_numbered_areas_beside_an_hour_column_are_not_hours()
    {
        string text = $"{Header("Date,Hour")} / {Day("2024-01-01,1", 1000)} / {Day("2024-01-01,2", 2000)}";
        double[] sums = [Reading.Ramp(24).Sum(), Reading.Ramp(24, 2000).Sum()];

        Assert.Equal(sums, new Reading(text) { Use = ColumnUse.Sum }.Mw());
    }

    private static string Header(string days, string hour = "{0}", int first = 1)
    {
        var hours = Enumerable.Range(first, 24).Select(n => string.Format(CultureInfo.InvariantCulture, hour, n));
        return $"{days},{string.Join(",", hours)}";
    }

    private static string Day(string day, int firstMw) => $"{day},{string.Join(",", Reading.Ramp(24, firstMw))}";
}
