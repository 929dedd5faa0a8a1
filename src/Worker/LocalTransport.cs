using GenBatch.Contracts.Jobs;

namespace GenBatch.Worker;

/// <summary>Workers in the scheduler's own process.</summary>
public sealed class LocalTransport(int threads) : IJobTransport, IDisposable
{
    private readonly ComputeThreads compute = new(threads);
    private IJobWatcher? watcher;

    /// <summary>One job running on each thread and one waiting, so that no thread idles between jobs.</summary>
    public int Window => 2 * compute.Count;

    public int Busy => compute.Busy;

    public void Connect(IJobWatcher watcher) => this.watcher = watcher;

    public async Task SendAsync(Job job, CancellationToken abandoned)
    {
        var result = await compute.RunAsync(job, () => watcher?.Starting(job.Id) == true, abandoned);
        watcher?.Finished(result);
    }

    public void Dispose() => compute.Dispose();
}
