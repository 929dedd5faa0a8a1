namespace GenBatch.Worker.Remote;

/// <summary>The right to start a job: one slot for each compute thread, handed out in turn.</summary>
internal sealed class Slots(int count) : IDisposable
{
    private readonly SemaphoreSlim free = new(count),
        turn = new(1);
    private volatile bool isClosed;

    public int Taken => count - free.CurrentCount;

    /// <summary>Whoever asks from now on, or is waiting, waits until cancelled.</summary>
    public void Close() => isClosed = true;

    /// <param name="all">Waits until nothing else runs, and keeps it so.</param>
    /// <returns>Gives the slots back when disposed.</returns>
    public async Task<IDisposable> TakeAsync(bool all, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        var taken = new Holding(free);
        try
        {
            for (; taken.Count < (all ? count : 1); taken.Count++)
                await free.WaitAsync(cancellation);
            if (isClosed)
                await Task.Delay(Timeout.Infinite, cancellation);
            return taken;
        }
        catch (OperationCanceledException)
        {
            taken.Dispose();
            throw;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose()
    {
        free.Dispose();
        turn.Dispose();
    }

    private sealed class Holding(SemaphoreSlim free) : IDisposable
    {
        public int Count { get; set; }

        public void Dispose()
        {
            if (Count > 0)
                free.Release(Count);
        }
    }
}
