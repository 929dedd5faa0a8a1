using GenBatch.Contracts.Broker;

namespace GenBatch.Cli.Tests.Broker;

/// <summary>What a test does to the messages of a worker.</summary>
public sealed record Meddling
{
    /// <summary>Gives the messages to send in place of each one. It is called for one message at a time.</summary>
    public Func<object, object[]> Outgoing { get; init; } = message => [message];

    /// <summary>Gives the message to receive, or null to hang on it as a frozen process would.</summary>
    public Func<object, object> Incoming { get; init; } = message => message;

    /// <summary>Results are held back until this completes, and their jobs count as running meanwhile.</summary>
    public Task ResultsMayGo { get; init; } = Task.CompletedTask;
}

/// <summary>A real link whose messages pass through a test's hands.</summary>
internal sealed class MeddlingLink(IBrokerLink link, Meddling meddling) : IBrokerLink
{
    private readonly Lock gate = new();

    public string Fault => link.Fault;

    public Task RunAsync(IReadOnlyList<Inbox> inboxes, CancellationToken cancellation) =>
        link.RunAsync([.. inboxes.Select(Intercept)], cancellation);

    public async Task<bool> TrySendAsync(string route, object message, CancellationToken cancellation)
    {
        if (message is ResultMessage)
            await meddling.ResultsMayGo.WaitAsync(cancellation);
        object[] messages;
        lock (gate)
            messages = meddling.Outgoing(message);
        foreach (object one in messages)
            await link.TrySendAsync(route, one, CancellationToken.None);
        return true;
    }

    private Inbox Intercept(Inbox inbox)
    {
        return inbox with { ReceiveAsync = ReceiveAsync };

        Task ReceiveAsync(object message, CancellationToken stop)
        {
            if (meddling.Incoming(message) is { } changed)
                return inbox.ReceiveAsync(changed, stop);
            return Task.Delay(Timeout.Infinite, stop);
        }
    }
}
