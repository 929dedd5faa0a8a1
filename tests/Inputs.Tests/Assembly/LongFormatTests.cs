namespace GenBatch.Inputs.Tests;

public class LongFormatTests
{
    [Fact]
    public void Rows_are_added_up_over_more_zones_than_the_sample_has_rows()
    {
        string Row(int row) => $"2023-06-05 0{row / 400}:00,Z{row % 400},{1 + row / 400}";

        Assert.Equal([400, 800, 1200], Summed(Reading.Table("time,zone,mw", 1200, Row)).Mw());
    }

    [Fact]
    public void Each_zone_has_its_own_repeated_autumn_hour()
    {
        string[] times = ["01:00", "02:00", "02:00", "03:00"];
        string Row(int row) => $"2023-10-29 {times[row / 2]},{(row % 2 == 0 ? "A" : "B")},{row}";

        Assert.Equal([1, 5, 9, 13], Summed(Reading.Table("time,zone,mw", 8, Row)).Mw());
    }

    [Fact]
    public void A_row_that_one_zone_lacks_is_never_taken_as_zero()
    {
        const string Text = "hour,zone,mw / 1,A,10 / 1,B,1 / 2,A,20 / 3,A,30 / 3,B,3 / 4,A,40 / 4,B,4";

        Assert.Contains("there is a gap", Summed(Text).SeriesError());
        Assert.Equal([11, 22, 33, 44], Summed(Text, interpolates: true).Mw());
        Assert.Contains("same steps", Summed("hour,zone,mw / 1,A,1 / 2,A,1 / 2,B,1 / 3,B,1").SeriesError());
    }

    [Fact]
    public void A_total_among_the_zones_is_noticed()
    {
        const string Text = "hour,zone,mw / 1,A,10 / 1,B,1 / 1,Total,11 / 2,A,20 / 2,B,2 / 2,Total,22";
        var unlabelled = Summed(Text.Replace("Total", "DK"));
        unlabelled.Mw();

        Assert.Contains("`where: {zone: {not: [Total]}}`", Summed(Text).SeriesError());
        Assert.Contains("\"DK\", which is the sum of the others", unlabelled.Warnings);
    }

    [Fact]
    public void Weather_years_are_made_of_sums_and_go_by_number()
    {
        const string Text =
            "cy,hour,zone,mw / 2001,1,A,1 / 2001,1,B,2 / 2001,2,A,3 / 2001,2,B,4 / "
            + "1999,1,A,5 / 1999,2,A,7 / 1999,1,B,6 / 1999,2,B,8";
        var years = new Reading(Text) { Asking = request => request with { SumBy = ["zone"], YearsBy = "cy" } }
            .Series()
            .Years;

        Assert.Equal(
            ["1999: 11 15", "2001: 3 7"],
            years.Select(year => $"{year.Name}: {string.Join(' ', year.Mw.ToArray())}")
        );
    }

    private static Reading Summed(string text, bool interpolates = false) =>
        new(text)
        {
            Asking = request => request with { SumBy = ["zone"] },
            Time = new TimeOptions { Interpolates = interpolates },
        };
}
