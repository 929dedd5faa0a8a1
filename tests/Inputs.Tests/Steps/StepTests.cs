namespace GenBatch.Inputs.Tests;

public class StepTests
{
    private static readonly DateTime Start = new(2025, 1, 1);

    [Theory]
    [InlineData("Horodate", "dd/MM/yyyy HH'h'mm", 15)]
    [InlineData("MTU", "yyyy-MM-dd H' h 'mm", 15)]
    [InlineData("Date,Heure", "dd/MM/yyyy,HH'h'mm", 30)]
    [InlineData("start", "yyyy-MM-dd_HH-mm", 15)]
    [InlineData("start", "yyyyMMddHHmm", 30)]
    [InlineData("Time", "HHmm", 30)]
    [InlineData("Time", "Hmm", 5)]
    [InlineData("Uhrzeit", "HHmm", 15)]
    [InlineData("Date,Time", "yyyy-MM-dd,HHmm", 30)]
    public void Ordinary_stamps_give_the_step_under_any_heading(string heading, string format, int stepMinutes) =>
        AssertRead(Reading.Stamped($"{heading},load", Start, 96, format, stepMinutes), stepMinutes);

    [Theory]
    [InlineData("ts", 1735689600, 900, 15)]
    [InlineData("ts", 1735689600000, 1800000, 30)]
    [InlineData("timestamp", 2051222400, 900, 15)]
    [InlineData("when", 45658, 1 / 96.0, 15)]
    [InlineData("Half hour", 1, 1, 30)]
    [InlineData("Quarter-hour no.", 0, 1, 15)]
    [InlineData("Interval (5 min)", 1, 1, 5)]
    public void Unix_time_serial_days_and_named_counters_give_the_step(
        string heading,
        double first,
        double move,
        int stepMinutes
    ) => AssertRead(Rows(heading, i => $"{first + i * move}"), stepMinutes);

    [Theory]
    [InlineData("Zeitstempel", "d'. Mai 'yyyy HH:mm")]
    [InlineData("slot", "'D'd'-T'HHmm")]
    [InlineData("x", "Hmm")]
    [InlineData("day", "%d")]
    public void A_time_that_cannot_be_read_is_refused_until_step_minutes_is_set(string heading, string format) =>
        AssertRefused(Reading.Stamped($"{heading},load", Start, 96, format, 15));

    [Theory]
    [InlineData("elapsed", 15, 1000)]
    [InlineData("elapsed", 0.25, 1000)]
    [InlineData("time", 300, 1000)]
    [InlineData("slot", 1, 48)]
    [InlineData("Settlement period", 1, 1000)]
    public void Numbers_that_hint_at_another_step_are_refused_until_step_minutes_is_set(
        string heading,
        double move,
        int cycle
    ) => AssertRefused(Rows(heading, i => $"{(1 + i % cycle) * move}"));

    [Fact]
    public void A_step_named_only_by_the_values_is_refused() =>
        Assert.Contains("speaks of 30 minutes", new Reading("Half-hourly load / 40 / 45").SeriesError());

    [Fact]
    public void Step_minutes_does_not_vouch_for_stamps_that_were_not_read()
    {
        var reading = new Reading("wann,load / 1. Mai 2019 00:00,5 / 1. Mai 2019 00:15,6") { StepMinutes = 15 };

        Assert.Equal([5, 6], reading.Mw());
        Assert.Contains("not checked for gaps", reading.Warnings);
    }

    [Fact]
    public void Row_counts_remarks_and_other_values_leave_the_step_an_hour()
    {
        string text = Rows("row,zone,temperature,other (MW)", i => $"{i + 1},309_WIND_1,{i * i % 17},{10 * i}");
        var reading = new Reading(text) { Columns = ["load"] };

        Assert.Equal(60, reading.Series().StepMinutes);
        Assert.Empty(reading.Warnings);
    }

    private static string Rows(string heading, Func<int, string> cell) =>
        Reading.Table($"{heading},load", 96, i => $"{cell(i)},{1000 + i}");

    private static void AssertRead(string text, int stepMinutes)
    {
        string gapped = Reading.WithoutLines(text, 31);
        var series = new Reading(text) { Columns = ["load"] }.Series();

        Assert.Equal(Reading.Ramp(96), series.Years[0].Mw.ToArray());
        Assert.Equal(stepMinutes, series.StepMinutes);
        Assert.Matches("line 31, .*gap", new Reading(gapped) { Columns = ["load"] }.SeriesError());
    }

    private static void AssertRefused(string text)
    {
        var settled = new Reading(text) { Columns = ["load"], StepMinutes = 15 };

        Assert.Contains("`step_minutes: 60` if they are", new Reading(text) { Columns = ["load"] }.SeriesError());
        Assert.Equal(15, settled.Series().StepMinutes);
    }
}
