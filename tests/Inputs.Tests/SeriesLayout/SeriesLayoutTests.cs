namespace GenBatch.Inputs.Tests;

public class SeriesLayoutTests
{
    [Theory]
    [InlineData("40 / 45 / 50")]
    [InlineData("load / 40 / 45 / 50 /  / ")]
    [InlineData("2020 load / 40 / 45 / 50")]
    [InlineData("Our load /  / MW / 40 / 45 / 50")]
    [InlineData("load / # metered / 40 / 45 / 50")]
    [InlineData("``` / 40 / 45 / 50 / ```")]
    [InlineData("1,40 / 2,45 / 3,50")]
    [InlineData("Our load / 1,40 / 2,45 / 3,50")]
    [InlineData("hour load / 1 40 / 2 45 / 3 50")]
    [InlineData(",load / 0,40 / 1,45 / 2,50")]
    [InlineData("Nr,load / 1,40 / 2,45 / 3,50")]
    [InlineData("# hour,load / 1,40 / 2,45 / 3,50")]
    [InlineData("hour,2020 / 1,40 / 2,45 / 3,50")]
    [InlineData("load,hour / 50,3 / 45,2 / 40,1")]
    [InlineData("hour,load / h,kW / 1,40000 / 2,45000 / 3,50000")]
    [InlineData("Year,2020 / Peak,50 /  / hour,,zone,load,notes / 1,,N,40, /  / 2,,N,45,cold / 3,,N,50,")]
    [InlineData("hour,load / 1,40 / 2,45 / 3,50 / Total,135 / Average,45 / Source: our meters")]
    [InlineData("band,hour,load / Base,1,40 / Peak,2,45 / Peak,3,50")]
    [InlineData("2024-01-01 00:00,40 / 2024-01-01 01:00,45 / 2024-01-01 02:00,50")]
    public void The_one_value_column_is_found_and_hashes_the_same_in_every_layout(string text)
    {
        Assert.Equal([40, 45, 50], new Reading(text).Mw());
        Assert.Equal(Engine.Series.Of([40, 45, 50]).Hash, new Reading(text).Series().Hash);
    }

    [Theory]
    [InlineData("load / 40 /  / 50", 3)]
    [InlineData("load / 40 / the meter was down / 50", 3)]
    [InlineData("load / n/a / 45 / 50", 2)]
    [InlineData("load / 40 / 45 / n/a", 4)]
    [InlineData("load / 4O / 45 / 50", 2)]
    [InlineData("load / about 40 / 45 / 50", 2)]
    [InlineData("#N/A / 45 / 50", 1)]
    [InlineData("load / 40 / #N/A / 50", 3)]
    [InlineData("hour,load / 1, / 2,45 / 3,50", 2)]
    [InlineData("hour,load / 1,x / 2,45 / 3,50", 2)]
    [InlineData("hour,load / x,40 / 2,45 / 3,50", 2)]
    [InlineData("hour,load / 1,40 / 2 / 3,50", 3)]
    [InlineData("hour,load / 1,40 / 2,1,045 / 3,50", 3)]
    [InlineData("Nr,load / 1, / 2, / 3,", 2)]
    public void A_damaged_row_is_an_error_and_never_a_zero_a_header_or_a_lost_step(string text, int line) =>
        Assert.StartsWith($"table, line {line}", new Reading(text).SeriesError());

    [Fact]
    public void A_row_that_has_lost_a_cell_is_refused_even_if_the_chosen_column_is_there()
    {
        var reading = new Reading("hour,a,b / 1,40,9 / 2,9") { Columns = ["a"] };

        Assert.Contains("line 3: the row has 2 cells", reading.SeriesError());
    }

    [Fact]
    public void Several_value_columns_are_listed()
    {
        var reading = new Reading("Date,Hour,North,South / 2024-01-01,1,5,6");

        Assert.Contains("2 value columns: \"North\", \"South\"", reading.SeriesError());
    }

    [Theory]
    [InlineData("Year,Month,Day,Period,1,2 / 2020,1,1,1,10,1 / 2020,1,1,2,20,7")]
    [InlineData("hour,HR,NO / 1,10,1 / 2,20,7")]
    [InlineData("hour,week,season,a (GW),b / 1,1,winter,0.01,1 / 2,1,winter,0.02,7")]
    [InlineData("hour,weekday,weekend / 1,10.5,0.5 / 2,19.5,7.5")]
    [InlineData("hour,a,b,Total / 1,10,1,11 / 2,20,7,27")]
    [InlineData("hour,Total north,Total south / 1,10,1 / 2,20,7")]
    public void All_adds_up_the_value_columns_and_nothing_else(string text) =>
        Assert.Equal([11, 27], new Reading(text) { Use = ColumnUse.Sum }.Mw());

    [Theory]
    [InlineData("hour,a,b,GRID / 1,10,1,11 / 2,20,7,27", "GRID")]
    [InlineData("hour,a,b,Total / 1,10,1,15 / 2,20,7,35", "Total")]
    [InlineData("Fiscal year,hour,a / 2024,1,10 / 2024,2,20", "Fiscal year")]
    [InlineData("hour,Hour of week,a / 1,49,10 / 2,50,20", "Hour of week")]
    [InlineData("hour,a,Temperature / 1,10,1 / 2,20,7", "Temperature")]
    public void All_asks_about_a_column_that_may_not_belong(string text, string column)
    {
        var reading = new Reading(text) { Use = ColumnUse.Sum };

        Assert.Contains($"column \"{column}\": `columns: all` would take", reading.SeriesError());
    }

    [Fact]
    public void All_does_not_miss_a_column_that_starts_late()
    {
        string withoutB = Reading.Table("hour,a,b", 399, i => $"{i + 1},5,");
        var reading = new Reading($"{withoutB} / 400,5,7") { Use = ColumnUse.Sum };

        Assert.Contains("line 401, column \"b\"", reading.SeriesError());
    }

    [Theory]
    [InlineData("hour,a,b / 1,10, / 2,20,7", "a", "b", "line 2, column \"b\": the value is missing")]
    [InlineData("hour,a,b / 1,10,1", "a", "A", "listed more than once")]
    [InlineData("hour,a,b / 1,10,1", "a", "hour", "a time column")]
    [InlineData("hour,a,b,b / 1,10,1,2", "a", "b", "could be column 3 or 4")]
    public void Named_columns_are_checked(string text, string first, string second, string error) =>
        Assert.Contains(error, new Reading(text) { Use = ColumnUse.Sum, Columns = [first, second] }.SeriesError());

    [Fact]
    public void Where_picks_one_series_from_a_long_table()
    {
        const string text = "hour,area,load / 1,1,9 / 1,2.0,40 / 2,1,9 / 2,2.0,45";

        Assert.Equal([40, 45], new Reading(text) { Source = Reading.Where("area", "2") }.Mw());
    }

    [Fact]
    public void An_unlabelled_total_or_a_numeric_heading_does_not_pass_for_a_step()
    {
        string Column(IEnumerable<double> mw) => string.Join("\n", mw);

        Assert.Equal(Reading.Ramp(24), new Reading(Column([.. Reading.Ramp(24), Reading.Ramp(24).Sum()])).Mw());
        Assert.Contains("line 1: the 8761 rows", new Reading(Column([2019, .. Reading.Ramp(8760)])).SeriesError());
    }
}
