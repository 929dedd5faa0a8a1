using System.Diagnostics;
using System.Runtime.CompilerServices;
using GenBatch.Contracts.Broker;
using GenBatch.Engine;

namespace GenBatch.Scheduler.Workers;

/// <summary>
/// A job that is out on the broker: who is thought to have it, the data that a worker may fetch for it, and the pieces
/// of its result that have come back.
/// </summary>
internal sealed class Lease(long job)
{
    private static readonly ConditionalWeakTable<Series, byte[]> SeriesBytes = [];

    private readonly Dictionary<(string Hash, int Index), Piece> pieces = [];

    public long Job => job;

    /// <summary>
    /// The worker that says it is running the job. Null before it starts, and after its result is sent.
    /// </summary>
    public Guid? Holder { get; set; }

    /// <summary>Whether the attempt to publish it is over.</summary>
    public bool IsSent { get; set; }

    /// <summary>Whether there is reason to think that it no longer waits in the queue of jobs.</summary>
    public bool IsOverdue { get; set; }

    /// <summary>For how many roll calls it has been overdue with no holder.</summary>
    public int OverdueCalls { get; set; }

    public Activity? Trace { get; set; }

    /// <summary>The series that the job names, by hash.</summary>
    public Dictionary<string, Series> Series { get; set; } = [];

    /// <summary>The packed job, if it was too large for its message.</summary>
    public (string Hash, byte[] Bytes)? Body { get; set; }

    public bool HasBlob(string hash) => Body?.Hash == hash || Series.ContainsKey(hash);

    public byte[] BlobOf(string hash)
    {
        if (Body is { } body && body.Hash == hash)
            return body.Bytes;
        return SeriesBytes.GetValue(Series[hash], series => series.ToBytes());
    }

    /// <returns>The result's pieces in order, once all are here.</returns>
    public List<Piece>? Collect(Piece piece)
    {
        pieces[(piece.Hash, piece.Index)] = piece;
        var ofSameResult = pieces.Values.Where(other => other.Hash == piece.Hash).ToList();
        if (ofSameResult.Count != piece.Count)
            return null;
        return [.. ofSameResult.OrderBy(other => other.Index)];
    }
}
