using GenBatch.Cli.Tests.Broker.Nodes;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Broker;

[Collection(nameof(BrokerFixture))]
public sealed class OutageTests(BrokerFixture broker) : BrokerTest(broker)
{
    // Each test starts the broker when it needs it.
    public override ValueTask InitializeAsync() => ValueTask.CompletedTask;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_broker_that_is_killed_mid_campaign_costs_nothing_even_if_its_data_is_wiped(bool wipe)
    {
        await Broker.StartAsync();
        StartWorker();
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Study);
        await MidCampaignAsync(service, campaign);

        await Broker.KillAsync(wipe);
        await service.UntilReasonAsync(campaign, "cannot be reached");
        await Broker.StartAsync();

        await AssertSameBitsAsync(service, campaign);
    }

    [Fact]
    public async Task Everything_can_start_while_the_broker_is_down_and_status_says_what_is_missing()
    {
        await Broker.KillAsync();
        var worker = StartWorker();
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Small);
        var state = await service.UntilReasonAsync(campaign, "cannot be reached");
        await worker.UntilErrorsHaveAsync("cannot be reached");

        await Broker.StartAsync();

        await AssertSameBitsAsync(service, campaign, Reference.Small);
        Assert.DoesNotContain("word", state.Reason + worker.Errors + service.Process.Errors);
    }
}
