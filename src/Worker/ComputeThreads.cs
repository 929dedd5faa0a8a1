using System.Threading.Channels;
using GenBatch.Contracts.Jobs;

namespace GenBatch.Worker;

/// <summary>
/// Runs jobs from a bounded channel on threads of its own. Busy pool threads would starve timers and heartbeats.
/// </summary>
public sealed class ComputeThreads : IDisposable
{
    private readonly Channel<QueuedJob> waiting;
    private int busy;

    public ComputeThreads(int count)
    {
        Count = count;
        waiting = Channel.CreateBounded<QueuedJob>(count);
        for (int i = 0; i < count; i++)
            new Thread(Work) { IsBackground = true, Name = $"compute {i + 1}" }.Start();
    }

    public int Count { get; }

    public int Busy => Volatile.Read(ref busy);

    /// <param name="mayStart">Asked when a thread comes to the job. If it says no, the job is cancelled.</param>
    public async Task<JobResult> RunAsync(Job job, Func<bool> mayStart, CancellationToken abandoned)
    {
        var done = new TaskCompletionSource<JobResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        await waiting.Writer.WriteAsync(new QueuedJob(job, mayStart, done, abandoned), abandoned);
        return await done.Task;
    }

    /// <summary>The threads end once the jobs already taken are done or abandoned.</summary>
    public void Dispose() => waiting.Writer.TryComplete();

    private static void Run(QueuedJob queued, JobRunner runner)
    {
        try
        {
            if (queued.MayStart())
                queued.Done.SetResult(runner.Run(queued.Job, queued.Abandoned));
            else
                queued.Done.SetCanceled(CancellationToken.None);
        }
        catch (OperationCanceledException)
        {
            queued.Done.SetCanceled(queued.Abandoned);
        }
    }

    private void Work()
    {
        var runner = new JobRunner();
        while (WaitForJob())
        {
            // Another thread may have taken it.
            if (!waiting.Reader.TryRead(out var queued))
                continue;
            Interlocked.Increment(ref busy);
            Run(queued, runner);
            Interlocked.Decrement(ref busy);
        }
    }

    private bool WaitForJob() => waiting.Reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult();

    private sealed record QueuedJob(
        Job Job,
        Func<bool> MayStart,
        TaskCompletionSource<JobResult> Done,
        CancellationToken Abandoned
    );
}
