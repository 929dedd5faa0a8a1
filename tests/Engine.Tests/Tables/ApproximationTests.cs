namespace GenBatch.Engine.Tests.Tables;

/// <summary>
/// Singh's adjustment for energy limits can be far off either way, so its results must say that they use it.
/// </summary>
public class ApproximationTests
{
    [Fact]
    public void It_can_find_loss_where_there_is_none()
    {
        // The dam must give 5 MW, or 840 MWh in the week. The adjustment has it run at 50 MW whenever needed.
        var area = new Area { Units = [Firm("coal", 100), Dam(1000)], Load = Flat(105, 168) };
        var adjusted = Adequacy.Assess(area);
        var simulated = Adequacy.Assess(area, new MonteCarlo { Years = 2 });

        Expect.Close(148, adjusted.Indices.LoleH);
        Assert.Equal(0, simulated.Indices.LoleH);
        Assert.Equal((true, false), (adjusted.IsApproximate, simulated.IsApproximate));
    }

    [Fact]
    public void It_can_miss_most_of_the_risk()
    {
        var rts = TestSystems.Rts79;
        var units = rts.Units.Select(unit => unit.Name == "U50" ? unit with { EnergyMwhPerWeek = 500 } : unit);
        var dry = rts with { Units = [.. units] };
        var adjusted = Adequacy.Assess(dry);

        Expect.Close(9.394175, adjusted.Indices.LoleH, relative: 1e-6);
        Assert.True(adjusted.IsApproximate);
        Assert.InRange(Adequacy.Assess(dry, new MonteCarlo()).Indices.LoleH, 23, 27);
    }

    [Theory]
    [InlineData(8399, true)]
    [InlineData(8400, false)]
    public void Every_table_method_marks_just_the_limits_that_can_bind(double limitMwh, bool canBind)
    {
        var area = new Area { Units = [Failing("coal", 100), Dam(limitMwh)], Load = Flat(105, 200) };
        foreach (var method in Method.Kinds.Select(kind => kind.Create(_ => null)).OfType<TableMethod>())
        {
            Assert.Equal(canBind, method.WhyApproximate(area) is not null);
            Assert.Equal(canBind, Adequacy.Assess(area, method).IsApproximate);
        }
    }

    private static Unit Dam(double limitMwh) => Firm("dam", 50) with { EnergyMwhPerWeek = limitMwh };
}
