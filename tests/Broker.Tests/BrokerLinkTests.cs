using System.Net;
using System.Net.Sockets;
using GenBatch.Contracts.Broker;
using Microsoft.Extensions.Logging.Abstractions;

namespace GenBatch.Broker.Tests;

/// <summary>The link with no broker to talk to. The tests of the command line run it against a real one.</summary>
public sealed class BrokerLinkTests
{
    [Fact]
    public async Task Without_a_broker_sending_fails_at_once_and_the_fault_shows_no_password()
    {
        // The port is this test's own, and refuses connections because nothing listens on it.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var address = new BrokerAddress($"amqp://planner:secret@{socket.LocalEndPoint}");
        var link = new BrokerLink(address, TimeProvider.System, NullLogger<BrokerLink>.Instance);
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        Assert.Contains("has not answered yet", link.Fault);

        var inbox = new Inbox("test", ["test"], IsDurable: false, Concurrency: 1, (_, _) => Task.CompletedTask);
        var running = link.RunAsync([inbox], stop.Token);
        while (!link.Fault.Contains("cannot be reached", StringComparison.Ordinal))
            await Task.Delay(20, stop.Token);

        Assert.DoesNotContain("secret", link.Fault);
        Assert.False(await link.TrySendAsync("test", new BlobRequest(Guid.Empty, "", 0), stop.Token));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }
}
