namespace GenBatch.Inputs.Tests.Steps;

public class OtherUnitsTests
{
    [Theory]
    [InlineData(SeriesMeasure.Weather, "Temperature (°F)", "-4", -4)]
    [InlineData(SeriesMeasure.Weather, "Temperature / ,°C", "−4.5", -4.5)]
    [InlineData(SeriesMeasure.Weather, "Irradiance (W/m²)", "800", 800)]
    [InlineData(SeriesMeasure.Weather, "Sunshine (kWh)", "3", 3)]
    [InlineData(SeriesMeasure.Weather, "Flow (1000 m³)", "3", 3)]
    [InlineData(SeriesMeasure.Fraction, "Rating", "95%", 0.95)]
    [InlineData(SeriesMeasure.Fraction, "EFORd [%]", "7", 0.07)]
    [InlineData(SeriesMeasure.Hours, "MTTF (weeks)", "2", 336)]
    [InlineData(SeriesMeasure.Hours, "Dry year", "30", 30)]
    [InlineData(SeriesMeasure.Hours, "Weather day 3", "30", 30)]
    [InlineData(SeriesMeasure.Hours, "MTTR_days", "2", 48)]
    [InlineData(SeriesMeasure.Energy, "Volume (kWh)", "500", 0.5)]
    [InlineData(SeriesMeasure.WeeklyEnergy, "Energy (GWh/week)", "2", 2000)]
    public void A_value_is_read_in_the_unit_that_it_is_for(
        SeriesMeasure measure,
        string heading,
        string cell,
        double value
    )
    {
        var reading = ReadingOf(measure, heading, cell);
        Assert.Equal([value, value], reading.Mw());
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData(SeriesMeasure.Weather, "Humidity (%)", "100 is read as 1")]
    [InlineData(SeriesMeasure.Fraction, "Rating (MW)", "read as fractions")]
    [InlineData(SeriesMeasure.Energy, "Level (%)", "size it with `scale`")]
    public void A_doubtful_unit_earns_a_warning(SeriesMeasure measure, string heading, string words)
    {
        var reading = ReadingOf(measure, heading, "50");
        reading.Series();
        Assert.Contains(words, reading.Warnings);
    }

    [Theory]
    [InlineData(SeriesMeasure.Energy, "Power (MW)", "5", "the column is in MW, but MWh are needed")]
    [InlineData(SeriesMeasure.Hours, "MTTR (months)", "5", "the column is in months")]
    [InlineData(SeriesMeasure.Hours, "MTTR", "5%", "but hours is needed")]
    [InlineData(SeriesMeasure.WeeklyEnergy, "Energy (GWh/day)", "5", "names another period")]
    [InlineData(SeriesMeasure.Fraction, "Rating", "5 MW", "is in MW")]
    public void A_unit_that_cannot_be_meant_is_refused(
        SeriesMeasure measure,
        string heading,
        string cell,
        string words
    ) => Assert.Contains(words, ReadingOf(measure, heading, cell).SeriesError());

    private static Reading ReadingOf(SeriesMeasure measure, string heading, string cell) =>
        new($"time,{heading} / 00:00,{cell} / 00:30,{cell}") { Measure = measure };
}
