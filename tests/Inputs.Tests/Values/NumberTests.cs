namespace GenBatch.Inputs.Tests;

public class NumberTests
{
    [Theory]
    [InlineData("hour,load / 1,\"9,890.09\" / 2,\"10,051\"", 9890.09, 10051)]
    [InlineData("hour,load / 1,\"10,051\" / 2,\"9,890.09\"", 10051, 9890.09)]
    [InlineData("hour;load / 1;10.051 / 2;9.890,09", 10051, 9890.09)]
    [InlineData("hour;load / 1;10,051 / 2;2,5", 10.051, 2.5)]
    [InlineData("hour,load / 1,10.051 / 2,11.125", 10.051, 11.125)]
    [InlineData("hour;load / 1;9\u00A0890,09 / 2;1 234", 9890.09, 1234)]
    [InlineData("hour;load / 1;9'890.09 / 2;1,23,456", 9890.09, 123456)]
    [InlineData("hour,load / 1,1.5E+03 / 2, −2 ", 1500, -2)]
    [InlineData("load / 2,5 / 9.890,09", 2.5, 9890.09)]
    [InlineData("load / 9,890.09 / 10,051", 9890.09, 10051)]
    [InlineData("load (kW) / 1100 / 4100", 1.1, 4.1)]
    [InlineData("load_gw / 1.1 / 4.35", 1100, 4350)]
    public void One_decimal_mark_serves_the_whole_file(string text, double first, double second) =>
        Assert.Equal([first, second], new Reading(text).Mw());

    [Theory]
    [InlineData("hour,load / 1,\"10,051\" / 2,\"9,870\"", 10051, 10.051)]
    [InlineData("load / 10,051 / 9,870", 10051, 10.051)]
    [InlineData("hour;load / 1;10.051 / 2;9.870", 10.051, 10051)]
    [InlineData("hour,load / 1,1.012 / 2,987", 1.012, 1012)]
    public void A_number_that_could_be_either_is_refused_until_decimal_settles_it(
        string text,
        double withPoint,
        double withComma
    )
    {
        Assert.Matches("line 2, column \"load\": .* could be .*decimal: ", new Reading(text).SeriesError());
        Assert.Equal(withPoint, new Reading(text) { Source = Reading.With('.') }.Mw()[0]);
        Assert.Equal(withComma, new Reading(text) { Source = Reading.With(',') }.Mw()[0]);
    }

    [Fact]
    public void The_mark_may_show_only_in_the_last_row_or_in_another_column()
    {
        string ambiguous = Reading.Table("load", 5000, _ => "10,051");

        Assert.Equal(10051, new Reading($"{ambiguous} / 9,870.5").Mw()[0]);
        Assert.Equal([10051], new Reading("load;price / 10.051;42,5") { Columns = ["load"] }.Mw());
    }

    [Fact]
    public void A_bare_column_with_commas_is_not_taken_for_two()
    {
        const string text = "40,5 / 45,25 / 50,5";

        Assert.Contains("could be one number or two", new Reading(text) { Use = ColumnUse.Sum }.SeriesError());
        Assert.Equal([40.5, 45.25, 50.5], new Reading(text) { Source = Reading.With(',') }.Mw());
    }

    [Fact]
    public void A_list_of_weeks_is_no_evidence_of_a_decimal_comma() =>
        Assert.Contains("could be", new Reading("name;mw;out_weeks / A;1,200;10,15").UnitError());

    [Fact]
    public void Two_marks_in_one_file_are_refused_with_both_lines()
    {
        string error = new Reading("hour;load / 1;2,5 / 2;3.5").SeriesError();

        Assert.Contains("line 3, column \"load\": \"3.5\" has the decimal mark \".\", but line 2", error);
    }

    [Theory]
    [InlineData("1,23,4")]
    [InlineData("12 34")]
    [InlineData("1e999")]
    [InlineData("Infinity")]
    [InlineData("(5)")]
    [InlineData("5-")]
    public void Anything_else_is_not_a_number(string cell)
    {
        string error = new Reading($"hour;load / 1;5 / 2;{cell}").SeriesError();

        Assert.Contains($"line 3, column \"load\": \"{cell}\" is not a number", error);
    }
}
