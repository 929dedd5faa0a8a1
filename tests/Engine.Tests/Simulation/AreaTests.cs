using System.Text.Json;
using CsCheck;

namespace GenBatch.Engine.Tests.Simulation;

public class AreaTests
{
    private static readonly Gen<Area[]> AnyAreas = NamedAreas(
        Gen.Select(AnyUnit.Array[0, 3], Gen.Int[0, 60].Array[30], (units, mw) =>
            AreaOf(LoadOf(mw), Numbered("G", units))
        ).Array[2, 4]
    );

    /// <summary>Three areas, each with a firm unit and a store that never charges.</summary>
    private static readonly Gen<Area[]> AnyAreasWithStores = NamedAreas(
        Gen.Select(Gen.Int[0, 25].Array[40], Gen.Int[1, 10], Gen.Int[1, 40], AreaWithStore).Array[3]
    );

    /// <summary>Each area's firm surplus, negative for a shortfall, and ties between them.</summary>
    private static readonly Gen<(int[] BalancesMw, Tie[] Ties)> AnyNetwork = Gen.Int[2, 6]
        .SelectMany(areas => Gen.Select(Gen.Int[-30, 30].Array[areas], AnyTies(areas)));

    [Fact]
    public void Unlimited_ties_equal_one_merged_area()
    {
        AnyAreas.ForSeeded(25, areas =>
        {
            var joined = new PowerSystem(areas) { Ties = Chain(areas, 1e6) };
            Expect.Agrees(Adequacy.Assess(Merged(areas)).Indices, Run(joined, 8000).Indices);
        });
    }

    [Fact]
    public void Unlimited_ties_equal_one_merged_area_with_stores_and_energy_limits_too()
    {
        AnyAreasWithStores.ForSeeded(100, areas =>
        {
            areas[1] = areas[1].WithUnit(Firm("dam", 4) with { EnergyMwhPerWeek = 30 });
            var merged = Run(Merged(areas)).Indices;
            var joined = Run(new PowerSystem(areas) { Ties = Chain(areas, 1e4) }).Indices;
            Expect.Close(merged.EueMwh, joined.EueMwh, absolute: 1e-6);
            Expect.Close(merged.LoleH, joined.LoleH, absolute: 1e-6);
        });
    }

    [Fact]
    public void No_ties_equal_separate_studies()
    {
        AnyAreas.ForSeeded(25, areas =>
        {
            foreach (var (area, together) in areas.Zip(Run(new PowerSystem(areas), 4000).Areas))
            {
                Expect.Same(Run(area, 4000).Indices, together.Indices);
                Expect.Agrees(Adequacy.Assess(area.Named("")).Indices, together.Indices);
            }
        });
    }

    [Fact]
    public void The_areas_EUE_sums_to_the_systems_and_their_order_changes_no_bit()
    {
        AnyAreas.ForSeeded(25, areas =>
        {
            areas[0] = areas[0] with { Storage = [new("b", 10, 25) { Efficiency = 0.9 }] };
            var failing = Chain(areas, 12).Select(tie => tie with { For = 0.2, MttrH = 4 });
            Tie[] ties = [.. failing, new("loop", areas[^1].Name, "A0", 5)];
            var found = Run(new PowerSystem(areas) { Ties = ties }, 500);
            Expect.Close(found.Indices.EueMwh, found.Areas.Sum(area => area.Indices.EueMwh));

            var reversed = new PowerSystem([.. Enumerable.Reverse(areas)]) { Ties = [.. Enumerable.Reverse(ties)] };
            Assert.Equal(JsonSerializer.Serialize(found), JsonSerializer.Serialize(Run(reversed, 500)));
        });
    }

