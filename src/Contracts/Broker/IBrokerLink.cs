namespace GenBatch.Contracts.Broker;

/// <summary>
/// All that the scheduler and the workers ask of a broker. A message may be lost or repeated; both sides allow for
/// that.
/// </summary>
public interface IBrokerLink
{
    /// <summary>Why there is no connection, as a sentence with no password in it; null while there is one.</summary>
    string? Fault { get; }

    /// <summary>Keeps the inboxes open until cancelled, connecting again as often as it takes.</summary>
    Task RunAsync(IReadOnlyList<Inbox> inboxes, CancellationToken cancellation);

    /// <returns>Whether the broker confirmed it. Without a connection this fails at once.</returns>
    Task<bool> TrySendAsync(string route, object message, CancellationToken cancellation);
}

/// <summary>A queue, the routes that lead to it, and who takes its messages.</summary>
/// <param name="IsDurable">A quorum queue; otherwise one that goes with the connection.</param>
/// <param name="Concurrency">
/// How many messages are taken at once. No more are fetched ahead, or a worker that joins late would get none.
/// </param>
/// <param name="ReceiveAsync">
/// The message is acknowledged once this completes, put back if it is cancelled, and dropped if it throws.
/// </param>
public sealed record Inbox(
    string Queue,
    string[] Routes,
    bool IsDurable,
    int Concurrency,
    Func<object, CancellationToken, Task> ReceiveAsync
);
