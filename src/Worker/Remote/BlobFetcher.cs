using System.Collections.Concurrent;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Engine;

namespace GenBatch.Worker.Remote;

/// <summary>Makes a job whole by asking its scheduler for what the message only names. Each series is fetched once and kept.</summary>
internal sealed class BlobFetcher(IBrokerLink link, Guid worker, TimeProvider time)
{
    private const long MostCachedBytes = 512 << 20;
    private const int MostRequests = 4;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<(string Hash, int Index), TaskCompletionSource<Piece?>> awaited = [];

    // The one used last is last.
    private readonly OrderedDictionary<string, Task<(Series Series, int Bytes)>> cache = [];

    /// <exception cref="TimeoutException">The scheduler does not answer.</exception>
    /// <exception cref="OperationCanceledException">It no longer wants the job.</exception>
    public async Task<Job> UnpackAsync(JobMessage message, CancellationToken unwanted)
    {
        var series = new Dictionary<string, Series>();
        foreach (string hash in message.Series)
            series[hash] = (await SeriesAsync(message.Deployment, hash).WaitAsync(unwanted)).Series;
        byte[] body = message.Body is null
            ? await FetchAsync(message.Deployment, message.BodyHash).WaitAsync(unwanted)
            : Piece.Join([new Piece(message.BodyHash, 0, 1, message.Body)], message.BodyHash);
        return Packing.UnpackJob(body, series);
    }

    public void Hear(BlobReply reply)
    {
        if (awaited.TryRemove((reply.Hash, reply.Index), out var waiter))
            waiter.SetResult(reply.Piece);
    }

    private Task<(Series Series, int Bytes)> SeriesAsync(string deployment, string hash)
    {
        lock (cache)
        {
            if (!cache.Remove(hash, out var fetch) || fetch is { IsCompleted: true, IsCompletedSuccessfully: false })
                fetch = FetchSeriesAsync();
            while (
                cache.Values.Sum(other => other.IsCompletedSuccessfully ? (long)other.Result.Bytes : 0)
                > MostCachedBytes
            )
            {
                cache.RemoveAt(0);
            }

            return cache[hash] = fetch;
        }

        async Task<(Series, int)> FetchSeriesAsync()
        {
            byte[] bytes = await FetchAsync(deployment, hash);
            return (Series.FromBytes(bytes), bytes.Length);
        }
    }

    private async Task<byte[]> FetchAsync(string deployment, string hash)
    {
        var pieces = new List<Piece>();
        while (pieces.Count < (pieces.FirstOrDefault()?.Count ?? 1))
            pieces.Add(await AskAsync(deployment, hash, pieces.Count) ?? throw new OperationCanceledException());
        return Piece.Join(pieces, hash);
    }

    private async Task<Piece?> AskAsync(string deployment, string hash, int index)
    {
        var reply = awaited.GetOrAdd((hash, index), _ => new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        for (int asked = 0; asked < MostRequests && !reply.IsCompleted; asked++)
        {
            await link.TrySendAsync(
                Routes.Scheduler(deployment),
                new BlobRequest(worker, hash, index),
                CancellationToken.None
            );
            await ((Task)reply.WaitAsync(Patience, time)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        return reply.IsCompleted ? await reply : throw new TimeoutException();
    }
}