    [Fact]
    public void The_flow_equals_the_minimum_cut_and_the_worst_share_is_as_small_as_any_cut_allows()
    {
        AnyNetwork.ForSeeded(1000, (balancesMw, ties) =>
        {
            var found = Run(NetworkOf(balancesMw, ties));
            double foundWorstShare = 0;
            foreach (var (area, balanceMw) in found.Areas.Zip(balancesMw))
            {
                if (balanceMw < 0)
                    foundWorstShare = Math.Max(foundWorstShare, area.Indices.EueMwh / -balanceMw);
                else
                    Assert.Equal(0, area.Indices.EueMwh);
            }
            var (mostUnservedMw, worstShare) = WorstCuts(balancesMw, ties);
            Expect.Close(mostUnservedMw, found.Indices.EueMwh, absolute: 1e-7);
            Expect.Close(worstShare, foundWorstShare, absolute: 1e-7);
        });
    }

    [Fact]
    public void A_tie_whose_widening_would_help_is_always_counted_as_binding()
    {
        AnyNetwork.ForSeeded(300, (balancesMw, ties) =>
        {
            var found = Run(NetworkOf(balancesMw, ties));
            foreach (var tie in ties)
            {
                var wider = tie with { Mw = tie.Mw + 1, ReverseMw = tie.ReverseMw + 1 };
                var widened = Run(NetworkOf(balancesMw, [wider, .. ties.Except([tie])]));
                if (widened.Indices.EueMwh < found.Indices.EueMwh - 1e-6)
                    Assert.Equal(1, found.Ties.Single(use => use.Name == tie.Name).BindingH);
            }
        });
    }

    [Fact]
    public void Power_passes_through_an_area_and_the_shortfall_is_shared_by_deficit()
    {
        Tie[] ties = [new("first", "A0", "A1", 28), new("second", "A2", "A1", 1) { ReverseMw = 40 }];
        var found = Run(NetworkOf([100, -5, -30], ties));
        Assert.Equal([0, 1, 6], found.Areas.Select(area => Math.Round(area.Indices.EueMwh, 9)));
        Assert.Equal([1, 0], found.Ties.Select(tie => tie.BindingH));
    }

    [Fact]
    public void A_store_serves_its_own_area_first_helps_a_neighbour_and_charges_over_the_tie()
    {
        var home = AreaOf(LoadOf(0, 4)) with { Name = "home", Storage = [new("b", 10, 100) { InitialCharge = 0 }] };
        var away = AreaOf(LoadOf(0, 60), Firm("g", 50)).Named("away");
        var empty = new Area { Name = "empty" };
        var found = Run(new PowerSystem([home, away, empty]) { Ties = [new("t", "away", "home", 20)] });
        var eueMwh = found.Areas.Select(area => (area.Name, Math.Round(area.Indices.EueMwh, 9)));
        Assert.Equal([("away", 4), ("empty", 0), ("home", 0)], eueMwh);
    }

    [Fact]
    public void Two_small_areas_with_a_failing_tie_match_the_sum_over_their_eight_states()
    {
        var a = AreaOf(LoadOf(8), Failing("g", 15)).Named("a");
        var b = AreaOf(LoadOf(9), Failing("g", 15)).Named("b");
        var system = new PowerSystem([a, b]) { Ties = [new("t", "a", "b", 8) { For = 0.1, MttrH = 10 }] };
        var indices = Run(system, 200_000).Indices;
        Expect.Close(0.19, indices.LoleH, 0, 4 * indices.Sampling.LoleHSe);
        Expect.Close(0.647, indices.EueMwh, 0, 4 * indices.Sampling.EueMwhSe);
    }

    [Fact]
    public void Daily_peaks_that_are_equal_on_paper_tie_and_the_first_counts()
    {
        var a = AreaOf(LoadOf(100.1, 100.7), Firm("g", 100.5)).Named("a");
        var b = AreaOf(LoadOf(200.2, 199.6), Firm("g", 300)).Named("b");
        var indices = Run(new PowerSystem([a, b])).Indices;
        Assert.Equal((1, 0), (indices.LoleH, indices.LoleD));
    }

