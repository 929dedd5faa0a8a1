using System.Net.Security;
using System.Security.Authentication;
using GenBatch.Contracts.Broker;
using MassTransit;
using RabbitMQ.Client.Exceptions;

namespace GenBatch.Broker;

/// <summary>One MassTransit bus, from its start until it first breaks. No other file knows MassTransit.</summary>
internal sealed class BusConnection : IReceiveEndpointObserver, IAsyncDisposable
{
    private const string Exchange = "genbatch";
    private const string Direct = "direct";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(3);

    // What a deployment that is gone for good has left behind is cleared away after this.
    private static readonly TimeSpan UnusedQueueLife = TimeSpan.FromDays(7);

    private readonly TaskCompletionSource<string> broken = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource closing = new();
    private readonly Action<string, string> dropped;
    private readonly IBusControl bus;
    private Task<ISendEndpoint>? exchange;

    // Only a bus built through dependency injection reports usage, and this one is not. The variable makes sure.
    static BusConnection() => Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");

    /// <param name="dropped">Is told the queue and the reason when a message cannot be used.</param>
    public BusConnection(BrokerAddress address, IReadOnlyList<Inbox> inboxes, Action<string, string> dropped)
    {
        this.dropped = dropped;
        bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            rabbit.Host(address.Host, address.Port, address.VirtualHost, "genbatch", host => Configure(host, address));
            foreach (var inbox in inboxes)
                rabbit.ReceiveEndpoint(QueueNameOf(inbox), queue => Configure(queue, inbox));
        });
        bus.ConnectReceiveEndpointObserver(this);
    }

    /// <summary>Completes with the reason, as the end of a sentence.</summary>
    public Task<string> Broken => broken.Task;

    public async Task<bool> TryOpenAsync(CancellationToken cancellation)
    {
        await Task.WhenAny(OpenAsync(), Broken).WaitAsync(cancellation);
        return !Broken.IsCompleted;
    }

    public async Task<bool> TrySendAsync(string route, object message, CancellationToken cancellation)
    {
        try
        {
            exchange ??= bus.GetSendEndpoint(new Uri($"exchange:{Exchange}?type={Direct}"));
            var endpoint = await exchange;
            // Cancelling ends only the wait. To cancel a send half way would close the channel under the other sends.
            var sending = endpoint.Send(message, context => context.SetRoutingKey(route), closing.Token);
            await sending.WaitAsync(Patience, cancellation);
            return true;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            Break(error);
            return false;
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(StopPatience);
        var stopping = bus.StopAsync(patience.Token);
        await closing.CancelAsync();
        await stopping.WaitAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    Task IReceiveEndpointObserver.Ready(ReceiveEndpointReady ready) => Task.CompletedTask;

    Task IReceiveEndpointObserver.Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

    Task IReceiveEndpointObserver.Completed(ReceiveEndpointCompleted completed) =>
        Task.FromResult(broken.TrySetResult("it closed the connection."));

    Task IReceiveEndpointObserver.Faulted(ReceiveEndpointFaulted faulted) => Task.FromResult(Break(faulted.Exception));

    // An exclusive queue may outlive a broken connection for a while, so each connection names its own anew.
    private static string QueueNameOf(Inbox inbox) =>
        inbox.IsDurable ? inbox.Queue : $"{inbox.Queue}.{Guid.NewGuid():N}";

    private static string ReasonOf(Exception? error) =>
        error?.GetBaseException() switch
        {
            null or TimeoutException or OperationCanceledException => "it does not answer.",
            AuthenticationFailureException => "it refuses the user name or password.",
            OperationInterruptedException { ShutdownReason.ReplyText: var reply } => $"{reply.TrimEnd('.')}.",
            var cause => $"{cause.Message.TrimEnd('.')}.",
        };

    private static void Configure(IRabbitMqHostConfigurator host, BrokerAddress address)
    {
        host.Username(address.User);
        host.Password(address.Password);
        host.Heartbeat(TimeSpan.FromSeconds(15));
        host.RequestedConnectionTimeout(TimeSpan.FromSeconds(10));
        host.PublisherConfirmation = true;
        if (!address.UsesTls)
            return;
        host.UseSsl(tls =>
        {
            tls.ServerName = address.Host;
            // This lets the system choose the version of TLS.
            tls.Protocol = SslProtocols.None;
            // Left alone, MassTransit takes a certificate that nobody has vouched for.
            tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
        });
    }

    private void Configure(IRabbitMqReceiveEndpointConfigurator queue, Inbox inbox)
    {
        queue.ConfigureConsumeTopology = false;
        queue.PublishFaults = false;
        queue.PrefetchCount = inbox.Concurrency;
        queue.ConcurrentMessageLimit = inbox.Concurrency;
        if (inbox.IsDurable)
        {
            queue.SetQuorumQueue();
            queue.SetQueueArgument("x-expires", UnusedQueueLife);
        }
        else
        {
            queue.Durable = false;
            queue.AutoDelete = true;
            queue.Exclusive = true;
        }
        foreach (string route in inbox.Routes)
        {
            queue.Bind(Exchange, binding =>
            {
                binding.ExchangeType = Direct;
                binding.RoutingKey = route;
            });
        }

        queue.ConfigureDeadLetter(pipe => pipe.UseExecute(_ => dropped(inbox.Queue, "It is of no known type.")));
        queue.ConfigureError(pipe =>
            pipe.UseExecute(context =>
            {
                // While closing, this throws, which puts the message back for another worker.
                closing.Token.ThrowIfCancellationRequested();
                dropped(inbox.Queue, context.Exception.GetBaseException().Message);
            })
        );
        Handle<RollCall>();
        Handle<WorkerReport>();
        Handle<JobMessage>();
        Handle<ResultMessage>();
        Handle<BlobRequest>();
        Handle<BlobReply>();

        void Handle<T>()
            where T : class => queue.Handler<T>(context => inbox.ReceiveAsync(context.Message, closing.Token));
    }

    private async Task OpenAsync()
    {
        try
        {
            await bus.StartAsync(closing.Token).WaitAsync(Patience);
        }
        catch (Exception error)
        {
            Break(error);
        }
    }

    private bool Break(Exception? error) => broken.TrySetResult(ReasonOf(error));
}
