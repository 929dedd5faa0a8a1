namespace GenBatch.Contracts.Broker;

// A scheduler is named by its deployment, which lasts, and by its run, which is new at each start. Job ids have meaning
// within one run.

/// <summary>
/// What a scheduler sends to every worker, ten times in a lease. This and <see cref="WorkerReport"/> must stay readable
/// by every version, since they are how a difference of versions is discovered.
/// </summary>
/// <param name="Wanted">Any other job up to <paramref name="LastJob"/> is to be dropped.</param>
public sealed record RollCall(string Deployment, Guid Run, string Version, long LastJob, long[] Wanted);

/// <summary>A worker's answer to a roll call. It also sends one before it starts a job, and as it leaves.</summary>
/// <param name="Number">Rises with each report, since they may overtake each other.</param>
/// <param name="Held">The jobs of this run that it has started, and whose results the broker does not have yet.</param>
public sealed record WorkerReport(
    Guid Run,
    Guid Worker,
    long Number,
    string Name,
    string Version,
    int Threads,
    int Busy,
    long[] Held,
    bool IsLeaving = false
);

/// <summary>A job on its way to a worker.</summary>
/// <param name="Series">The hashes of the series that it names.</param>
/// <param name="Body">
/// The packed job; or null if that is too large, and must be fetched by <paramref name="BodyHash"/>.
/// </param>
public sealed record JobMessage(string Deployment, Guid Run, long Job, string[] Series, string BodyHash, byte[]? Body)
{
    public bool RunsAlone { get; init; }

    /// <summary>The W3C trace context of the sending.</summary>
    public string? Trace { get; init; }
}

/// <summary>A packed result, or some of one.</summary>
public sealed record ResultMessage(Guid Run, long Job, Piece Piece);

/// <summary>Asks for one piece of a series or of a large job.</summary>
public sealed record BlobRequest(Guid Worker, string Hash, int Index);

/// <summary>The answer to a <see cref="BlobRequest"/>.</summary>
/// <param name="Piece">Null if no job needs the blob any more.</param>
public sealed record BlobReply(string Hash, int Index, Piece? Piece);
