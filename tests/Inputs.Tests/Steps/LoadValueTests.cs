namespace GenBatch.Inputs.Tests;

public class LoadValueTests
{
    [Fact]
    public void Energy_in_each_quarter_hour_becomes_power() =>
        Assert.Equal([40, 42], new Reading("time,Load [MWh] / 00:00,10 / 00:15,10.5").Mw());

    [Theory]
    [InlineData("100 / 101 / 1020 / 103 / 104", "line 4, column \"load\": 1020 MW is a lone spike")]
    [InlineData("100 / 101 / 102 / 103 / 0", "line 6, column \"load\": 0 MW is a lone dip")]
    [InlineData("100 / -5", "line 3, column \"load\": the load is negative")]
    public void Load_that_looks_wrong_earns_a_warning_that_a_profile_does_not(string rows, string warning)
    {
        Reading load = new($"load / {rows}") { IsLoad = true };
        Reading wind = new($"load / {rows}");

        Assert.Equal(wind.Mw(), load.Mw());
        Assert.Contains(warning, load.Warnings);
        Assert.Empty(wind.Warnings);
    }
}
