using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;

namespace GenBatch.Scheduler.Tests.Execution;

public sealed class EngineUpgradeTests : CampaignTest
{
    private const string Sweep = "system: rts79\nsweep: {load.peak_mw: [2750, 2850, 2950]}";

    [Theory]
    [InlineData(CampaignStatus.Running)]
    [InlineData(CampaignStatus.Paused)]
    public async Task A_run_that_another_engine_began_carries_on_with_its_cases_computed_afresh(string status)
    {
        await LeaveAsAnotherEngineWouldAsync(status);
        var resumed = await RunAsync(Sweep);

        Assert.Equal((1, CampaignStatus.Completed), (resumed.Campaign, resumed.Status));
        Assert.Equal(Adequacy.EngineVersion, resumed.EngineVersion);
        Assert.Equal((3, 0), (resumed.Progress.CasesDone, resumed.Progress.CasesReused));
        Assert.Equal([4.865096, 9.394175, 17.578622], Results("round(lole_h, 6)"));
        Assert.Contains("computed afresh", Assert.Single(resumed.Warnings));
    }

    [Theory]
    [InlineData(CampaignStatus.Completed)]
    [InlineData(CampaignStatus.Failed)]
    public async Task A_run_that_another_engine_ended_keeps_its_results(string status)
    {
        await LeaveAsAnotherEngineWouldAsync(status);
        Assert.Equal(2, (await RunAsync(Sweep)).Campaign);
        Assert.Equal([77, 77], Results("lole_h", "campaign = 1"));
    }

    /// <summary>Two of the three cases are stored, with other figures and under other hashes.</summary>
    private async Task LeaveAsAnotherEngineWouldAsync(string status)
    {
        await RunAsync(Sweep);
        Database.Change("UPDATE campaigns SET status = ?, engine_version = '0', cases_done = 2", status);
        Database.Change("UPDATE outcomes SET lole_h = 77, hash = randomblob(16)");
        Database.Change("DELETE FROM cases WHERE number = 3");
    }
}
