using System.Collections.Concurrent;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Engine;

namespace GenBatch.Worker.Remote;

/// <summary>
/// Makes a job whole by asking its scheduler for what the message only names. Each series is fetched once and kept.
/// </summary>
internal sealed class BlobFetcher(IBrokerLink link, Guid worker, TimeProvider time)
{
    private const long MostCachedBytes = 512 << 20;
    private const int MostRequests = 4;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<(string Hash, int Index), TaskCompletionSource<Piece?>> awaited = [];

    // By hash, in the order of their last use.
    private readonly OrderedDictionary<string, Task<FetchedSeries>> cache = [];

    /// <exception cref="TimeoutException">The scheduler does not answer.</exception>
    /// <exception cref="OperationCanceledException">It no longer wants the job.</exception>
    public async Task<Job> UnpackAsync(JobMessage message, CancellationToken unwanted)
    {
        var series = new Dictionary<string, Series>();
        foreach (string hash in message.Series)
        {
            var fetched = await SeriesAsync(message.Deployment, hash).WaitAsync(unwanted);
            series[hash] = fetched.Series;
        }
        byte[] body = message.Body ?? await FetchAsync(message.Deployment, message.BodyHash).WaitAsync(unwanted);
        Piece.Verify(body, message.BodyHash);
        return Packing.UnpackJob(body, series);
    }

    public void Hear(BlobReply reply)
    {
        if (awaited.TryRemove((reply.Hash, reply.Index), out var waiter))
            waiter.SetResult(reply.Piece);
    }

    private Task<FetchedSeries> SeriesAsync(string deployment, string hash)
    {
        lock (cache)
        {
            cache.Remove(hash, out var fetch);
            if (fetch is null || fetch.IsFaulted || fetch.IsCanceled)
                fetch = FetchSeriesAsync(deployment, hash);
            while (CachedBytes() > MostCachedBytes)
                cache.RemoveAt(0);
            cache.Add(hash, fetch);
            return fetch;
        }
    }

    private long CachedBytes() =>
        cache.Values.Where(fetch => fetch.IsCompletedSuccessfully).Sum(fetch => fetch.Result.Bytes);

    private async Task<FetchedSeries> FetchSeriesAsync(string deployment, string hash)
    {
        byte[] bytes = await FetchAsync(deployment, hash);
        return new FetchedSeries(Series.FromBytes(bytes), bytes.Length);
    }

    private async Task<byte[]> FetchAsync(string deployment, string hash)
    {
        var first = await AskAsync(deployment, hash, index: 0);
        List<Piece> pieces = [first];
        for (int index = 1; index < first.Count; index++)
            pieces.Add(await AskAsync(deployment, hash, index));
        return Piece.Join(pieces, hash);
    }

    private async Task<Piece> AskAsync(string deployment, string hash, int index)
    {
        var request = new BlobRequest(worker, hash, index);
        var reply = awaited.GetOrAdd((hash, index), _ => new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        for (int asked = 0; asked < MostRequests && !reply.IsCompleted; asked++)
        {
            await link.TrySendAsync(Routes.Scheduler(deployment), request, CancellationToken.None);
            Task waiting = reply.WaitAsync(Patience, time);
            await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        if (!reply.IsCompleted)
            throw new TimeoutException();
        // A reply with no piece means that no job needs the blob any more.
        return await reply ?? throw new OperationCanceledException();
    }

    private sealed record FetchedSeries(Series Series, long Bytes);
}
