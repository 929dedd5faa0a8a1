namespace GenBatch.Inputs.Tests;

public class PowerUnitTests
{
    [Theory]
    [InlineData("Load (TW)", 2e6)]
    [InlineData("PV [kWp]", 0.002)]
    [InlineData("Load (кВт)", 0.002)]
    [InlineData("Consumption (MWh/h)", 2)]
    [InlineData("Load in GWh per hour", 2000)]
    [InlineData("Load (kWh/hr)", 0.002)]
    [InlineData("Load (MWh)", 8)]
    [InlineData("Load (NSW)", 2)]
    [InlineData("Kwinana", 2)]
    [InlineData("PS", 2)]
    [InlineData("Load TW (MW)", 2)]
    [InlineData("Wind (100 MW)", 2)]
    [InlineData("Wind (2 GW) (MW)", 2)]
    public void The_unit_in_a_heading_is_applied(string heading, double mw) =>
        Assert.Equal([mw, mw], new Reading($"time,{heading}\n00:00,2\n00:15,2").Mw());

    [Theory]
    [InlineData("(PW)")]
    [InlineData("TW")]
    [InlineData("(MVA)")]
    [InlineData("[hp]")]
    [InlineData("(MWth)")]
    [InlineData("(GJ/h)")]
    [InlineData("MMBtu")]
    [InlineData("(万kW)")]
    [InlineData("(milliwatts)")]
    [InlineData("(GWh/d)")]
    [InlineData("(1000 MW)")]
    [InlineData("(100 MW)")]
    [InlineData("(2 GW)")]
    [InlineData("(10^3 MW)")]
    [InlineData("('000 kW)")]
    [InlineData("in thousands")]
    public void An_unknown_unit_or_a_factor_never_passes_as_MW(string unit)
    {
        var load = new Reading($"hour,Load {unit} / 1,2 / 2,3") { IsLoad = true };
        var units = new Reading($"name,P {unit} / A,2") { Mapped = new() { ["capacity_mw"] = $"P {unit}" } };

        Assert.Contains($"line 1, column \"Load {unit}\"", load.SeriesError());
        Assert.Contains($"line 1, column \"P {unit}\"", units.UnitError());
    }

    [Theory]
    [InlineData("Load in GW / hour,load / 1,2 / 2,3", "line 1: this line mentions GW")]
    [InlineData("Figures in thousands / hour,load / 1,2 / 2,3", "line 1: this line mentions a factor")]
    [InlineData("hour,load / 1,2 / 2,3 / Note: all values in kW", "line 4: this line mentions kW")]
    [InlineData("Energy in MWh / time,load / 00:00,2 / 00:15,3", "line 1: this line mentions MWh")]
    [InlineData("hour,load,unit / 1,2,kW / 2,3,kW", "line 2, column \"unit\": the cell says kW")]
    public void A_unit_stated_elsewhere_is_refused_until_the_heading_gives_one(string text, string error)
    {
        Assert.Contains(error, new Reading(text).SeriesError());
        Assert.Equal([2, 3], new Reading(text.Replace(",load", ",load (MW)")).Mw());
    }

    [Theory]
    [InlineData("Capacities in kW / name,capacity / A,100")]
    [InlineData("name,capacity,measure / A,100,kW")]
    [InlineData("name,capacity / A,100 / * capacities in kW")]
    public void The_same_holds_for_a_unit_table(string text)
    {
        Assert.Contains("kW, but \"capacity\" has no unit", new Reading(text).UnitError());
        Assert.Equal("name=A capacity_mw=0.1", new Reading(text.Replace(",capacity", ",capacity (kW)")).Units());
    }
}
