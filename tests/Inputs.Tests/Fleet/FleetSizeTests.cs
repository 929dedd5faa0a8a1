namespace GenBatch.Inputs.Tests;

public class FleetSizeTests
{
    [Theory]
    [InlineData("A,60 / B,50 / All units,110", 4)]
    [InlineData("A,60 / B,50 / D,20 / Thermal,130 / H1,20 / H2,30 / Hydro,50", 5, 8)]
    [InlineData("Thermal,110 / A,60 / B,50 / Hydro,50 / H1,20 / H2,30", 2, 5)]
    [InlineData("A,60 / B,50 / D,20 / Nord,130 / E,20 / F,20 / Süd,40 / Razem,170", 5, 8, 9)]
    [InlineData("N,400 / G1,50 / G2,50 / Gas,100 / X,7", 5)]
    [InlineData("A,61.3 / B,47 / Nord,108.3 / X,7", 4)]
    public void A_row_that_adds_up_its_neighbours_earns_a_warning(string rows, params int[] lines)
    {
        var reading = ReadFleet(rows);

        Assert.Equal(lines, reading.Problems.Warnings.Select(warning => warning.Location.Line));
        Assert.Contains("is the sum of lines", reading.Warnings);
    }

    [Theory]
    [InlineData("A,100 / B,100 / C,200")]
    [InlineData("A,10 / B,20 / C,30")]
    [InlineData("Coal,200 / Gas,100 / Hydro,100")]
    [InlineData("H1,5 / H2,5 / T1,10 / H3,20 / H4,20 / H5,20 / H6,20 / T2,20 / H7,40 / T3,40 / T4,40")]
    [InlineData("U12,12 / U20,20 / U50,50 / U76,76 / U100,100 / U155,155 / U197,197 / U350,350 / U400,400")]
    public void Sums_that_an_ordinary_fleet_has_by_chance_do_not(string rows) => Assert.Empty(ReadFleet(rows).Warnings);

    [Theory]
    [InlineData("Number of generators")]
    [InlineData("No. of sets")]
    [InlineData("# Units")]
    [InlineData("Generator count")]
    public void A_clear_count_is_read(string heading) =>
        Assert.Equal("name=A capacity_mw=100 count=3", new Reading($"name,mw,{heading} / A,100,3").Units());

    [Theory]
    [InlineData("No.")]
    [InlineData("#")]
    [InlineData("Number")]
    [InlineData("Number of turbines")]
    public void An_unclear_count_earns_a_warning_unless_it_numbers_the_rows(string heading)
    {
        var counts = new Reading($"name,mw,{heading} / A,100,3 / B,50,2");
        var numbers = new Reading($"name,mw,{heading} / A,100,1 / B,50,2");

        Assert.Equal(numbers.Units(), counts.Units());
        Assert.Contains($"column \"{heading}\": the column is not read, but looks like count", counts.Warnings);
        Assert.Empty(numbers.Warnings);
    }

    /// <summary>Reads rows of a name and a capacity, each with an outage rate so that none is left out.</summary>
    private static Reading ReadFleet(string rows)
    {
        var reading = new Reading($"name,mw,for / {rows.Replace(" / ", ",0.1 / ")},0.1");
        Assert.NotEmpty(reading.Units());
        return reading;
    }
}
