using GenBatch.Broker;
using GenBatch.Cli.Tests.Broker.Nodes;
using GenBatch.Cli.Tests.Harness;
using GenBatch.Worker.Remote;
using Microsoft.Extensions.Logging.Abstractions;

namespace GenBatch.Cli.Tests.Broker;

/// <summary>A test with a running broker, a virtual host and a sandbox of its own.</summary>
public abstract class BrokerTest(BrokerFixture broker) : IAsyncLifetime
{
    private readonly CancellationTokenSource end = new();
    private readonly List<Task> meddlers = [];

    protected BrokerFixture Broker => broker;

    protected Sandbox Sandbox { get; } = new();

    protected string Url { get; } = broker.NextUrl();

    public virtual async ValueTask InitializeAsync() => await broker.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await end.CancelAsync();
        await Task.WhenAll(meddlers);
        end.Dispose();
        Sandbox.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static async Task MidCampaignAsync(Service service, long campaign) =>
        await service.UntilAsync(campaign, state => state is { JobsDone: > 0, JobsRunning: > 0 });

    protected static async Task AssertSameBitsAsync(Service service, long campaign, string study = Reference.Study) =>
        Assert.Equal(await Reference.CasesAsync(study), await service.CasesAsync(campaign));

    protected Task<Service> StartSchedulerAsync(string database = "genbatch.db", int leaseSeconds = 2) =>
        Service.StartAsync(Sandbox, "--broker", Url, "--db", database, "--lease", $"{leaseSeconds}");

    protected Tool StartWorker(int threads = 1) => Sandbox.Start("worker", "--broker", Url, "--threads", $"{threads}");

    protected BrokerLink NewLink() => new(new BrokerAddress(Url), TimeProvider.System, NullLogger<BrokerLink>.Instance);

    /// <summary>Runs a real worker in this process, on the real broker, and meddles with its messages.</summary>
    protected void StartMeddler(int threads, Meddling meddling)
    {
        var link = new MeddlingLink(NewLink(), meddling);
        meddlers.Add(Task.Run(WorkAsync));

        async Task WorkAsync()
        {
            using var worker = new BrokerWorker(link, threads, TimeProvider.System, NullLogger<BrokerWorker>.Instance);
            await worker.RunAsync(end.Token);
        }
    }
}
