using GenBatch.Engine.Fleets;
using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Tests.Fleets;

public class MaintenanceTests
{
    private static readonly Area Levelized = TestSystems.Rts79 with { Maintenance = Maintenance.Levelize };

    [Fact]
    public void Levelizing_the_RTS_gives_each_machine_its_weeks_whatever_the_order_of_the_units()
    {
        var rows = AdequacyTables.Maintenance(Levelized);
        Assert.Equal(32, rows.Count);
        Assert.All(rows, row =>
            Assert.Equal(Levelized.Units.Single(unit => unit.Name == row.Unit).MaintenanceWeeks, row.Weeks)
        );
        var reversed = Levelized with { Units = [.. Levelized.Units.Reverse()] };
        Assert.Equal(rows.ToHashSet(), [.. AdequacyTables.Maintenance(reversed)]);
        Assert.InRange(Adequacy.Assess(Levelized).Indices.LoleD, 2.58, 2.61);
    }

    [Fact]
    public void Outages_go_to_the_lowest_weeks_that_the_plant_and_the_forbidden_weeks_allow()
    {
        var big = Failing("big", 5) with { MaintenanceWeeks = 1, Count = 2, Plant = "P" };
        var small = Failing("small", 1) with { MaintenanceWeeks = 1, ForbiddenWeeks = [2, 3] };
        var rows = AdequacyTables.Maintenance(Weeks(90, 10, 20, 80, 30) with { Units = [big, small] });
        Assert.Equal([("big", 2), ("big", 3), ("small", 5)], rows.Select(row => (row.Unit, row.FirstWeek)));
    }

    [Fact]
    public void An_impossible_schedule_names_the_unit_and_the_reason()
    {
        var unit = Failing("Alder", 5) with { MaintenanceWeeks = 2 };
        Expect.Refusal(Weeks(1, 1, 1).WithUnit(unit with { ForbiddenWeeks = [2] }), null, "Alder", "forbidden_weeks");
        Expect.Refusal(Weeks(1, 1, 1).WithUnit(unit with { Count = 2, Plant = "Grove" }), null, "Alder", "Grove");
        Expect.Refusal(Weeks(1).WithUnit(unit), null, "Alder", "only 1 whole weeks");
    }

    [Fact]
    public void Effective_capacity_follows_Garvers_formula_and_cannot_overflow()
    {
        var states = StateModel.Of(Failing("a", 400, 0.12));
        Expect.Close(
            400 - 150 * Math.Log(0.88 + 0.12 * Math.Exp(400.0 / 150)),
            Levelization.EffectiveCapacityMw(states, 150)
        );
        Expect.Close(-0.1 * Math.Log(0.12), Levelization.EffectiveCapacityMw(states, 0.1));
        Expect.Close(352, Levelization.EffectiveCapacityMw(states, null));
    }

    [Fact]
    public void Weekly_tables_built_together_equal_tables_built_one_by_one()
    {
        var schedule = AdequacyTables.Maintenance(Levelized);
        double eueMwh = 0;
        for (int week = 1; week <= 52; week++)
        {
            var outages = schedule
                .Where(row => week >= row.FirstWeek && week < row.FirstWeek + row.Weeks)
                .ToLookup(row => row.Unit);
            var present = Levelized.Units.Select(unit => unit with { Count = unit.Count - outages[unit.Name].Count() });
            var load = LoadOf(Levelized.LoadMw()[(168 * (week - 1))..(168 * week)]);
            eueMwh += Adequacy.Assess(AreaOf(load, [.. present])).Indices.EueMwh;
        }
        Expect.Close(eueMwh, Adequacy.Assess(Levelized).Indices.EueMwh, 1e-13);
    }

    [Fact]
    public void An_energy_limit_scales_availability_by_limit_over_wanted_energy_whatever_the_assistance()
    {
        var area = new Area
        {
            Units = [Failing("dam", 20) with { EnergyMwhPerWeek = 151.2, Count = 2 }, Failing("coal", 100, 0.5)],
            Load = Flat(15, 168),
            EmergencyAssistance = [Failing("neighbour", 50, 0.5)],
        };
        var found = Adequacy.Assess(area);
        // The first machine is needed for 84 h at 18 MW on average; the second when the first, at a tenth of 0.9, is
        // out too.
        Assert.Equal(
            [(1, 84, 1512, 0.1), (2, 76.44, 1375.92, Math.Round(151.2 / 1375.92, 9))],
            found.EnergyLimits.Select(limit =>
                (limit.Machine, Math.Round(limit.NeedH, 9), Math.Round(limit.WantedMwh, 9), Math.Round(limit.Factor, 9))
            )
        );
        Expect.Close(76.44 * (1 - 0.9 * 151.2 / 1375.92) * 0.5, found.Indices.LoleH);
    }

    private static Area Weeks(params double[] peaksMw) =>
        new()
        {
            Load = new Load(Series.Of(peaksMw.SelectMany(mw => Enumerable.Repeat(mw, 7)), 1440)),
            Maintenance = Maintenance.Levelize,
        };
}
