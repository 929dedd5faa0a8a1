using GenBatch.Contracts.Broker;
using Microsoft.Extensions.Logging;

namespace GenBatch.Broker;

/// <summary>
/// Keeps a connection to RabbitMQ. A broken one is replaced whole rather than left to MassTransit to mend, which backs
/// off for up to half a minute and blocks sends meanwhile. A new one also declares everything again, as a broker that
/// lost its data needs.
/// </summary>
public sealed partial class BrokerLink(BrokerAddress address, TimeProvider time, ILogger<BrokerLink> log) : IBrokerLink
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    // Each reason is logged once in an outage, however long that lasts.
    private readonly HashSet<string> loggedFaults = [];
    private volatile BusConnection? connection;
    private volatile string fault = $"The broker at {address} has not answered yet.";

    public string? Fault => connection is null ? fault : null;

    public async Task RunAsync(IReadOnlyList<Inbox> inboxes, CancellationToken cancellation)
    {
        while (true)
        {
            await ConnectUntilBrokenAsync(inboxes, cancellation);
            await Task.Delay(RetryInterval, time, cancellation);
        }
    }

    public Task<bool> TrySendAsync(string route, object message, CancellationToken cancellation) =>
        connection?.TrySendAsync(route, message, cancellation) ?? Task.FromResult(false);

    private async Task ConnectUntilBrokenAsync(IReadOnlyList<Inbox> inboxes, CancellationToken cancellation)
    {
        await using var next = new BusConnection(address, inboxes, LogDropped);
        try
        {
            if (await next.TryOpenAsync(cancellation))
            {
                connection = next;
                LogConnected(address);
                loggedFaults.Clear();
            }
            string reason = await next.Broken.WaitAsync(cancellation);
            fault = $"The broker at {address} cannot be reached: {reason}";
            if (loggedFaults.Add(fault))
                LogFault(fault);
        }
        finally
        {
            connection = null;
        }
    }

    [LoggerMessage(LogLevel.Information, "Connected to the broker at {Broker}")]
    private partial void LogConnected(BrokerAddress broker);

    [LoggerMessage(LogLevel.Warning, "{Fault} Trying again until it can.")]
    private partial void LogFault(string fault);

    [LoggerMessage(LogLevel.Warning, "Dropped a malformed message from {Queue}: {Reason}")]
    private partial void LogDropped(string queue, string reason);
}
