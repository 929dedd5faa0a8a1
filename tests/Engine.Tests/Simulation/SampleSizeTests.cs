using System.Globalization;
using System.Text.RegularExpressions;

namespace GenBatch.Engine.Tests.Simulation;

public class SampleSizeTests
{
    /// <summary>It loses 50 MWh in the years that start with the machine out, which are one in a thousand.</summary>
    private static readonly Area Rare = new() { Units = [Failing("g", 100, 0.001, mttrH: 1e6)], Load = LoadOf(50) };

    [Fact]
    public void Years_with_a_loss_are_counted()
    {
        var indices = Adequacy.Assess(Rare, new MonteCarlo { Years = 50_000 }).Indices;
        Assert.Equal(Math.Round(indices.EueMwh / 50 * 50_000), (double)indices.Sampling.LossYears);
        Assert.InRange(indices.Sampling.LossYears.Value, 25, 75);
    }

    [Fact]
    public void Few_losses_are_warned_of_and_the_years_advised_are_enough()
    {
        string warning = Assert.Single(Adequacy.Assess(Rare, new MonteCarlo { Years = 20_000 }).Warnings);
        string advised = Regex.Match(warning, "About ([0-9,]+) years are needed").Groups[1].Value;
        long years = long.Parse(advised, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);
        Assert.InRange(years, 100_000, 200_000);
        Assert.Null(Adequacy.Assess(Rare, new MonteCarlo { Years = years }).Warnings);
    }

    [Fact]
    public void A_loose_target_cov_is_not_met_until_a_hundred_years_had_a_loss()
    {
        var found = Adequacy.Assess(Rare, new MonteCarlo { TargetCov = 0.5 });
        Assert.InRange(found.Indices.Sampling.LossYears.Value, 100, 150);
        Assert.Null(found.Warnings);

        var capped = Adequacy.Assess(Rare, new MonteCarlo { TargetCov = 0.5, Years = 30_000 });
        Assert.True(capped.Indices.Sampling.EueMwhSe < 0.5 * capped.Indices.EueMwh);
        Assert.Contains("target_cov 0.5 was not reached in 30,000 years. Raise years.", capped.Warnings);
    }

    [Fact]
    public void An_area_with_few_losses_is_named_though_the_system_has_many()
    {
        var often = Rare with { Name = "often", Units = [Failing("g", 100)] };
        var system = new PowerSystem([often, Rare with { Name = "seldom" }]);
        string warning = Assert.Single(Adequacy.Assess(system, new MonteCarlo { Years = 20_000 }).Warnings);
        Assert.Contains("had a loss in area \"seldom\"", warning);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(150)]
    public void A_system_in_which_nothing_fails_needs_no_more_years(double loadMw)
    {
        var area = new Area { Units = [Firm("g", 100)], Load = LoadOf(loadMw) };
        Assert.Null(Adequacy.Assess(area, new MonteCarlo { Years = 16 }).Warnings);
    }
}
