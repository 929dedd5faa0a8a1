using GenBatch.Broker;
using GenBatch.Cli.Tests.Broker.Nodes;
using GenBatch.Cli.Tests.Harness;
using GenBatch.Contracts.Broker;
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

    protected Task<Service> StartSchedulerAsync(params string[] more) =>
        Service.StartAsync(Sandbox, ["--broker", Url, "--lease", "2", .. more]);

    protected Tool StartWorker(int threads = 1) => Sandbox.Start("worker", "--broker", Url, "--threads", $"{threads}");

    protected BrokerLink NewLink() => new(new BrokerAddress(Url), TimeProvider.System, NullLogger<BrokerLink>.Instance);

    /// <summary>Runs a real worker in this process, on the real broker, with a hand on what it sends and receives.</summary>
    /// <param name="outgoing">Gives the messages to send in place of each one.</param>
    /// <param name="incoming">Gives the message to receive, or null to hang on it as a frozen process would.</param>
    protected void StartMeddler(int threads, Func<object, object[]> outgoing, Func<object, object> incoming = null)
    {
        var link = new MeddlingLink(NewLink(), outgoing, incoming ?? (message => message));
        meddlers.Add(
            Task.Run(async () =>
            {
                using var worker = new BrokerWorker(
                    link,
                    threads,
                    TimeProvider.System,
                    NullLogger<BrokerWorker>.Instance
                );
                await worker.RunAsync(end.Token);
            })
        );
    }

    private sealed class MeddlingLink(IBrokerLink link, Func<object, object[]> outgoing, Func<object, object> incoming)
        : IBrokerLink
    {
        private readonly Lock gate = new();

        public string Fault => link.Fault;

        public Task RunAsync(IReadOnlyList<Inbox> inboxes, CancellationToken cancellation) =>
            link.RunAsync(
                [
                    .. inboxes.Select(inbox =>
                        inbox with
                        {
                            ReceiveAsync = (message, stop) =>
                                incoming(message) is { } changed ? inbox.ReceiveAsync(changed, stop) : HoldAsync(stop),
                        }
                    ),
                ],
                cancellation
            );

        public async Task<bool> TrySendAsync(string route, object message, CancellationToken cancellation)
        {
            object[] messages;
            lock (gate)
                messages = outgoing(message);
            foreach (object one in messages)
                await link.TrySendAsync(route, one, CancellationToken.None);
            return true;
        }

        private static Task HoldAsync(CancellationToken stop) => Task.Delay(Timeout.Infinite, stop);
    }
}
