using System.Threading.Channels;
using GenBatch.Contracts.Jobs;

namespace GenBatch.Worker;

/// <summary>
/// Runs jobs from a bounded channel on threads of its own. Busy pool threads would starve timers and heartbeats.
/// </summary>
public sealed class ComputeThreads : IDisposable
{
    private readonly Channel<(
        Job Job,
        Func<bool> MayStart,
        TaskCompletionSource<JobResult> Done,
        CancellationToken Abandoned
    )> waiting;
    private int busy;

    public ComputeThreads(int count)
    {
        Count = count;
        waiting = Channel.CreateBounded<(Job, Func<bool>, TaskCompletionSource<JobResult>, CancellationToken)>(count);
        for (int i = 0; i < count; i++)
            new Thread(Work) { IsBackground = true, Name = $"compute {i + 1}" }.Start();
    }

    public int Count { get; }

    public int Busy => Volatile.Read(ref busy);

    /// <param name="mayStart">Asked when a thread comes to the job. If it says no, the job is cancelled.</param>
    public async Task<JobResult> RunAsync(Job job, Func<bool> mayStart, CancellationToken abandoned)
    {
        var done = new TaskCompletionSource<JobResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        await waiting.Writer.WriteAsync((job, mayStart, done, abandoned), abandoned);
        return await done.Task;
    }

    /// <summary>The threads end once the jobs already taken are done or abandoned.</summary>
    public void Dispose() => waiting.Writer.TryComplete();

    private void Work()
    {
        var runner = new JobRunner();
        while (waiting.Reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult())
        {
            if (!waiting.Reader.TryRead(out var item))
                continue;
            Interlocked.Increment(ref busy);
            try
            {
                if (item.MayStart())
                    item.Done.SetResult(runner.Run(item.Job, item.Abandoned));
                else
                    item.Done.SetCanceled(CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                item.Done.SetCanceled(item.Abandoned);
            }
            Interlocked.Decrement(ref busy);
        }
    }
}
