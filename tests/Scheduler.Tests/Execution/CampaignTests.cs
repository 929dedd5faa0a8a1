using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;

namespace GenBatch.Scheduler.Tests.Execution;

public sealed class CampaignTests : CampaignTest
{
    private const string Growth = """
        system: rts79
        expansion:
          candidates:
            - {name: N12, capacity_mw: 12, for: 0.02, mttr_h: 60, max: 8}
            - {name: N20, capacity_mw: 20, for: 0.1, mttr_h: 50, max: 5}
            - {name: N50, capacity_mw: 50, for: 0.01, mttr_h: 20, max: 2}
          target: {lole_h: 9.394176, eue_mwh: 1176.2985}

        """;

    [Fact]
    public async Task A_changed_study_computes_only_the_changed_cases()
    {
        await RunAsync("system: rts79\nsweep: {load.peak_mw: [2750, 2850]}");
        var second = await RunAsync("name: renamed\nsystem: rts79\nsweep: {load.peak_mw: [2850, 2950, 2750, 2950]}");
        Assert.Equal((4, 2), (second.Progress.CasesDone, second.Progress.CasesReused));
        Assert.Equal([3], Column("SELECT count(*) FROM outcomes"));
        Assert.Equal([9.394175, 17.578622, 4.865096, 17.578622], Results("round(lole_h, 6)", "campaign = 2"));
    }

    [Fact]
    public async Task A_scenario_is_measured_against_the_base_at_its_own_sweep_point()
    {
        await RunAsync(
            """
            system: rts79
            scenarios: [{name: s, retire: [{name: U400, count: 1}]}]
            sweep: {load.peak_mw: [2750, 2850]}
            """
        );
        double?[] eueMwh = Results("eue_mwh");
        Assert.Equal([null, null, eueMwh[2] - eueMwh[0], eueMwh[3] - eueMwh[1]], Results("delta_eue_mwh"));
    }

    [Theory]
    [InlineData("{name: monte-carlo, years: 900000}")]
    [InlineData("{name: monte-carlo, target_cov: 0.0026}")]
    [InlineData("enumeration\nsweep: {units.U12.count: [4]}")]
    public async Task Work_cut_into_jobs_has_the_bits_of_one_call_to_the_engine(string method)
    {
        string yaml = $"system: rts79\nmethod: {method}";
        var campaign = await RunAsync(yaml, threads: 3);
        var direct = Adequacy.Assess(Read(yaml).PointAt(0).QuestionFor(null), TestContext.Current.CancellationToken);
        Assert.True(campaign.Progress.JobsDone > 1);
        Assert.Equal([direct.Indices.EueMwh], Results("eue_mwh"));
        Assert.Equal([direct.Indices.Lolf], Results("lolf"));
        Assert.Equal([direct.EueCvar95Mwh], Results("eue_cvar95_mwh"));
        Assert.Equal([direct.Indices.Sampling?.Years], Results("years"));
        Assert.Equal([0], Column("SELECT count(*) FROM parts"));
    }

    [Fact]
    public async Task Thousands_of_small_cases_share_a_job()
    {
        var campaign = await RunAsync("system: rbts\nsweep: {outage_scale: {from: 0.001, to: 5, step: 0.001}}");
        Assert.Equal((5000, 3), (campaign.Progress.CasesDone, campaign.Progress.JobsDone));
    }

    [Fact]
    public async Task Each_sweep_point_has_one_best_portfolio_and_the_search_marks_the_same_ones()
    {
        const string Sweep = "sweep: {load.peak_mw: [2850, 2900, 2950, 3400]}\n";
        var all = await RunAsync(Sweep + Growth);
        var searched = await RunAsync(Sweep + Growth + "  search: best");
        Assert.Equal([0, 48, 92], Results("added_mw", "campaign = 1 AND best"));
        Assert.Equal(Results("[case]", "campaign = 1 AND best"), Results("[case]", "campaign = 2 AND best"));
        Assert.True(searched.Progress.CasesDone < all.Progress.CasesDone / 5);
        Assert.Contains(
            "Case 648: No portfolio meets the target. This one came closest: 8 × N12 + 5 × N20 + 2 × N50 (296 MW)",
            Assert.Single(all.Warnings),
            StringComparison.Ordinal
        );
        Assert.Equal(all.Warnings, searched.Warnings);
    }

    [Fact]
    public async Task A_search_that_cannot_prove_its_answer_says_so()
    {
        var campaign = await RunAsync("method: {step_mw: 7}\nload: {peak_mw: 2900}\n" + Growth + "  search: best");
        Assert.Contains("not a proven optimum", Assert.Single(campaign.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_genetic_portfolio_is_judged_on_its_upper_bound()
    {
        await RunAsync(
            """
            system: rbts
            method: {name: genetic, population: 100, generations: 10}
            expansion: {candidates: [{name: N, capacity_mw: 1, for: 0, max: 1}], target: {lole_h: 1.2}}
            """
        );
        Assert.Equal(
            2,
            Results("lole_h", "lole_h < 1.2 AND lole_h_upper > 1.2 AND NOT meets_target AND NOT best").Length
        );
    }

    [Fact]
    public async Task A_case_that_the_engine_refuses_fails_alone()
    {
        // Only a sample of a long sweep's schedules is tried when the study is read.
        string weeks = string.Concat(Enumerable.Repeat("1, ", 499)) + "1-50";
        var campaign = await RunAsync(
            $"system: rts79\nmaintenance: levelize\nsweep: {{units.U350.forbidden_weeks: [{weeks}]}}"
        );
        Assert.Equal((CampaignStatus.Failed, 1), (campaign.Status, campaign.Progress.CasesFailed));
        Assert.Equal([500], Results("[case]", "error LIKE '%U350%' AND lole_h IS NULL AND method = 'convolution'"));
    }
}
