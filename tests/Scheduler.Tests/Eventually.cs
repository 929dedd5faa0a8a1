namespace GenBatch.Scheduler.Tests;

/// <summary>Waits for a condition. The time limit only guards against hanging.</summary>
internal static class Eventually
{
    public static async Task TrueAsync(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        while (!condition())
            await Task.Delay(20, patience.Token);
    }
}