    [Theory]
    [InlineData("a")]
    [InlineData("z")]
    public void A_leap_year_in_any_area_sets_the_calendar(string name)
    {
        var system = new PowerSystem([AreaOf(Flat(0, 8760)).Named("m"), AreaOf(Flat(0, 8784)).Named(name)]);
        Assert.Equal(8784, Run(system).Indices.Hours);
    }

    private static Gen<Area[]> NamedAreas(Gen<Area[]> anyAreas) =>
        anyAreas.Select(areas => areas.Select((area, i) => area.Named($"A{i}")).ToArray());

    private static Area AreaWithStore(int[] loadMw, int powerMw, int energyMwh)
    {
        var store = new Storage("S", powerMw, energyMwh) { ChargeMw = 0 };
        return AreaOf(LoadOf(loadMw), Firm("G", 11)) with { Storage = [store] };
    }

    private static Gen<Tie[]> AnyTies(int areas)
    {
        var anyTie = Gen.Select(Gen.Int[0, areas - 1], Gen.Int[1, areas - 1], Gen.Int[0, 20], Gen.Int[0, 20], TieOf);
        return anyTie.Array[0, 9].Select(ties => ties.Select((tie, i) => tie with { Name = $"T{i}" }).ToArray());

        Tie TieOf(int from, int distance, int mw, int reverseMw) =>
            new("", $"A{from}", $"A{(from + distance) % areas}", mw) { ReverseMw = reverseMw };
    }

    private static Area Merged(Area[] areas)
    {
        var loadMw = areas.Select(area => area.LoadMw()).Aggregate((sum, mw) => [.. sum.Zip(mw, (a, b) => a + b)]);
        var stores = areas.SelectMany(area => area.Storage).Select((store, i) => store with { Name = $"S{i}" });
        return AreaOf(LoadOf(loadMw), Numbered("G", areas.SelectMany(area => area.Units))) with
        {
            Storage = [.. stores],
        };
    }

    /// <summary>Areas A0, A1 and so on, for one hour.</summary>
    private static PowerSystem NetworkOf(int[] balancesMw, Tie[] ties)
    {
        var areas = balancesMw.Select((mw, i) => AreaOf(LoadOf(100 - mw), Firm("g", 100)).Named($"A{i}"));
        return new PowerSystem([.. areas]) { Ties = ties };
    }

    /// <summary>
    /// Over every set of areas, the most that it must lose, in megawatts and as a share of its deficits.
    /// </summary>
    private static (double UnservedMw, double Share) WorstCuts(int[] balancesMw, Tie[] ties)
    {
        double mostUnservedMw = 0;
        double worstShare = 0;
        for (int set = 1; set < 1 << balancesMw.Length; set++)
        {
            int[] insideMw = [.. balancesMw.Where((_, i) => IsInside($"A{i}"))];
            double forwardMw = ties.Where(tie => IsInside(tie.To) && !IsInside(tie.From)).Sum(tie => tie.Mw);
            double reverseMw = ties.Where(tie => IsInside(tie.From) && !IsInside(tie.To))
                .Sum(tie => tie.ReverseMw.Value);
            double unservedMw = -insideMw.Sum() - forwardMw - reverseMw;
            if (unservedMw <= 0)
                continue;
            mostUnservedMw = Math.Max(mostUnservedMw, unservedMw);
            worstShare = Math.Max(worstShare, unservedMw / -insideMw.Where(mw => mw < 0).Sum());

            bool IsInside(string area) => (set & (1 << (area[1] - '0'))) != 0;
        }
        return (mostUnservedMw, worstShare);
    }

    private static Tie[] Chain(Area[] areas, double mw) =>
        [.. areas.Zip(areas.Skip(1), (from, to) => new Tie(from.Name + to.Name, from.Name, to.Name, mw))];

    private static Assessment Run(PowerSystem system, long years = 2) =>
        Adequacy.Assess(system, new MonteCarlo { Years = years });
}
