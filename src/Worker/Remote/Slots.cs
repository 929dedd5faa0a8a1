namespace GenBatch.Worker.Remote;

/// <summary>The right to start a job: one slot for each compute thread, handed out in turn.</summary>
internal sealed class Slots(int count) : IDisposable
{
    private readonly SemaphoreSlim free = new(count);

    // Only one taker gathers slots at a time, so that one who needs them all is not overtaken.
    private readonly SemaphoreSlim turn = new(1);
    private volatile bool isClosed;

    public int Taken => count - free.CurrentCount;

    /// <summary>Hands out no more slots. Those who wait for one do so until they are cancelled.</summary>
    public void Close() => isClosed = true;

    /// <param name="all">Takes every slot, so that nothing else runs meanwhile.</param>
    /// <returns>Gives the slots back when disposed.</returns>
    public async Task<IDisposable> TakeAsync(bool all, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        var taken = new Holding(free);
        try
        {
            int needed = all ? count : 1;
            while (taken.Count < needed)
            {
                await free.WaitAsync(cancellation);
                taken.Count++;
            }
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
