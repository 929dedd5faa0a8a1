using GenBatch.Contracts.Campaigns;

namespace GenBatch.Scheduler.Tests.Execution;

public sealed class CreditTests : CampaignTest
{
    private const string Credit = """
        system: rts79
        capacity_credit: {metric: eue_mwh}
        scenarios:
          - {name: nuclear, add: {units: [{name: big, capacity_mw: 400, for: 0.12, mttr_h: 150}]}}
          - {name: perfect, add: {units: [{name: p, capacity_mw: 75, for: 0}]}}
          - {name: more load, set: {load.add_mw: 30}}

        """;

    [Fact]
    public async Task Capacity_credit_is_found_to_a_hundredth_of_a_MW()
    {
        await RunAsync(Credit);
        Assert.Equal([null, 247.96, 75, -30], Results("elcc_mw"));
        Assert.Equal([null, 224.99, 75, -30], Results("efc_mw"));
    }

    [Fact]
    public async Task Simulated_trials_share_their_outages_so_firm_capacity_is_worth_exactly_itself()
    {
        await RunAsync(Credit + "method: {name: monte-carlo, target_cov: 0.05}\nload: {uncertainty_pct: 3}");
        Assert.Equal([75], Results("elcc_mw", "scenario = 'perfect'"));
        Assert.Equal([75], Results("efc_mw", "scenario = 'perfect'"));
    }

    [Fact]
    public async Task With_areas_the_trial_load_goes_to_the_area_named()
    {
        await RunAsync(
            """
            areas: [{name: a, units: [{name: g, capacity_mw: 100, for: 0}], load: [10]}, {name: b, load: [50]}]
            scenarios: [{name: tie, add: {ties: [{name: t, from: a, to: b, mw: 20}]}}]
            capacity_credit: {area: b}
            method: {years: 2}
            """
        );
        Assert.Equal([null, 20], Results("elcc_mw"));
        Assert.Equal([0, 30], Column("SELECT eue_mwh FROM area_results WHERE scenario = 'tie' ORDER BY area"));
        Assert.Equal([1], Column("SELECT binding_h FROM tie_results"));
    }

    [Fact]
    public async Task A_base_with_no_risk_has_no_capacity_credit_and_says_so()
    {
        var campaign = await RunAsync(
            "{units: [{name: g, capacity_mw: 9, for: 0}], load: [1], scenarios: [{name: s}], capacity_credit: eue_mwh}"
        );
        Assert.Equal([null, null], Column("SELECT elcc_mw FROM results"));
        Assert.Contains("no risk", Assert.Single(campaign.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_search_stopped_between_rounds_retraces_its_stored_trials()
    {
        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            RunAsync(Credit, watch: StopAfterFiveJobs, stop: stop)
        );
        double? kept = Column("SELECT count(*) FROM outcomes")[0];
        var resumed = await RunAsync(Credit);
        Assert.Equal((1, CampaignStatus.Completed), (resumed.Campaign, resumed.Status));
        Assert.Equal([null, 247.96, 75, -30], Results("elcc_mw"));
        double? all = Column("SELECT count(*) FROM outcomes")[0];
        Assert.True(kept > 10 && kept < all);
        Assert.Equal(0, (await RunAsync(Credit)).Progress.JobsDone);

        void StopAfterFiveJobs(CampaignProgress progress)
        {
            if (progress.JobsDone >= 5)
                stop.Cancel();
        }
    }

    [Fact]
    public async Task A_scenario_keeps_the_levelized_schedule_of_its_base_only_for_credit()
    {
        const string OneMore = """
            system: rts79
            maintenance: levelize
            scenarios: [{name: firm, add: {units: [{name: F, capacity_mw: 1, for: 0}]}}]

            """;
        await RunAsync(OneMore + "capacity_credit: eue_mwh");
        await RunAsync(OneMore);
        Assert.Equal([null, 1], Results("elcc_mw", "campaign = 1"));
        Assert.Equal([null, 1], Results("efc_mw", "campaign = 1"));
        // Levelized afresh, the extra megawatt happens to give a worse schedule.
        Assert.Equal(
            [-1, 1],
            Column("SELECT sign(delta_eue_mwh) FROM results WHERE scenario = 'firm' ORDER BY campaign")
        );
    }

    [Theory]
    [InlineData("eue_mwh")]
    [InlineData("lole_h")]
    [InlineData("lole_d")]
    public async Task A_simulated_credit_lies_within_its_error_of_the_exact_one_and_is_the_same_from_the_store(
        string metric
    )
    {
        string study = $$$"""
            system: rts79
            capacity_credit: {{{metric}}}
            scenarios: [{name: GT, add: {units: [{name: GT, capacity_mw: 50, count: 2, for: 0.2, mttr_h: 40}]}}]
            sweep: {method.name: [convolution, monte-carlo]}
            """;
        await RunAsync(study);
        Assert.Equal(0, (await RunAsync(study)).Progress.JobsDone);
        foreach (string key in new[] { "elcc_mw", "efc_mw" })
        {
            var credits = Results(key, "scenario = 'GT' AND campaign = 1");
            var errors = Results($"{key}_se", "scenario = 'GT' AND campaign = 1");
            Assert.Null(errors[0]);
            Assert.InRange(errors[1].Value, 0.2, 2.5);
            Assert.Equal(credits[0].Value, credits[1].Value, tolerance: 4 * errors[1].Value);
            Assert.Equal(errors, Results($"{key}_se", "scenario = 'GT' AND campaign = 2"));
        }
    }

    [Fact]
    public async Task Figures_that_rest_on_Singhs_adjustment_are_flagged()
    {
        await RunAsync(
            """
            units: [{name: dam, capacity_mw: 100, for: 0.1, mttr_h: 10, energy_mwh_per_week: 50}]
            load: [60, 70]
            scenarios: [{name: wet, set: {units.dam.energy_mwh_per_week: 200}}]
            sweep: {method.name: [convolution, monte-carlo]}
            """
        );
        Assert.Equal([1, null, null, null], Results("approximate"));
        Assert.Equal([null, null, 1, null], Results("base_approximate"));
    }
}
